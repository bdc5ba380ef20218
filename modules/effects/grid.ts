// Where LEDs are. A matrix has rows, and anything else is one row.

import { checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import type { Shaped } from "../breath/types.js";
import { columnsOf } from "../layout/arrange.js";

/** @internal */
export interface Grid {
  _width: number;
  _height: number;
}

/** A point may lie this far outside the LEDs. */
const FARTHEST = 1000;

/** @internal */
export function gridOf(leds: Shaped): Grid {
  const width = columnsOf(leds) || leds.count;
  return { _width: width, _height: leds.count / width };
}

/** @internal A number for each LED. A call for each of them would double the time, so `writeRow` does a row. */
export function rowByRow(grid: Grid, writeRow: (row: Cells, y: number, grid: Grid) => void): Cells {
  const values = new Float32Array(grid._width * grid._height);
  for (let y = grid._height; y--;) writeRow(values.subarray(y * grid._width, (y + 1) * grid._width), y, grid);
  return values;
}

/** @internal */
export function checkCoordinate(owner: string, name: string, value: number): number {
  return checkNumber(owner, name, value, -FARTHEST, FARTHEST, true);
}
