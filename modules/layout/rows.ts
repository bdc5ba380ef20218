import { checkNumber } from "../../boards/check.js";
import { Pending } from "../core/types.js";
import * as uses from "../core/uses.js";
import { announce } from "./announce.js";
import type { Arrangeable, View } from "./types.js";

/** Sets what is at a place of a matrix: a level, or a colour. */
type PixelSetter = (x: number, y: number, value: unknown) => void;

interface Rows extends Arrangeable {
  width: number;
  height: number;
  set(index: number, value: unknown): void;
  setPixel: PixelSetter;
}

const NAME = "matrix";

/** Makes the `setPixel` that goes by way of a matrix's `set`. */
function checkedSetter(rows: Rows, width: number, height: number): PixelSetter {
  return function (x, y, value) {
    "ram";
    if (x !== x >>> 0 || x >= width) checkNumber(NAME, "x", x, 0, width - 1);
    if (y !== y >>> 0 || y >= height) checkNumber(NAME, "y", y, 0, height - 1);
    rows.set(y * width + x, value);
  };
}

/** Makes the `setPixel` of plain LEDs on one chip. As in the chip's own `set`, the usual case makes no call. */
function directSetter(view: View, width: number, otherwise: PixelSetter): PixelSetter {
  const channelOf = view._channelOf;
  const chip = view._wired[0];
  const levels = chip._levels;
  const cells = chip._cells;
  const cellOf = chip._curve._cells;
  const dirty = chip._dirty;
  const count = chip.count;
  const height = view.count / width;
  return function (x: number, y: number, level: unknown) {
    "ram";
    const channel = x === x >>> 0 && y === y >>> 0 && x < width && y < height ? channelOf[y * width + x] : count;
    if (level !== ((level as number) & 255) || !(uses.levels ? levels[channel] >= 0 : channel < count))
      otherwise(x, y, level);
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

/** @internal Makes a matrix of a layout, or of pixels, whose LEDs come row by row. */
export function inRows(leds: Arrangeable, width: number): Arrangeable {
  const rows = leds as Rows & View;
  rows._columns = width;
  rows.width = width;
  rows.height = rows.count / width;
  if (uses.setPixel) {
    const checked = checkedSetter(rows, width, rows.height);
    rows.setPixel = uses.shortcuts && rows._wired && !rows._wired[1] ? directSetter(rows, width, checked) : checked;
  }
  if (uses.preview) announce(rows, NAME);
  return rows;
}
