// Smooth dimming gives a chip a picture of 16-bit duties, apart from the frame. Before each frame its stage shares that
// light out between the chip's own duties and its current.

import { cellsLike } from "../../../boards/cells.js";
import { refuseAs } from "../../../boards/check.js";
import type { Cells } from "../../../boards/types.js";
import { isClaimed } from "../../core/claims.js";
import { curveFor } from "../../core/connect.js";
import { chipsOf } from "../../core/every-chip.js";
import { setterOf } from "../../core/picture.js";
import { Pending } from "../../core/types.js";
import type { Device } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { checkDimmable, dimmerOf, dimmingOf, dutiesIn } from "./dimmer.js";
import type { Dimmable, Smoothing } from "./dimmer.js";

const FINEST = 0xffff;

/** @internal Scales duties to the nearest. None that is lit goes dark. */
export function scaleDuties(from: Cells, to: Cells, scale: number): void {
  "ram";
  for (let i = to.length; i--;) to[i] = from[i] && ((from[i] * scale + 0.5) | 0 || 1);
}

/** Gives the chip a new picture, with the same levels in it. */
function refine(chip: Device): void {
  const coarse = dutiesIn(chip);
  const fineness = Math.floor(FINEST / chip.maxPwm);
  const curve = curveFor(chip._kind, chip._gamma, chip.maxPwm * fineness);
  const levels = new Float32Array(chip._levels);
  const dimmer = dimmerOf(chip);
  // Setters that were made earlier hold the old arrays. With no stored level in sight, they go by way of the chip.
  chip._levels.fill(~0);
  chip._levels = levels;
  chip._curve = curve;
  chip._fineness = fineness;
  chip._cells = cellsLike(curve._cells, chip.count);
  const fine = dutiesIn(chip);
  for (let i = fine.length; i--;) fine[i] = coarse[i] * fineness;
  for (let i = chip.count; i--;) if (levels[i] === (levels[i] & 255)) chip._cells[i] = curve._cells[levels[i]];
  if (uses.set) chip.set = setterOf(chip);
  chip._stage = (dimmingOf(chip)._smooth as Smoothing)(chip, dimmer, coarse, fine);
  chip._pending |= Pending.All;
}

/**
 * Gives a chip, or all the chips under a layout or pixels, finer steps at the dim end: whenever all its LEDs are dim, its
 * current goes down and their duties up. It holds from the next `show()`. Call it before starting animations.
 * It leaves a 3218 or a 3731 as it is, since those have no control of their current.
 * @uses smoothing rivals levels
 */
export function smoothDimming(leds: Dimmable): void {
  const coarse = chipsOf(checkDimmable(leds)).filter(function (chip) {
    return !chip._fineness && chip.maxPwm < FINEST && dimmingOf(chip)._smooth;
  });
  coarse.forEach(function (chip) {
    if (isClaimed(chip)) refuseAs(chip._name, "smoothDimming", "called before animations start", "during one");
    if (uses.covering && chip._whileShown)
      refuseAs(chip._name, "smoothDimming", "called before layers are made", "after");
  });
  coarse.forEach(refine);
}
