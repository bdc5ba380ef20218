// Moving many cells at once. Nothing here allocates once it is set up.

import { cellsLike } from "../cells.js";
import { Key } from "../types.js";
import type { Cells } from "../types.js";

/** The time between a wave's samples, in milliseconds, that is just under the fastest frame. */
export const FINEST_STEP = 5;

/** How many samples of one period it is worth working out beforehand. */
export const PERIOD_SAMPLES = 512;

/** Whether `gather` runs no JavaScript for each cell. */
export const NATIVE_GATHER = false;

/** Returns the levels if they are all whole numbers from 0 to 255. */
export function asBytes(levels: ArrayLike<number>): ArrayLike<number> | undefined {
  if (levels instanceof Uint8Array) return levels;
  for (let i = levels.length; i--;) if (levels[i] !== (levels[i] & 255)) return;
  return levels;
}

/**
 * Copies `levels` into any `record` from `first` on, and puts `table[level]` for each into `cells`. If any is no whole number
 * from 0 to 255, it changes nothing and returns false.
 */
export function storeLevels(
  levels: ArrayLike<number>,
  first: number,
  record: Cells | false,
  cells: Cells & { _before?: Cells },
  table: Cells,
): boolean {
  let i = levels.length;
  if (first) {
    if (!asBytes(levels)) return false;
    while (i--) cells[first + i] = table[levels[i]];
  } else if (levels instanceof Uint8Array) {
    while (i--) cells[i] = table[levels[i]];
  } else {
    // Checking in a pass of its own would cost ten times what this copy does.
    cells._before = cells._before || cellsLike(cells, cells.length);
    cells._before.set(cells);
    for (let level; i-- && (level = levels[i]) === (level & 255);) cells[i] = table[level];
    if (i >= 0) {
      cells.set(cells._before);
      return false;
    }
  }
  if (record) record.set(levels, first);
  return true;
}

/** Copies `from[i]` to `to[i]` for each `i` from `first` up to `end`. */
export function copyPart(from: Cells, to: Cells, first: number, end: number): void {
  if (end - first == to.length) to.set(from);
  else for (let i = first; i < end; i++) to[i] = from[i];
}

export function isFilledWith(cells: Cells, value: number): boolean {
  for (let i = cells.length; i--;) if (cells[i] != value) return false;
  return true;
}

/** Sets `cells[i]` to `table[indices[i] + shift]` for every index. */
export function gather(indices: Cells, cells: Cells, table: Cells, shift: number): void {
  for (let i = indices.length; i--;) cells[i] = table[indices[i] + shift];
}

/** Sets `cells[i]` to `table[indices[i]]` for each `i` from `first` up to `end`. */
export function gatherPart(indices: Cells, cells: Cells, table: Cells, first: number, end: number): void {
  for (let i = end; i-- > first;) cells[i] = table[indices[i]];
}

/** The sum of each cell times its weight. */
export function weightedSum(cells: Cells, weights: Cells): number {
  let sum = 0;
  for (let i = cells.length; i--;) sum += cells[i] * weights[i];
  return sum;
}

/**
 * Makes the function that draws on `view`. A key from 0 up is a value to fill with. A negative key stands for the
 * window of `table` at its offset, and `view` gets the part of it from `skip` on. The table ends in one spare window.
 */
export function painter(view: Cells, table: Cells | undefined, skip: number): (key: number) => void {
  const length = view.length;
  const quarter = (length + 3) >> 2;
  const tail = table && table.subarray(-length);
  return function (key) {
    if (key < 0) {
      table!.copyWithin(-length, (~key & Key.OffsetMask) + skip);
      view.set(tail!);
    } else {
      // `fill` is so slow that it pays to do a quarter and double that twice.
      view.fill(key, 0, quarter);
      view.copyWithin(quarter, 0);
      view.copyWithin(quarter * 2, 0);
    }
  };
}

/** Copies `colors` into `packed`, which is as long, and returns whether they are all whole numbers of 24 bits. */
export function packColors(colors: ArrayLike<unknown>, packed: Cells): boolean {
  for (let i = colors.length, color; i--;) if ((color = colors[i] as number) !== (color & 0xffffff)) return false;
  packed.set(colors as ArrayLike<number>);
  return true;
}

export function largest(cells: Cells): number {
  let most = 0;
  for (let i = cells.length; i--;) if (cells[i] > most) most = cells[i];
  return most;
}
