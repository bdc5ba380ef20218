// The B parts' PWM frequency, and what follows it. That is from the IS31FL3733B's datasheet, and inferred for the other two,
// whose function page is the same.

import type { Device } from "../../core/types.js";
import { byteOf } from "../shared/access.js";
import { Configuration, Register } from "./registers.js";

/** @internal Hertz, by code. The plain parts have the first alone. */
export const FREQUENCIES = [8400, 4200, 26700, 2100, 1050];

/** The shortest time of an auto breath in milliseconds, by the same code. The scan of the rows keeps the same pace. */
const BREATH_UNITS = [210, 420, 70, 840, 1680];

interface Variant extends Device {
  _isVariantB?: boolean;
}

/** @internal No register tells the two parts apart, so a chip is taken for a B once its frequency has been set. */
export function noteVariantB(chip: Variant): void {
  chip._isVariantB = true;
}

/** @internal */
export function isVariantB(chip: Variant): boolean {
  return !!chip._isVariantB;
}

/** @internal */
export function breathUnitOf(chip: Device): number {
  const code = (byteOf(chip, Register.Configuration) & Configuration.FrequencyMask) >> Configuration.FrequencyShift;
  return BREATH_UNITS[code] || BREATH_UNITS[0];
}

/** @internal At 26.7 kHz a breath's rest must not be 0. */
export function needsRest(chip: Device): boolean {
  return breathUnitOf(chip) < BREATH_UNITS[0];
}

/** @internal How many times longer than at 8.4 kHz the chip takes over anything. */
export function slownessOf(chip: Device): number {
  return breathUnitOf(chip) / BREATH_UNITS[0];
}
