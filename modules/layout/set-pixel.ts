import { checkNumber } from "../../boards/check.js";
import { Pending } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { View } from "./types.js";

/** @internal Sets what is at a place of a matrix: a level, or a colour. */
export type PixelSetter = (x: number, y: number, value: unknown) => void;

/** @internal Makes the `setPixel` that goes by way of a matrix's `set`. */
export function checkedSetter(
  owner: string,
  rows: { set(index: number, value: unknown): void },
  width: number,
  height: number,
): PixelSetter {
  return function (x, y, value) {
    "ram";
    if (x !== x >>> 0 || x >= width) checkNumber(owner, "x", x, 0, width - 1);
    if (y !== y >>> 0 || y >= height) checkNumber(owner, "y", y, 0, height - 1);
    rows.set(y * width + x, value);
  };
}

/** @internal Makes the `setPixel` of plain LEDs on one chip. As in the chip's own `set`, the usual case makes no call. */
export function directSetter(view: View, width: number, otherwise: PixelSetter): PixelSetter {
  const channelOf = view._channelOf;
  const chip = view._holders[0];
  const levels = chip._levels;
  const cells = chip._cells;
  const cellOf = chip._palette._cells;
  const dirty = chip._dirty;
  const height = view.count / width;
  return function (x: number, y: number, level: unknown) {
    "ram";
    const channel = x === x >>> 0 && y === y >>> 0 && x < width && y < height ? channelOf[y * width + x] : chip.count;
    if (level !== ((level as number) & 255) || !(levels[channel] >= 0)) otherwise(x, y, level);
    else {
      if (uses.levels) levels[channel] = level;
      if (cells[channel] != cellOf[level]) {
        cells[channel] = cellOf[level];
        dirty[channel] = 1;
        chip._pending |= Pending.Some;
      }
    }
  };
}
