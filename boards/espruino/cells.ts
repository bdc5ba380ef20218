// Espruino interprets source text at about 20 µs a token, so everything that touches many cells is one native call.

import { Key } from "../types.js";
import type { Cells } from "../types.js";

declare const E: {
  mapInPlace(from: ArrayLike<number>, to: Cells, table?: Cells): void;
  variance(values: ArrayLike<number>, mean: number): number;
  convolve(a: Cells, b: Cells, offset: number): number;
};

/** Up to this many cells `fill` is the faster way. That covers the one 32-bit frame, which `mapInPlace` may misread. */
const SHORT_VIEW = 32;

export const FINEST_STEP = 8;
export const WAVE_SAMPLES = 800;
export const NATIVE_GATHER = true;

/** Near the middle of the bytes, but no simple fraction, so that the changes to several levels cannot cancel out. */
const MIDDLE = 127.4142136;

/**
 * The levels as bytes, if that changes none of them, found out by native calls alone. Wrapping a number, dropping its
 * fraction or taking a string's character each change its distance from the middle. Most other things throw.
 */
export function asBytes(levels: ArrayLike<number>): ArrayLike<number> | undefined {
  "ram";
  if (levels instanceof Uint8Array) return levels;
  try {
    // This takes half the time of making the bytes from the array.
    const bytes = new Uint8Array(levels.length);
    bytes.set(levels);
    if (typeof levels == "object" && E.variance(levels, MIDDLE) == E.variance(bytes, MIDDLE)) return bytes;
  } catch {
    // The caller goes on to find the level at fault, and names it.
  }
}

export function storeLevels(
  levels: ArrayLike<number>,
  first: number,
  record: Cells,
  cells: Cells,
  table: Cells,
): boolean {
  "ram";
  const bytes = asBytes(levels);
  if (!bytes) return false;
  E.mapInPlace(bytes, first ? cells.subarray(first) : cells, table);
  E.mapInPlace(bytes, first ? record.subarray(first) : record);
  return true;
}

export function copyPart(from: Cells, to: Cells, first: number, end: number): void {
  E.mapInPlace(from.subarray(first, end), first ? to.subarray(first) : to);
}

export function isFilledWith(cells: Cells, value: number): boolean {
  return !E.variance(cells, value);
}

export function gather(indices: Cells, cells: Cells, table: Cells, shift: number): void {
  E.mapInPlace(indices, cells, table.subarray(shift));
}

export function gatherPart(indices: Cells, cells: Cells, table: Cells, first: number, end: number): void {
  "ram";
  E.mapInPlace(indices.subarray(first, end), first ? cells.subarray(first) : cells, table);
}

export function weightedSum(cells: Cells, weights: Cells): number {
  return E.convolve(cells, weights, 0);
}

export function painter(view: Cells, table: Cells | undefined, skip: number): (key: number) => void {
  // Copying each cell onto the next spreads the first over them all, in half the time that `fill` takes.
  const rest = view.length > SHORT_VIEW && view.subarray(1);
  return function (key) {
    "ram";
    if (key < 0) view.set(table!.subarray((~key & Key.OffsetMask) + skip));
    else if (rest) {
      view[0] = key;
      E.mapInPlace(view, rest);
    } else view.fill(key);
  };
}
