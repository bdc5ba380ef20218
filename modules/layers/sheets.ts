// How a layer's picture is blended into one of the chips beneath it.

import { adder, coverer, gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { Place } from "../breath/types.js";
import type { Device } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { View } from "../layout/types.js";
import { dutiesOf, fullDuty } from "./stack.js";
import type { Sheet, Stacked } from "./stack.js";

/**
 * Lists the picture's channels that a chip has in `from`, and where they are among its duties in `to`. A pixel that is partly
 * on another chip is listed whole, and a channel that has two duties twice.
 */
function pairUp(view: View, place: number, chip: Device, parts: number, from: number[], to: number[]): void {
  "ram";
  const twins = chip._curve._unit ? 2 : 1;
  const chipOf = view._chipOf || new Uint8Array(view.count);
  for (let first = 0; first < view.count; first += parts) {
    const isHere =
      chipOf[first] == place || chipOf[first + (parts >> 1)] == place || chipOf[first + parts - 1] == place;
    for (let i = 0; isHere && i < parts * twins; i++) {
      const channel = first + (i % parts);
      from.push(channel);
      to.push(
        chipOf[channel] == place
          ? (view._channelOf ? view._channelOf[channel] : channel) * twins + +(i >= parts)
          : Place.Nowhere,
      );
    }
  }
}

function blender(top: Cells, to: Cells | undefined, chip: Device, covers: boolean, isPixels: boolean): () => void {
  const duties = dutiesOf(chip, chip._cells, 0, chip.count);
  return uses.blend && covers ? coverer(top, to, duties, isPixels) : adder(top, to, duties, fullDuty(chip));
}

/** For a chip that has only some of the picture, or another curve, or two duties to a channel. */
function pickingBlender(picture: Device, view: View, place: number, covers: boolean, isPixels: boolean): () => void {
  const chip = picture._beneath![place];
  const from: number[] = [];
  const to: number[] = [];
  pairUp(view, place, chip, covers && isPixels ? 3 : 1, from, to);
  if (!from.length) return function () {};
  const picks = new Uint16Array(from);
  const top = new Uint16Array(from.length);
  const blend = blender(top, new Uint16Array(to), chip, covers, isPixels);
  return function () {
    "ram";
    gather(picks, top, picture._cells, 0);
    if (chip._curve._id != picture._curve._id) gather(top, top, chip._curve._duties, 0);
    blend();
  };
}

/** @internal The sheet of `picture`, which lies over `view`, for the chip at `place` there. */
export function sheetOf(picture: Stacked, view: View, place: number, covers: boolean, isPixels: boolean): Sheet {
  const chip = picture._beneath![place];
  const blend =
    (uses.arranging && picture._beneath![1]) || chip._curve._unit
      ? pickingBlender(picture, view, place, covers, isPixels)
      : blender(
          picture._cells,
          view._wired && !view._maps[0]._isStraight ? view._channelOf : undefined,
          chip,
          covers,
          isPixels,
        );
  function blendWithOwn(): void {
    "ram";
    if (!picture._stack) return blend();
    picture._stack._lay();
    blend();
    picture._stack._lift();
  }
  return { _overlay: picture, _blend: uses.nesting ? blendWithOwn : blend };
}
