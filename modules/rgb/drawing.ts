// The methods of pixels that draw.

import { checkNumber, refuse } from "../../boards/check.js";
import { gather, gatherPart, packColors, storeLevels } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { checkRange } from "../core/picture.js";
import { Pending } from "../core/types.js";
import * as uses from "../core/uses.js";
import { drawBytes, setLevel } from "../layout/view.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { byteOf } from "./packed.js";
import type { Pixels, PixelView } from "./types.js";

function redOf(pixels: PixelView, pixel: number): number {
  return checkNumber(pixels._name, "pixel", pixel, 0, pixels.count - 1) * 3;
}

function setChecked(pixels: PixelView, pixel: number, color: Color): void {
  const red = redOf(pixels, pixel);
  const levels = checkColor(pixels, color);
  for (let part = 0; part < 3; part++) setLevel(pixels.channels, red + part, levels[part]);
}

/** Makes the `set` of pixels on one chip. As in the chip's own `set`, the usual case makes no call. */
function directSetter(pixels: PixelView): Pixels["set"] {
  const channelOf = pixels.channels._channelOf;
  const chip = pixels.channels._holders[0];
  const levels = chip._levels;
  const cells = chip._cells;
  const cellOf = chip._palette._cells;
  const dirty = chip._dirty;
  const count = pixels.count;
  return function (pixel, color) {
    "ram";
    if (color !== ((color as number) & 0xffffff) || pixel !== pixel >>> 0 || pixel >= count) {
      return setChecked(pixels, pixel, color);
    }
    const red = channelOf[pixel * 3];
    const green = channelOf[pixel * 3 + 1];
    const blue = channelOf[pixel * 3 + 2];
    if (uses.levels) {
      if (levels[red] < 0) return setChecked(pixels, pixel, color);
      levels[red] = color >> 16;
      levels[green] = (color >> 8) & 255;
      levels[blue] = color & 255;
      chip._edits++;
    }
    let cell = cellOf[color >> 16];
    if (cells[red] != cell) dirty[red] = 1;
    cells[red] = cell;
    cell = cellOf[(color >> 8) & 255];
    if (cells[green] != cell) dirty[green] = 1;
    cells[green] = cell;
    cell = cellOf[color & 255];
    if (cells[blue] != cell) dirty[blue] = 1;
    cells[blue] = cell;
    chip._pending |= Pending.Some;
  };
}

function writeChecked(pixels: PixelView, colors: ArrayLike<Color>, first = 0): void {
  if (!colors || typeof colors != "object" || !(colors.length >= 0)) refuse(pixels._name, "colors", "an array", colors);
  const view = pixels.channels;
  const end = checkRange(pixels, first, colors.length, 0);
  const packed = new Uint32Array(colors.length);
  const bytes = new Uint8Array(packed.buffer);
  if (packColors(colors, packed, bytes)) {
    gather(byteOf(pixels).subarray(0, colors.length * 3), view._bytes.subarray(first * 3), bytes, 0);
  } else {
    for (let i = 0; i < colors.length; i++) view._bytes.set(checkColor(pixels, colors[i]), (first + i) * 3);
  }
  drawBytes(view, first * 3, end * 3);
}

/** Makes `write`. A whole picture of numbers allocates nothing, and goes straight to a chip that the pixels fill. */
function writerOf(pixels: PixelView): Pixels["write"] {
  const view = pixels.channels;
  const packed: Cells = new Uint32Array(pixels.count);
  const bytes = new Uint8Array(packed.buffer);
  const levels = view._bytes;
  const chip = view._holders.length == 1 && view._holders[0].count == view.count && view._holders[0];
  let places: Cells;
  function findPlaces(): void {
    places = new Uint16Array(byteOf(pixels));
    if (chip) gather(view._parts[0]._map, places, byteOf(pixels), 0);
  }
  return function (colors, first) {
    "ram";
    const isWhole = first === undefined && colors && colors.length == packed.length;
    if (!isWhole || typeof colors != "object" || !packColors(colors, packed, bytes))
      return writeChecked(pixels, colors, first);
    if (!places) findPlaces();
    gather(places, levels, bytes, 0);
    if (!chip) return drawBytes(view, 0, levels.length);
    storeLevels(levels, 0, uses.levels && chip._levels, chip._cells, chip._palette._cells);
    chip._pending |= Pending.All;
    chip._edits++;
  };
}

/** @internal */
export function attachMethods(pixels: PixelView): void {
  const view = pixels.channels;
  if (uses.get) {
    pixels.get = function (pixel) {
      const red = redOf(pixels, pixel);
      let color = 0;
      for (let part = 0; part < 3; part++) color = (color << 8) | Math.round(view._levelOf(red + part));
      return color;
    };
  }
  if (uses.set) pixels.set = view._holders.length == 1 ? directSetter(pixels) : setChecked.bind(0, pixels);
  if (uses.write) pixels.write = writerOf(pixels);
  if (uses.fill) {
    pixels.fill = function (color, first = 0, count) {
      const end = checkRange(pixels, first, count, 0);
      gatherPart(pixels._partOf, view._bytes, new Uint8Array(checkColor(pixels, color)), first * 3, end * 3);
      drawBytes(view, first * 3, end * 3);
    };
  }
}
