import { Lamp } from "./lamp.ts";

export class Dimmer extends Lamp {
  constructor(level) {
    super();
    this._level = level;
  }
  name() {
    return `${super.name()} at ${this["_level"]}`;
  }
}
