// A layout passes each change on to its chips. They alone hold the picture, so they may be drawn on directly too, or
// through other layouts.

import { checkNumber } from "../../boards/check.js";
import { asBytes, gather, gatherPart, mapper } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { ChipMap } from "../core/claims.js";
import { onEveryChip } from "../core/every-chip.js";
import { checkChannel, checkLevel, checkLevels, checkPlace, checkRange, mark } from "../core/picture.js";
import { Pending } from "../core/types.js";
import type { Device, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { View, ViewMap } from "./types.js";
import { chipAt, visitRuns } from "./view.js";

/** @internal The methods that go to every chip under a layout, pixels or a tint. */
export type OnChips = Pick<Surface, "_chips" | "show" | "sleep" | "wake" | "restore">;

function onEach(chips: Device[], method: "show" | "sleep" | "wake" | "restore"): () => void {
  return onEveryChip.bind(0, chips, function (chip) {
    chip[method]();
  });
}

/** @internal */
export function attachBusMethods(leds: OnChips): void {
  const chips = leds._chips!;
  const only = chips[0];
  const isSeveral = chips.length > 1;
  leds.show =
    uses.mixing && isSeveral
      ? onEach(chips, "show")
      : function () {
          "ram";
          only.show();
        };
  // A chip's other methods need no `this`.
  if (uses.sleep) leds.sleep = uses.mixing && isSeveral ? onEach(chips, "sleep") : only.sleep;
  if (uses.wake) leds.wake = uses.mixing && isSeveral ? onEach(chips, "wake") : only.wake;
  if (uses.restore) leds.restore = uses.mixing && isSeveral ? onEach(chips, "restore") : only.restore;
}

/** @private How levels get to one chip. It holds for as long as the chip keeps its curve. */
interface Way {
  _curveId: number;
  _levelPlaces: Cells;
  _store(first: number, end: number): void;
}

function wayTo(map: ChipMap, levels: Cells, placeOf: Cells | undefined): Way {
  const chip = map._chip;
  const places = placeOf ? new Uint16Array(chip.count) : map._channels;
  if (placeOf) gather(map._channels, places, placeOf, 0);
  return {
    _curveId: chip._curve._id,
    _levelPlaces: places,
    _store: mapper(places, levels, chip._cells, chip._curve._cells),
  };
}

/**
 * @internal Makes the function that draws a range of a layout's channels from `levels`. Each has its level at its own number
 * there, or at its entry in `placeOf`. A channel after the last has a 0.
 */
export function writerOf(view: View, levels: Cells, placeOf?: Cells): (first: number, end: number) => void {
  const ways: Way[] = [];
  function passOn(map: ChipMap, first: number, end: number): void {
    "ram";
    const chip = map._chip;
    const at = uses.mixing ? view._maps.indexOf(map as ViewMap) : 0;
    if (!ways[at] || ways[at]._curveId != chip._curve._id) ways[at] = wayTo(map, levels, placeOf);
    ways[at]._store(first, end);
    if (uses.levels) {
      gatherPart(ways[at]._levelPlaces, chip._levels, levels, first, end);
      chip._edits++;
    }
    if (end - first < chip.count) mark(chip, first, end);
    else chip._pending |= Pending.All;
  }
  const only = view._whole.length == 1 && view._whole[0];
  return function (first, end) {
    "ram";
    if (only && end - first == view.count) passOn(only._map!, only._first, only._end);
    else visitRuns(view, first, end, passOn);
  };
}

/** @internal Sets one channel to a whole level. */
export function setLevel(view: View, channel: number, level: number): void {
  "ram";
  view._wired[view._chipOf[channel]].set(view._channelOf[channel], level);
}

/** @internal Sets one channel to a duty out of the layout's `maxPwm`. Only 0 comes to 0 on a coarser chip. */
export function setDuty(view: View, channel: number, duty: number): void {
  const chip = chipAt(view, channel);
  chip.setPwm(view._channelOf[channel], duty && (Math.round((duty * chip.maxPwm) / view.maxPwm) || 1));
}

function attachWriters(view: View): void {
  let bytes: Cells;
  let draw: (first: number, end: number) => void;
  /** Many layouts are never written to, and a prebuilt module cannot know which. */
  function room(): Cells {
    if (!bytes) draw = writerOf(view, (bytes = new Uint8Array(view.count + 1)));
    return bytes;
  }
  if (uses.fill) {
    view.fill = function (level, first = 0, count) {
      const end = checkRange(view, first, count, 0);
      room().fill(checkLevel(view, "level", level), first, end);
      draw(first, end);
    };
  }
  if (uses.write) {
    view.write = function (levels, first = 0) {
      const end = checkPlace(view, levels, first);
      room().set(asBytes(levels) || checkLevels(view, levels), first);
      draw(first, end);
    };
  }
}

/** @internal Makes a layout a `leds`. */
export function withMethods(view: View): View {
  if (uses.get) {
    view.get = function (channel) {
      return Math.round(view._levelOf(checkChannel(view, channel)));
    };
  }
  if (uses.set) {
    view.set = function (channel, level) {
      "ram";
      if (level !== (level & 255)) level = checkLevel(view, "level", level);
      if (channel !== channel >>> 0 || channel >= view.count) checkChannel(view, channel);
      setLevel(view, channel, level);
    };
  }
  if (uses.setPwm) {
    view.setPwm = function (channel, duty) {
      setDuty(view, checkChannel(view, channel), checkNumber(view._name, "duty", duty, 0, view.maxPwm));
    };
  }
  if (uses.fill || uses.write) attachWriters(view);
  attachBusMethods(view);
  return view;
}
