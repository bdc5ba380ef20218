import type { Device } from "../../core/types.js";
import { bitOf } from "../shared/bits.js";
import { checkOhms } from "../shared/current.js";
import { dimByDuty } from "../shared/dim-by-duty.js";
import { Gain } from "../shared/dimmer.js";
import type { Dimming } from "../shared/dimmer.js";
import { Register } from "./registers.js";

/** 64.7 V over the resistor, in millivolts. */
const CURRENT_GAIN = 64700;
const LEAST_OHMS = 18000;

function mostMilliamps(owner: string, ohms: number): number {
  return CURRENT_GAIN / checkOhms(owner, ohms, LEAST_OHMS);
}

/** The most that an LED can draw on average, in mA, with `ohms` on the R_EXT pin. Its pulses are 10.5 times that. */
export function maxMilliamps(ohms: number): number {
  return mostMilliamps("IS31FL3731", ohms);
}

function weightOf(chip: Device, channel: number): number {
  return bitOf(chip, Register.Bits, channel) * Gain.Full;
}

/** @internal */
export const DIMMING: Dimming = {
  _createStage: function (chip, dimmer) {
    return dimByDuty(Register.Bits, weightOf, chip, dimmer);
  },
  _fullMilliamps: mostMilliamps,
};
