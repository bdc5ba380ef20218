// Espruino interprets source text at about 20 µs a token, so everything that touches many cells is one native call.

import type { Cells, NativeGraphics } from "../types.js";

declare const Graphics: { createArrayBuffer(width: number, height: number, bits: number): NativeGraphics };
declare const E: {
  mapInPlace(from: ArrayLike<number>, to: Cells, table?: Cells): void;
  sum(values: ArrayLike<number>): number;
  toUint8Array(data: ArrayLike<unknown>): Uint8Array;
  variance(values: ArrayLike<number>, mean: number): number;
  convolve(a: Cells, b: Cells, offset: number): number;
};

/** Near the middle of the bytes, but no simple fraction, so that the changes to several levels cannot cancel out. */
const MIDDLE = 126 + Math.SQRT2;

/**
 * Native calls alone find out whether the levels are bytes. Wrapping a number, dropping its fraction or taking a string's
 * character each change its distance from the middle. Most other things throw.
 */
export function storeLevels(
  levels: ArrayLike<number>,
  first: number,
  record: Cells | false,
  cells: Cells,
  table?: Cells,
): boolean {
  "ram";
  let bytes = levels;
  if (!(levels instanceof Uint8Array)) {
    try {
      bytes = E.toUint8Array(levels);
      if (typeof levels != "object" || E.variance(levels, MIDDLE) != E.variance(bytes, MIDDLE)) return false;
    } catch {
      return false;
    }
  }
  E.mapInPlace(bytes, first ? cells.subarray(first) : cells, table);
  if (record) E.mapInPlace(bytes, first ? record.subarray(first) : record);
  return true;
}

export function asBytes(levels: ArrayLike<number>): ArrayLike<number> | undefined {
  if (levels instanceof Uint8Array) return levels;
  const bytes = new Uint8Array(levels.length);
  return storeLevels(levels, 0, false, bytes) ? bytes : undefined;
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

export function packer(packed: Cells): (colors: ArrayLike<unknown>) => boolean {
  const count = packed.length;
  // Drawn three places to the left of a canvas one wide, the colours leave their highest bytes on it.
  const image = { width: 4, height: count, bpp: 8, buffer: packed.buffer };
  const canvas = Graphics.createArrayBuffer(1, count || 1, 8);
  return function (colors) {
    "ram";
    try {
      packed.set(colors as Cells);
      if (E.sum(canvas.drawImage(image, -3, 0).buffer)) return false;
      if (colors instanceof Uint32Array) return true;
      // As in `storeLevels`, the first test finds a string, and the second a fraction.
      const lowest = E.sum(canvas.drawImage(image, 0, 0).buffer);
      return (
        lowest == E.sum(E.toUint8Array(colors)) && E.variance(colors as Cells, MIDDLE) == E.variance(packed, MIDDLE)
      );
    } catch {
      return false;
    }
  };
}

const MOST_ARGUMENTS = 128;

export function largest(cells: Cells): number {
  const most = Math.max.apply(0, cells.subarray(0, MOST_ARGUMENTS) as ArrayLike<number> as number[]);
  return cells.length > MOST_ARGUMENTS ? Math.max(most, largest(cells.subarray(MOST_ARGUMENTS))) : most;
}
