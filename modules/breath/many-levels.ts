// The frames of a fade from a whole picture, in whole values. A frame scales each LED's distance from its target.

import { cellsLike } from "../../boards/cells.js";
import { gather, NATIVE_GATHER } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { Surface } from "../core/types.js";
import type { Path, Whole } from "./courses.js";
import { newFrameKey, tableFor } from "./tables.js";
import type { Frames } from "./types.js";

/** The way left is counted in 1024ths, which is four to each value. */
const enum Way {
  Bits = 10,
  Whole = 1024,
  Half = 512,
}

/** With a quick interpreter, a multiplication for each LED.  */
function byProducts(leds: Surface, path: Path, whole: Whole, count: number): Frames {
  const table = tableFor(leds, count, count);
  const targets = new Int32Array(count);
  const distances = new Int16Array(count);
  for (let i = count; i--;) {
    const target = whole._to[i % whole._to.length];
    targets[i] = target * Way.Whole + Way.Half;
    distances[i] = Math.round(path._from[i]) - target;
  }
  let drawn: number;
  let key = ~0;
  return {
    _table: table,
    _keyAt: function (time) {
      const left = Math.ceil(path._leftAt(time) * Way.Whole);
      if (left == drawn) return key;
      drawn = left;
      scale(table, whole._cellOf, targets, distances, left);
      key = newFrameKey(key);
      return key;
    },
  };
}

/** Kaluma reads an argument far sooner than a variable of an outer function. */
function scale(table: Cells, cellOf: Cells, targets: Cells, distances: Cells, left: number): void {
  for (let i = targets.length; i--;) table[i] = cellOf[(targets[i] + distances[i] * left) >> Way.Bits];
}

/** Distances fall from 256 to 1 over eight halvings, in steps of half a percent. */
const enum Log {
  PerHalving = 128,
  Steps = 1024,
  /** A slope has a distance for each step, and then the target for as long again. */
  Slope = 2049,
}

/** `Log.PerHalving` over the natural logarithm of 2. */
const STEPS_PER_E = 184.665;

let distances: Cells | undefined;

function createDistances(): Cells {
  "ram";
  const table = new Uint8Array(Log.Steps);
  const halves = new Uint8Array(256);
  const pairs = new Uint16Array(halves.buffer);
  const ratio = Math.exp(-1 / STEPS_PER_E);
  for (let i = 0, distance = 256 * Math.sqrt(ratio); i < Log.PerHalving; i++, distance *= ratio) {
    table[i] = distance;
    pairs[i] = i * 0x101;
  }
  for (let at = Log.PerHalving; at < Log.Steps; at += Log.PerHalving) {
    gather(table.subarray(at - Log.PerHalving, at), table.subarray(at), halves, 0);
  }
  return table;
}

function lengthFor(target: number): number {
  return target && target < 255 ? 2 * Log.Slope : Log.Slope;
}

/** The cells on the way to a target, given the cell at each distance from it. */
function writeSlope(slope: Cells, cellAway: Cells): void {
  gather(distances!, slope, cellAway, 0);
  if (cellAway[0]) slope.subarray(Log.Steps, Log.Slope).fill(cellAway[0]);
}

/** For each target, the slope from above it and then the slope from below, where there is room for those. */
function slopesOf(targets: number[], cellOf: Cells): Cells {
  const table = cellsLike(
    cellOf,
    targets.reduce(function (length, target) {
      return length + lengthFor(target);
    }, 0),
  );
  let at = 0;
  distances = distances || createDistances();
  targets.forEach(function (target) {
    if (target < 255) writeSlope(table.subarray(at), cellOf.subarray(target));
    at += lengthFor(target);
    if (!target) return;
    const below = cellsLike(cellOf, target + 1);
    below.set(cellOf.subarray(0, target + 1));
    writeSlope(table.subarray(at - Log.Slope), below.reverse());
  });
  return table;
}

/** Places every `stride`th LED from `first` on one of two slopes, which reach `target` at `above` and at `below`. */
function findPlaces(
  places: Cells,
  from: ArrayLike<number>,
  first: number,
  stride: number,
  target: number,
  above: number,
  below: number,
): void {
  "ram";
  for (let i = first, distance; i < places.length; i += stride) {
    distance = ((from[i] + 0.5) | 0) - target;
    // The 0.3 makes up for the table's rounding down, and never lets an LED start further away than it is.
    if (distance > 0) places[i] = above - Math.log(distance + 0.3) * STEPS_PER_E;
    else places[i] = distance ? below - Math.log(0.3 - distance) * STEPS_PER_E : above;
  }
}

/**
 * With a slow interpreter, logarithms. To scale a distance is to move along a table of them, so each LED keeps its place
 * on a slope towards its target, and a frame is one native look-up. It is within two values of the exact one.
 */
function byLogarithms(path: Path, whole: Whole, count: number): Frames {
  const targets = whole._to;

  const places = new Uint16Array(count);
  let at = 0;
  targets.forEach(function (target, part) {
    const above = at + Log.Steps;
    at += lengthFor(target);
    findPlaces(places, path._from, part, targets.length, target, above, at - Log.Slope + Log.Steps);
  });
  return {
    _table: slopesOf(targets, whole._cellOf),
    _indices: places,
    _keyAt: function (time) {
      "ram";
      const left = path._leftAt(time);
      return ~(left > 1 / 256 ? 0.5 - Math.log(left) * STEPS_PER_E : Log.Steps);
    },
  };
}

/** @internal For a path that has `_whole`, and starts from a value for each of the `count` LEDs. */
export function byWholeValues(leds: Surface, path: Path, count: number): Frames {
  return NATIVE_GATHER ? byLogarithms(path, path._whole!, count) : byProducts(leds, path, path._whole!, count);
}
