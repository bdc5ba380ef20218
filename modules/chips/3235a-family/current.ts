// The four currents that each output can have.

import { store } from "../../core/bus.js";
import type { Device, Leds } from "../../core/types.js";
import { nearest } from "../shared/choices.js";
import { checkOhms, fractionOf, rememberBalance, rememberCurrent, wantedCurrent } from "../shared/current.js";
import { chip3235a } from "./features.js";
import { controlsOf, LedControl } from "./registers.js";

/** 58.5 times the 1.3 V across the resistor, in millivolts. */
const CURRENT_GAIN = 76050;
const LEAST_OHMS = 2000;
/** A little under the 1/4 that the chip can go down to. */
const LEAST_FRACTION = 0.22;

/** @internal What a channel's full current is divided by: 1 to 4. */
export function divisorOf(chip: Device, channel: number): number {
  return 1 + ((chip._settings[controlsOf(chip)][channel] & LedControl.DivisorMask) >> LedControl.DivisorShift);
}

function nearestDivisor(fraction: number): number {
  return 1 + nearest(fraction, [1, 1 / 2, 1 / 3, 1 / 4]);
}

/** Gives the channels from `first` up to `end` the currents nearest to those wanted. */
function storeCurrents(chip: Device, first: number, end: number): void {
  const control = chip._settings[controlsOf(chip)];
  for (let channel = first; channel < end; channel++) {
    const code = nearestDivisor(wantedCurrent(chip, channel)) - 1;
    control[channel] = (control[channel] & ~LedControl.DivisorMask) | (code << LedControl.DivisorShift);
  }
  store(chip, controlsOf(chip), control);
}

/** Sets one output to 1, 1/2, 1/3 or 1/4 of the full current. Returns the one chosen, white balance included. */
export function setChannelCurrent(leds: Leds, channel: number, fraction: number): number {
  const chip = chip3235a(leds);
  rememberCurrent(chip, channel, fraction, LEAST_FRACTION);
  storeCurrents(chip, channel, channel + 1);
  return 1 / divisorOf(chip, channel);
}

/** Scales the currents by a pattern that repeats along the channels, such as `[1, 0.5, 0.33]`. Returns those chosen. */
export function setWhiteBalance(leds: Leds, fractions: number[]): number[] {
  const chip = chip3235a(leds);
  rememberBalance(chip, fractions, LEAST_FRACTION);
  storeCurrents(chip, 0, chip.count);
  return fractions.map(function (fraction) {
    return 1 / nearestDivisor(fraction);
  });
}

/** @internal */
export function mostMilliamps(owner: string, ohms: number): number {
  return CURRENT_GAIN / checkOhms(owner, ohms, LEAST_OHMS);
}

/** Sets every output's current, given the `ohms` on the R_EXT pin. Returns the mA chosen, before white balance. */
export function setMilliamps(leds: Leds, milliamps: number, ohms: number): number {
  const chip = chip3235a(leds);
  const most = mostMilliamps(chip._name, ohms);
  const fraction = 1 / nearestDivisor(fractionOf(chip, milliamps, most, LEAST_FRACTION));
  for (let channel = 0; channel < chip.count; channel++) rememberCurrent(chip, channel, fraction);
  storeCurrents(chip, 0, chip.count);
  return most * fraction;
}
