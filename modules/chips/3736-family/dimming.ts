import type { Device } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { bitOf } from "../shared/bits.js";
import { dimByCurrent } from "../shared/dim-by-current.js";
import { Gain } from "../shared/dimmer.js";
import type { Dimmer, DimmerStage, Dimming } from "../shared/dimmer.js";
import { smoothByCurrent } from "../shared/smooth-by-current.js";
import { referenceMilliamps } from "./current.js";
import { placesOf } from "./places.js";
import { Register } from "./registers.js";

function createStage(chip: Device, dimmer: Dimmer): DimmerStage {
  const places = placesOf(chip);
  return dimByCurrent(chip, dimmer, {
    _register: Register.GlobalCurrent,
    _weighed: [Register.OnOff, Register.BreathSelect],
    _weightOf: function (channel) {
      const modes = chip._settings[Register.BreathSelect];
      const weight = bitOf(chip, Register.OnOff, places[channel]) * Gain.Full;
      // Where an auto breath has got to is unknown, so it counts at its peak.
      return modes && modes[places[channel]] ? -weight : weight;
    },
  });
}

/** @internal */
export const DIMMING: Dimming = {
  _createStage: createStage,
  _fullMilliamps: referenceMilliamps,
  _smooth: uses.smoothing && smoothByCurrent,
};
