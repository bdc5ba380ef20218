import type { Bus } from "./bus.js";
import type { Chip } from "./chips/index.js";
import type { Clock } from "./clock.js";
import type { Device } from "./devices.js";

/** The JavaScript runtimes that a board can carry. */
export type Runtime = "kaluma" | "espruino";

/** The GPIO numbers that a chip's control pins are wired to. An SDB pin left out is tied high. */
export interface PinWiring {
  /** The chip that these wires go to. Without it they go to every chip that has such a pin. */
  chip?: Chip;
  sdb?: number;
  iicrst?: number;
  intb?: number;
  /** The bus's own two lines. They matter only to a program that frees a hung bus by hand, as `openI2C` does. */
  sda?: number;
  scl?: number;
}

/** What every kind of machine takes. */
export interface MachineOptions {
  /** The chips on the bus. They answer on whichever I2C port and pins the program opens. */
  chips?: readonly Chip[];
  /** Any other devices on the bus. */
  devices?: readonly Device[];
  pins?: PinWiring | readonly PinWiring[];
  /** Espruino only: the source of each module that `require` can find, by name, as if saved in its Storage. */
  modules?: Readonly<Record<string, string>>;
  /** What an earlier run has saved: the items of Kaluma's `storage`, or the files of Espruino's `Storage`. */
  storage?: Readonly<Record<string, string>>;
  /** How long the board has been running when it starts, in milliseconds. Default 0. */
  uptime?: number;
  /**
   * How long a program or one callback may run before it is reported as never yielding, in milliseconds:
   * real time on a stand-in, board time on firmware. Default 5000.
   */
  timeLimit?: number;
}

/** What a PWM pin is putting out. */
export interface Pwm {
  /** From 0 to 1. */
  duty: number;
  /** Hz. */
  frequency: number;
}

/** A board wired to simulated chips: either a stand-in for a runtime, or its real firmware in an emulator. */
export interface Machine {
  readonly runtime: Runtime;
  readonly bus: Bus;
  /** Board time. `clock.spend(ms)` stalls the board: time passes and no callback runs. */
  readonly clock: Clock;
  /** The lines printed with `console.log` so far. */
  readonly output: string[];
  /** Runs a built program to the end of its top level. Throws what the program throws, as a `BoardError`. */
  run(code: string, filename?: string): void;
  /** Runs a built program as a flashed one starts: on Espruino, `E.on("init")` and `onInit` follow its top level. */
  start(code: string, filename?: string): void;
  /** Calls a function that the sketch exports. The arguments and the result go by way of JSON. */
  call(name: string, ...args: unknown[]): unknown;
  /** Evaluates an expression in the board's global scope and returns its value by way of JSON, typed arrays as arrays. */
  evaluate(expression: string): unknown;
  /**
   * Lets board time pass, running timers and pin watchers; a callback that is running at the end is finished.
   * Throws what a callback leaves uncaught, as a `BoardError`.
   */
  advance(milliseconds: number): void;
  /** Whether a GPIO is high. */
  readPin(pin: number): boolean;
  /** Holds a GPIO high or low from outside, as a button does, or lets go of it when given `undefined`. */
  drivePin(pin: number, high: boolean | undefined): void;
  /** Presses the button on a pin for `milliseconds`, 100 by default, and lets as long again pass after its release. */
  press(pin: number, milliseconds?: number): void;
  /** Sets what `analogRead` gives for a pin, from 0 to 1. It is 0 at first. */
  setAnalog(pin: number, share: number): void;
  /** What a pin is putting out, if that is PWM. */
  readPwm(pin: number): Pwm | undefined;
}
