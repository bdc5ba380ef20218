import type { Device } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { dimByDuty } from "../shared/dim-by-duty.js";
import { Gain } from "../shared/dimmer.js";
import type { Dimming } from "../shared/dimmer.js";
import { divisorOf, mostMilliamps } from "./current.js";
import { controlsOf, LedControl } from "./registers.js";
import { smoothByDivisor } from "./smoothing.js";

function weightOf(chip: Device, channel: number): number {
  return chip._settings[controlsOf(chip)][channel] & LedControl.On && Math.ceil(Gain.Full / divisorOf(chip, channel));
}

/** @internal */
export const DIMMING: Dimming = {
  _createStage: function (chip, dimmer) {
    return dimByDuty(controlsOf(chip), weightOf, chip, dimmer);
  },
  _fullMilliamps: mostMilliamps,
  _smooth: uses.smoothing && smoothByDivisor,
};
