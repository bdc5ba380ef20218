// The current of the IS31FL3733, 3736 and 3737.

import type { Leds } from "../../core/types.js";
import { checkOhms, fractionOf, storeGlobalCurrent } from "../shared/current.js";
import { chip3736 } from "./features.js";
import { Register } from "./registers.js";

/** 840 V over the resistor, in millivolts, for the 1/12.75 of the time that a row is on. */
const CURRENT_GAIN = 65882.353;
/** The datasheet names no least value, and shows only 20000. This one catches a value given in kilohms. */
const LEAST_OHMS = 1000;
/** The global current gives at most 255/256. */
const MOST_SHARE = 255 / 256;

/** @internal */
export function referenceMilliamps(owner: string, ohms: number): number {
  return CURRENT_GAIN / checkOhms(owner, ohms, LEAST_OHMS);
}

/** @internal */
export function mostMilliamps(owner: string, ohms: number): number {
  return referenceMilliamps(owner, ohms) * MOST_SHARE;
}

/** Scales every LED's current by a fraction, 0 to 1, in 255 steps. Returns the one chosen. */
export function setGlobalCurrent(leds: Leds, fraction: number): number {
  return storeGlobalCurrent(chip3736(leds), Register.GlobalCurrent, fraction);
}

/** Sets the global current so that an LED at full scale averages `milliamps`, given the resistor. Returns the mA chosen. */
export function setMilliamps(leds: Leds, milliamps: number, ohms: number): number {
  const chip = chip3736(leds);
  const most = mostMilliamps(chip._name, ohms);
  return most * setGlobalCurrent(chip, fractionOf(chip, milliamps, most));
}
