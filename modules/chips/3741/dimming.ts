import type { Device } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { dimByCurrent } from "../shared/dim-by-current.js";
import type { Dimmer, DimmerStage, Dimming } from "../shared/dimmer.js";
import { smoothByCurrent } from "../shared/smooth-by-current.js";
import { referenceMilliamps } from "./current.js";
import { linesOf } from "./features.js";
import { placeOf, Register, Size } from "./registers.js";

function createStage(chip: Device, dimmer: Dimmer): DimmerStage {
  return dimByCurrent(chip, dimmer, {
    _register: Register.GlobalCurrent,
    _isUnordered: true,
    _weighed: [Register.Scaling, Register.Configuration],
    _weightOf: function (channel) {
      const lines = linesOf(chip);
      const scaling = channel < lines * Size.Columns ? chip._settings[Register.Scaling][placeOf(channel)] : 0;
      return Math.ceil((scaling * Size.Rows) / lines);
    },
  });
}

/** @internal */
export const DIMMING: Dimming = {
  _createStage: createStage,
  _fullMilliamps: referenceMilliamps,
  _smooth: uses.smoothing && smoothByCurrent,
};
