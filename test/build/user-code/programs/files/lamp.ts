export interface Named {
  name(): string;
}

export let made = 0;

export class Lamp implements Named {
  constructor() {
    made++;
  }
  name(): string {
    return "lamp";
  }
}
