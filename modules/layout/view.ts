// A layout is a `leds` that passes each change on to its chips. They alone hold the picture, so they may be drawn on
// directly too, or through other layouts.

import { checkNumber } from "../../boards/check.js";
import { asBytes, copyPart, gather, gatherPart } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { restore, sleep, wake } from "../core/bus.js";
import { onEveryChip } from "../core/every-chip.js";

import { cellOfDuty, levelOf, putRaw } from "../core/levels.js";
import {
  channelFlags,
  checkChannel,
  checkLevel,
  checkLevels,
  checkPlace,
  checkRange,
  mark,
  put,
} from "../core/picture.js";
import type { Device, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { paletteOf, partPainter } from "./paint.js";
import { spansIn, visitRuns, wholeSpan } from "./runs.js";
import type { Part, View } from "./types.js";
import { mapsOf, straightMaps, wiringOf } from "./wiring.js";

function show(chip: Device): void {
  chip.show();
}

/** @internal Gives a layout or a tint the methods that go to every chip under it. */
export function attachBusMethods(leds: Surface): void {
  function onAll(action: (chip: Device) => void): () => void {
    return function () {
      onEveryChip(leds._chips!, action);
    };
  }
  const only = leds._chips!.length == 1 && leds._chips![0];
  leds.show = only
    ? function () {
        only.show();
      }
    : onAll(show);
  if (uses.sleep) leds.sleep = onAll(sleep);
  if (uses.wake) leds.wake = onAll(wake);
  if (uses.restore) leds.restore = onAll(restore);
}

/** Passes a run of the levels in `view._bytes` on to its chip. */
function passOn(view: View, part: Part, first: number, end: number): void {
  "ram";
  const chip = part._chip;
  gatherPart(part._map, part._bytes, view._bytes, first, end);
  gatherPart(part._bytes, chip._cells, chip._palette._cells, first, end);
  copyPart(part._bytes, chip._levels, first, end);
  chip._edits++;
  mark(chip, first, end);
}

/** @internal Draws the levels that have been put in `view._bytes` from `first` up to `end`. */
export function drawBytes(view: View, first: number, end: number): void {
  visitRuns(view, first, end, passOn, view);
}

/** @internal */
export function holderOf(view: View, channel: number): Device {
  return view._holders[view._holderOf[channel]];
}

/** @internal Sets one channel to a whole level. */
export function setLevel(view: View, channel: number, level: number): void {
  const chip = holderOf(view, channel);
  put(chip, view._channelOf[channel], level, chip._palette._cells[level]);
}

/** @internal Sets one channel to a duty out of the layout's `maxPwm`. Only 0 comes to 0 on a coarser chip. */
export function setDuty(view: View, channel: number, duty: number): void {
  const chip = holderOf(view, channel);
  const scaled = duty && (Math.round((duty * chip.maxPwm) / view.maxPwm) || 1);
  putRaw(chip, view._channelOf[channel], cellOfDuty(chip, scaled));
}

/** @internal As `leds.write`. */
export function writeLevels(view: View, levels: ArrayLike<number>, first = 0): void {
  const end = checkPlace(view, levels, first);
  view._bytes.set(asBytes(levels) || checkLevels(view, levels), first);
  drawBytes(view, first, end);
}

function attachDrawingMethods(view: View): void {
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
  if (uses.fill) {
    view.fill = function (level, first = 0, count) {
      const end = checkRange(view, first, count, 0);
      view._bytes.fill(checkLevel(view, "level", level), first, end);
      drawBytes(view, first, end);
    };
  }
  if (uses.write) view.write = writeLevels.bind(0, view);
}

function isChip(leds: Surface): boolean {
  return !!(leds as Device)._kind;
}

function isStraight(map: Cells): boolean {
  let channel = 1;
  while (map[channel] - channel == map[0]) channel++;
  return channel == map.length;
}

function partOf(view: View, chip: Device, map: Cells, isKnownStraight: boolean): Part {
  const part: Part = {
    _chip: chip,
    _map: map,
    _isStraight: isKnownStraight || isStraight(map),
    _flags: channelFlags(chip.count),
    _bytes: new Uint8Array(chip.count),
    _painter: function (span, frames, first) {
      return partPainter(part, view._palette, span, frames, first);
    },
  };
  return part;
}

function recordOf(view: View, first: number, end: number): Cells | undefined {
  if (view._holders.length > 1) return;
  const record = new Float64Array(end - first);
  gather(view._channelOf.subarray(first, end), record, view._holders[0]._levels, 0);
  return record;
}

/** @internal Joins `parts` end to end. With `order`, channel `i` is channel `order[i]` of that, or a gap. */
export function createView(name: string, parts: Surface[], order?: Cells): View {
  const wiring = wiringOf(parts, order);
  const count = wiring._channelOf.length;
  const chips = wiring._holders.filter(isChip);

  const view = {
    _name: name,
    count: count,
    maxPwm: chips.reduce(function (most, chip) {
      return Math.max(most, chip.maxPwm);
    }, 0),
    _palette: paletteOf(chips),
    _chips: chips,
    _holders: wiring._holders,
    _holderOf: wiring._holderOf,
    _channelOf: wiring._channelOf,

    // The last flag is for the chips' channels that the layout lacks, and is never set.
    _flags: new Uint8Array(count + 1) as Cells,
    _bytes: new Uint8Array(count) as Cells,
    _spansOf: function (first, end) {
      return spansIn(view, first, end);
    },
    _levelOf: function (channel, time) {
      return levelOf(holderOf(view, channel), view._channelOf[channel], time);
    },
    _recordOf: function (first, end) {
      return recordOf(view, first, end);
    },
    _refresh: function () {
      view._palette = paletteOf(chips);
    },
  } as View;
  // The usual strip needs no JavaScript for each LED.
  const isPlain = !order && chips.length == parts.length && parts.every(isChip);
  view._parts = (isPlain ? straightMaps(chips, count) : mapsOf(name, wiring)).map(function (map, place) {
    return partOf(view, wiring._holders[place], map, isPlain);
  });
  view._whole = isPlain ? view._parts.map(wholeSpan) : spansIn(view, 0, count);
  attachDrawingMethods(view);
  attachBusMethods(view);
  return view;
}
