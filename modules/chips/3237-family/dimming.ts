import type { Device } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { byteOf } from "../shared/access.js";
import { dimByCurrent } from "../shared/dim-by-current.js";
import type { Dimmer, DimmerStage, Dimming } from "../shared/dimmer.js";
import { smoothByCurrent } from "../shared/smooth-by-current.js";
import { referenceMilliamps } from "./current.js";
import { halvesOf } from "./features.js";
import { Register, Size, Spread } from "./registers.js";

function createStage(chip: Device, dimmer: Dimmer): DimmerStage {
  const otherHalf = halvesOf(chip) - 1;
  return dimByCurrent(chip, dimmer, {
    _register: Register.GlobalCurrent,
    _weighed: [Register.Scaling, Register.SpreadSpectrum],
    _weightOf: function (index) {
      const scaling = chip._settings[Register.Scaling];
      const weight = (scaling[index] + scaling[index ^ otherHalf] + 1) >> 1;
      const group = Math.floor((index * Size.DcGroups) / Size.ScalingBytes);
      return (byteOf(chip, Register.SpreadSpectrum) >> (Spread.DcShift + group)) & 1 ? -weight : weight;
    },
  });
}

/** @internal */
export const DIMMING: Dimming = {
  _createStage: createStage,
  _fullMilliamps: referenceMilliamps,
  _smooth: uses.smoothing && smoothByCurrent,
};
