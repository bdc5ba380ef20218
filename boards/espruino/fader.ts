// A multiplication for each LED would take five frames. But to scale a distance is to move along a table of logarithms,
// so each LED keeps its place on a slope towards its target, and a step is one look-up. It is within two of the exact value.

import { cellsLike } from "../cells.js";
import type { Cells, Shifted } from "../types.js";
import { gather } from "./cells.js";

/** Distances fall from 256 to 1 over eight halvings, in steps of half a percent. */
const enum Log {
  PerHalving = 128,
  Steps = 1024,
  /** A slope has a distance for each step, and then the target for as long again. */
  Slope = 2049,
}

/** `Log.PerHalving` over the natural logarithm of 2. */
const STEPS_PER_E = 184.665;

let distances: Cells;
/** The values from 255 down. The firmware's `reverse` would never free a long array. */
let falling: Cells;

function createTables(): void {
  "ram";
  const halves = new Uint16Array(Log.PerHalving);
  const pairs = new Uint16Array(Log.PerHalving);
  const ratio = Math.exp(-1 / STEPS_PER_E);
  distances = new Uint8Array(Log.Steps);
  for (let i = 0, distance = 256 * Math.sqrt(ratio); i < Log.PerHalving; i++, distance *= ratio) {
    distances[i] = distance;
    halves[i] = i * 0x101;
    pairs[i] = 0xfeff - i * 0x202;
  }
  falling = new Uint8Array(pairs.buffer);
  for (let at = Log.PerHalving; at < Log.Steps; at += Log.PerHalving) {
    gather(distances.subarray(at - Log.PerHalving, at), distances.subarray(at), new Uint8Array(halves.buffer), 0);
  }
}

/** Writes a slope from `at` on, given the entry at each distance from its target. Returns where it reaches the target. */
function writeSlope(slopes: Cells, at: number, entries: Cells): number {
  gather(distances, slopes.subarray(at), entries, 0);
  if (entries[0]) slopes.subarray(at + Log.Steps, at + Log.Slope).fill(entries[0]);
  return at + Log.Steps;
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
  for (let i = first, log = Math.log, distance; i < places.length; i += stride) {
    distance = ((from[i] + 0.5) | 0) - target;
    // The 0.3 makes up for the table's rounding down, and never lets an LED start further away than it is.
    if (distance > 0) places[i] = above - log(distance + 0.3) * STEPS_PER_E;
    else places[i] = distance ? below - log(0.3 - distance) * STEPS_PER_E : above;
  }
}

function shiftFor(left: number): number {
  "ram";
  return left > 1 / 256 ? (0.5 - Math.log(left) * STEPS_PER_E) | 0 : Log.Steps;
}

export function fader(
  from: ArrayLike<number>,
  to: number[],
  count: number,
  table: Cells,
  shifted: Shifted,
  effect: { _places?: Cells },
): (left: number) => number {
  if (!distances) createTables();
  const downwards = cellsLike(table, 256);
  gather(falling, downwards, table, 0);
  const places = (effect._places = new Uint16Array(count));
  // There is no way to 255 from above, nor to 0 from below.
  const slopes = cellsLike(table, Log.Slope * (to.length + to.filter(isBetween).length));
  let at = 0;
  to.forEach(function (target, part) {
    const above = writeSlope(slopes, at, target < 255 ? table.subarray(target) : downwards);
    const below = isBetween(target) ? writeSlope(slopes, (at += Log.Slope), downwards.subarray(255 - target)) : above;
    at += Log.Slope;
    findPlaces(places, from, part, to.length, target, above, below);
  });
  shifted._cells = slopes;
  return shiftFor;
}

function isBetween(target: number): boolean {
  return target > 0 && target < 255;
}
