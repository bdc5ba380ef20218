// The currents of the IS31FL3237 and IS31FL3238.

import { store } from "../../core/bus.js";
import type { Device, Leds } from "../../core/types.js";
import {
  checkOhms,
  codeOf,
  rememberBalance,
  rememberCurrent,
  fractionOf,
  storeGlobalCurrent,
  wantedCurrent,
} from "../shared/current.js";
import { chip323x, halvesOf } from "./features.js";
import { Register } from "./registers.js";

/** 58.84 times the 1.3 V across the resistor, in millivolts. */
const CURRENT_GAIN = 76492;
const LEAST_OHMS = 2000;
/** The global current and the scaling each give at most 255/256. */
const MOST_SHARE = (255 / 256) * (255 / 256);

/** @internal The 3237's I_OUT(MAX), in mA, which is that of half an output of the 3238. */
export function referenceMilliamps(owner: string, ohms: number): number {
  return CURRENT_GAIN / checkOhms(owner, ohms, LEAST_OHMS);
}

/** @internal The most that an output of `halves` channels can draw. */
export function mostMilliamps(owner: string, halves: number, ohms: number): number {
  return halves * referenceMilliamps(owner, ohms) * MOST_SHARE;
}

/** Scales every output's current by a fraction, 0 to 1, in 255 steps. Returns the one chosen. */
export function setGlobalCurrent(leds: Leds, fraction: number): number {
  return storeGlobalCurrent(chip323x(leds), Register.GlobalCurrent, fraction);
}

/** Sets the global current so that an output at full scale draws `milliamps`, given the resistor. Returns the mA chosen. */
export function setMilliamps(leds: Leds, milliamps: number, ohms: number): number {
  const chip = chip323x(leds);
  const most = mostMilliamps(chip._name, halvesOf(chip), ohms);
  return most * setGlobalCurrent(chip, fractionOf(chip, milliamps, most));
}

function storeCurrents(chip: Device, first: number, end: number): void {
  const scaling = chip._settings[Register.Scaling];
  const halves = halvesOf(chip);
  for (let i = first * halves; i < end * halves; i++) scaling[i] = codeOf(wantedCurrent(chip, Math.floor(i / halves)));
  store(chip, Register.Scaling, scaling);
}

/** Scales one output's current by a fraction, 0 to 1, in 255 steps. Returns the one chosen, white balance included. */
export function setChannelCurrent(leds: Leds, channel: number, fraction: number): number {
  const chip = chip323x(leds);
  rememberCurrent(chip, channel, fraction);
  storeCurrents(chip, channel, channel + 1);
  return codeOf(wantedCurrent(chip, channel)) / 255;
}

/** Scales the currents by a pattern that repeats along the channels, such as `[1, 0.8, 0.6]`. Returns those chosen. */
export function setWhiteBalance(leds: Leds, fractions: number[]): number[] {
  const chip = chip323x(leds);
  rememberBalance(chip, fractions);
  storeCurrents(chip, 0, chip.count);
  return fractions.map(function (fraction) {
    return codeOf(fraction) / 255;
  });
}
