// The currents of the IS31FL3741.

import { store } from "../../core/bus.js";
import type { Device, Leds } from "../../core/types.js";
import {
  checkOhms,
  codeOf,
  fractionOf,
  rememberBalance,
  rememberCurrent,
  storeGlobalCurrent,
  wantedCurrent,
} from "../shared/current.js";
import { chip3741, linesOf } from "./features.js";
import { placeOf, Register, Size } from "./registers.js";

/** 383 V over the resistor, in millivolts, for the 1/10.125 of the time that each of nine rows is on. */
const CURRENT_GAIN = 37827.16;
/** The datasheet shows only 10000, for its highest current. This one catches a value given in kilohms. */
const LEAST_OHMS = 1000;
/** The global current and the scaling each give at most 255/256. */
const MOST_SHARE = (255 / 256) * (255 / 256);

/** @internal */
export function referenceMilliamps(owner: string, ohms: number): number {
  return CURRENT_GAIN / checkOhms(owner, ohms, LEAST_OHMS);
}

/** The most that an LED can draw on average with all nine rows scanned, in mA, given `ohms` on the ISET pin. */
export function maxMilliamps(ohms: number): number {
  return referenceMilliamps("IS31FL3741", ohms) * MOST_SHARE;
}

/** Scales every LED's current by a fraction, 0 to 1, in 255 steps. Returns the one chosen. */
export function setGlobalCurrent(leds: Leds, fraction: number): number {
  return storeGlobalCurrent(chip3741(leds), Register.GlobalCurrent, fraction);
}

/** Sets the global current so that an LED at full scale averages `milliamps`, given the resistor. Returns the mA chosen. */
export function setMilliamps(leds: Leds, milliamps: number, ohms: number): number {
  const chip = chip3741(leds);
  const most = (referenceMilliamps(chip._name, ohms) * MOST_SHARE * Size.Rows) / linesOf(chip);
  return most * setGlobalCurrent(chip, fractionOf(chip, milliamps, most));
}

/** Gives a channel the scaling that is wanted for it, and returns that. Sends nothing. */
function rescale(chip: Device, channel: number): number {
  const code = codeOf(wantedCurrent(chip, channel));
  chip._settings[Register.Scaling][placeOf(channel)] = code;
  return code;
}

/** Scales one LED's current by a fraction, 0 to 1, in 255 steps. Returns the one chosen, white balance included. */
export function setChannelCurrent(leds: Leds, channel: number, fraction: number): number {
  const chip = chip3741(leds);
  rememberCurrent(chip, channel, fraction);
  const code = rescale(chip, channel);
  store(chip, Register.Scaling, chip._settings[Register.Scaling]);
  return code / 255;
}

/** Scales the currents by a pattern that repeats along the channels, such as `[1, 0.8, 0.6]`. Returns those chosen. */
export function setWhiteBalance(leds: Leds, fractions: number[]): number[] {
  const chip = chip3741(leds);
  rememberBalance(chip, fractions);
  for (let channel = 0; channel < chip.count; channel++) rescale(chip, channel);
  store(chip, Register.Scaling, chip._settings[Register.Scaling]);
  return fractions.map(function (fraction) {
    return codeOf(fraction) / 255;
  });
}
