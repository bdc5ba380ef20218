import type { Device } from "../../core/types.js";
import { bitOf } from "../shared/bits.js";
import { checkOhms } from "../shared/current.js";
import { dimByDuty } from "../shared/dim-by-duty.js";
import { Gain } from "../shared/dimmer.js";
import type { Dimming } from "../shared/dimmer.js";
import { placeOf, Register } from "./registers.js";

/** 58.5 times the 1.3 V across the resistor, in millivolts. */
const CURRENT_GAIN = 76050;
const LEAST_OHMS = 3300;

function mostMilliamps(owner: string, ohms: number): number {
  return CURRENT_GAIN / checkOhms(owner, ohms, LEAST_OHMS);
}

/** The most that an output can draw, in mA, with `ohms` on the R_EXT pin. */
export function maxMilliamps(ohms: number): number {
  return mostMilliamps("IS31FL3218", ohms);
}

function weightOf(chip: Device, channel: number): number {
  return bitOf(chip, Register.OnOff, placeOf(channel)) * Gain.Full;
}

/** @internal */
export const DIMMING: Dimming = {
  _createStage: function (chip, dimmer) {
    return dimByDuty(Register.OnOff, weightOf, chip, dimmer);
  },
  _fullMilliamps: mostMilliamps,
};
