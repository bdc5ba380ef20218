import type { Board } from "../board.js";
import { RP2_ANALOG } from "../boards.js";
import { ADC_STEPS } from "../pins.js";
import type { BoardValue } from "../realm.js";
import { checkArguments, native, numberOption, systemError } from "./arguments.js";

const DEFAULT_HERTZ = 490;
const MIDDLE_C_HERTZ = 261.626;
/** Kaluma waits this long before each reading. */
const SETTLE_MS = 1;

const clamp = (duty: number): number => Math.min(1, Math.max(0, duty));

function checkPwmPin({ realm }: Board, pin: number): number {
  if ((pin >= 0 && pin <= 22) || (pin >= 25 && pin <= 28)) return Math.trunc(pin);
  throw systemError(realm, "EINVPIN");
}

/** `analogRead`, `analogWrite`, `tone` and `noTone`. */
export function installAnalog(board: Board): void {
  const { realm, pins, clock } = board;
  realm.define({
    analogRead: native(realm, "pin", (pin) => {
      if (!(pin >= RP2_ANALOG.first && pin <= RP2_ANALOG.last + 1)) throw systemError(realm, "EINVPIN");
      clock.advance(SETTLE_MS);
      return (pin > RP2_ANALOG.last ? RP2_ANALOG.roomTemperature : pins.adcReading(pin)) / ADC_STEPS;
    }),
    analogWrite: native(realm, "pin value? frequency?", (pin, duty = 0.5, frequency = DEFAULT_HERTZ) => {
      pins.pwm.set(checkPwmPin(board, pin), { duty: clamp(duty), frequency });
    }),
    tone: native(realm, "pin frequency? options?:object", (pin, frequency = MIDDLE_C_HERTZ, options = {}) => {
      pins.pwm.set(checkPwmPin(board, pin), { duty: clamp(options.duty ?? 0.5), frequency });
      const duration = numberOption(options, "duration", 0);
      if (duration > 0) board.defer(() => pins.pwm.delete(pin), duration);
    }),
    noTone: native(realm, "pin", (pin) => void pins.pwm.delete(checkPwmPin(board, pin))),
  });
}

/** Kaluma's `pwm` module. */
export function pwmModule(board: Board): object {
  const { realm, pins } = board;
  class PWM {
    declare pin: number;
    readonly #output: { duty: number; frequency: number };

    constructor(...args: BoardValue[]) {
      checkArguments(realm, "pin frequency? duty?", args);
      const [pin, frequency = DEFAULT_HERTZ, duty = 1] = args;
      Object.assign(this, { pin: checkPwmPin(board, pin), inversion: -1 });
      this.#output = { duty: clamp(duty), frequency };
    }

    start(): void {
      pins.pwm.set(this.pin, { ...this.#output });
    }

    stop(): void {
      pins.pwm.delete(this.pin);
    }

    close(): void {
      this.stop();
    }

    getFrequency(): number {
      return this.#output.frequency;
    }

    setFrequency(...args: BoardValue[]): void {
      checkArguments(realm, "frequency", args);
      this.#change({ frequency: args[0] });
    }

    getDuty(): number {
      return this.#output.duty;
    }

    setDuty(...args: BoardValue[]): void {
      checkArguments(realm, "duty", args);
      this.#change({ duty: clamp(args[0]) });
    }

    #change(change: object): void {
      Object.assign(this.#output, change);
      if (pins.pwm.has(this.pin)) this.start();
    }
  }
  realm.define(realm.stubs("setInversion getInversion", "PWM."), PWM.prototype);
  return realm.object({ PWM });
}
