// Where LEDs are. A matrix has rows, and anything else is one row.

import { checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import type { Shaped } from "../breath/types.js";

/** @internal @private */
export interface Grid {
  _width: number;
  _height: number;
}

/** A point may lie this far outside the LEDs. */
const FARTHEST = 1000;

/** @internal */
export function gridOf(leds: Shaped): Grid {
  const width = leds._columns || leds.count;
  return { _width: width, _height: leds.count / width };
}

/** @internal Writes a number for each LED, row by row. The rows run from `left` up to `right`, and the first is at `top`. */
export type PatchWriter = (values: Cells, left: number, right: number, top: number, grid: Grid) => void;

/** @internal A number for each of `count` LEDs from `first`. One call writes them all, since Espruino's calls are slow. */
export function byPlace(grid: Grid, first: number, count: number, write: PatchWriter): Cells {
  const width = grid._width;
  const left = first % width;
  const isInOneRow = left + count <= width;
  const values = new Float32Array(isInOneRow ? count : Math.ceil((left + count) / width) * width);
  write(values, isInOneRow ? left : 0, isInOneRow ? left + count : width, (first - left) / width, grid);
  return isInOneRow ? values : values.subarray(left, left + count);
}

/** @internal */
export function checkCoordinate(owner: string, name: string, value: number): number {
  return checkNumber(owner, name, value, -FARTHEST, FARTHEST, true);
}
