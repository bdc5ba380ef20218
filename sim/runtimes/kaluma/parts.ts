// Kaluma's modules for the parts on a pin. As on the board, they are built on the global functions.

import type { BoardValue, Realm } from "../realm.js";
import { numberOption } from "./arguments.js";

const DEBOUNCE_MS = 50;

/** The modules `adc`, `button`, `gpio` and `led`. */
export function partModules(realm: Realm, EventEmitter: BoardValue): Record<string, object> {
  const { global } = realm;

  class OnPin {
    constructor(public pin: number) {}

    read(): number {
      return global.digitalRead(this.pin);
    }

    toggle(): void {
      global.digitalToggle(this.pin);
    }
  }

  class ADC {
    constructor(public pin: number) {}

    read(): number {
      return global.analogRead(this.pin);
    }
  }

  class LED extends OnPin {
    constructor(pin: number) {
      super(pin);
      global.pinMode(pin, global.OUTPUT);
    }

    on(): void {
      global.digitalWrite(this.pin, 1);
    }

    off(): void {
      global.digitalWrite(this.pin, 0);
    }
  }

  class GPIO extends OnPin {
    mode = 0;

    constructor(pin: number, mode?: number) {
      super(pin);
      this.setMode(mode);
    }

    setMode(mode?: number): void {
      this.mode = typeof mode === "number" ? mode : global.INPUT;
      global.pinMode(this.pin, this.mode);
    }

    write(value: number): void {
      global.digitalWrite(this.pin, value);
    }

    low(): void {
      this.write(0);
    }

    high(): void {
      this.write(1);
    }

    irq(callback: unknown, events: number): void {
      global.attachInterrupt(this.pin, callback, events);
    }
  }

  class Button extends EventEmitter {
    constructor(pin: number, options?: object) {
      super();
      this.pin = pin;
      this.mode = numberOption(options, "mode", global.INPUT_PULLUP);
      this.event = numberOption(options, "event", global.FALLING);
      this.debounce = numberOption(options, "debounce", DEBOUNCE_MS);
      global.pinMode(pin, this.mode);
      this.watchId = global.setWatch(() => this.emit("click"), pin, this.event, this.debounce);
    }

    read(): number {
      return global.digitalRead(this.pin);
    }

    close(): void {
      global.clearWatch(this.watchId);
    }
  }

  return {
    adc: realm.object({ ADC }),
    button: realm.object({ Button }),
    gpio: realm.object({ GPIO }),
    led: realm.object({ LED }),
  };
}
