// Smooth dimming on the IS31FL3235A and 3236: while all LEDs are dim, every output gets a quarter of the full current. One latch
// takes in the currents and the duties together.

import { largest } from "../../../boards/runtime.js";
import type { Cells } from "../../../boards/types.js";
import { writeBlock } from "../../core/bus.js";
import type { Device } from "../../core/types.js";
import { Gain } from "../shared/dimmer.js";
import type { Dimmer, DimmerStage } from "../shared/dimmer.js";
import { scaleDuties } from "../shared/smooth.js";
import { divisorOf } from "./current.js";
import { controlsOf, LedControl } from "./registers.js";

const LARGEST_DIVISOR = 4;

/** @internal */
export function smoothByDivisor(chip: Device, dimmer: Dimmer, coarse: Cells, fine: Cells): DimmerStage {
  const inner = chip._stage as DimmerStage;
  const sendFrame = chip._sendFrame;
  const fineness = chip._fineness!;
  /** The picture that was last shown. */
  const shown = new Uint16Array(fine);
  const control = new Uint8Array(chip.count);
  let isDim = false;
  let isDimOnChip = false;

  function writeCurrents(): void {
    const own = chip._settings[controlsOf(chip)];
    for (let i = chip.count; i--;) control[i] = isDim ? own[i] | LedControl.DivisorMask : own[i];
    writeBlock(chip, controlsOf(chip), control);
    isDimOnChip = isDim;
  }

  dimmer._refine = function (scaled, gain, isTight) {
    const scale = (gain * LARGEST_DIVISOR) / Gain.Full / fineness;
    isDim = largest(shown) * scale <= 255;
    for (let i = isDim ? chip.count : 0; i--;) {
      const own = scale / divisorOf(chip, i);
      // The budget has counted the coarse duties, and has no room to spare.
      if (isTight) scaled[i] = Math.min(shown[i], coarse[i] * fineness) * own;
      else scaled[i] = shown[i] && gain && (Math.round(shown[i] * own) || 1);
    }
    return isDim != isDimOnChip;
  };

  chip._sendFrame = function () {
    if (isDim != isDimOnChip) writeCurrents();
    sendFrame();
  };

  return {
    _beforeFrame: function () {
      shown.set(fine);
      scaleDuties(shown, coarse, 1 / fineness);
      inner._beforeFrame();
    },
    _write: function (_, register, data) {
      inner._write(chip, register, data);
      if (register != controlsOf(chip)) return;
      isDimOnChip = false;
      if (isDim) writeCurrents();
    },
    _afterChange: inner._afterChange,
    _update: inner._update,
    _adjust: inner._adjust,
  };
}
