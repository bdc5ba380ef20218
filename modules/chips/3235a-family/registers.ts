import type { Device } from "../../core/types.js";
import type { DimmableKind } from "../shared/dimmer.js";

/** @internal */
export const enum Register {
  Shutdown = 0x00,
  Update = 0x25,
  GlobalControl = 0x4a,
  Frequency = 0x4b,
  Reset = 0x4f,
}

/** @internal The bits of an LED control register. */
export const enum LedControl {
  On = 0x01,
  /** The current is divided by one more than this field. */
  DivisorMask = 0x06,
  DivisorShift = 1,
  /** An output's control register is this far after its PWM register. */
  AfterPwm = 0x25,
}

/** @internal */
export const enum Address {
  Lowest = 0x3c,
  Straps = 0x03,
}

/** @internal The IS31FL3235A and the IS31FL3236 differ in how many outputs they have, and where those start. */
export interface Kind3235A extends DimmableKind {
  _firstControl: number;
}

/** @internal The first LED control register, under which all are kept as one setting. */
export function controlsOf(chip: Device): number {
  return (chip._kind as Kind3235A)._firstControl;
}
