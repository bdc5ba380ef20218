// The methods of pixels that draw.

import { checkNumber, refuse } from "../../boards/check.js";
import { packer } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { checkRange } from "../core/picture.js";
import { Pending } from "../core/types.js";
import * as uses from "../core/uses.js";
import { setLevel, writerOf } from "../layout/methods.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { lanesOf, pack } from "./lanes.js";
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
  const chip = pixels.channels._wired[0];
  const levels = chip._levels;
  const cells = chip._cells;
  const cellOf = chip._curve._cells;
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

function packedColor(pixels: PixelView, color: Color): number {
  const levels = checkColor(pixels, color);
  return pack(levels[0], levels[1], levels[2]);
}

/** @internal Room for a colour for each pixel, which `_drawPacked` then draws. */
export function packedOf(pixels: PixelView): Cells {
  if (!pixels._packed) {
    pixels._packed = new Uint32Array(pixels.count);
    pixels._drawPacked = writerOf(pixels.channels, new Uint8Array(pixels._packed.buffer), lanesOf(pixels));
  }
  return pixels._packed;
}

function writeChecked(pixels: PixelView, colors: ArrayLike<Color>, first = 0): void {
  if (!colors || typeof colors != "object" || !(colors.length >= 0)) refuse(pixels._name, "colors", "an array", colors);
  const end = checkRange(pixels, first, colors.length, 0);
  const packed = new Uint32Array(colors.length);
  if (!packer(packed)(colors)) for (let i = 0; i < colors.length; i++) packed[i] = packedColor(pixels, colors[i]);
  packedOf(pixels).set(packed, first);
  pixels._drawPacked!(first * 3, end * 3);
}

/** Makes `write`. A whole picture of numbers allocates nothing. */
function writeOf(pixels: PixelView): Pixels["write"] {
  const count = pixels.count;
  let packAll: (colors: ArrayLike<unknown>) => boolean;
  return function (colors, first) {
    "ram";
    const isWhole = first === undefined && colors && colors.length == count && typeof colors == "object";
    if (isWhole && (packAll = packAll || packer(packedOf(pixels)))(colors)) pixels._drawPacked!(0, count * 3);
    else writeChecked(pixels, colors, first);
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
  if (uses.set)
    pixels.set = uses.shortcuts && !(uses.mixing && view._wired[1]) ? directSetter(pixels) : setChecked.bind(0, pixels);
  if (uses.write) pixels.write = writeOf(pixels);
  if (uses.fill) {
    pixels.fill = function (color, first = 0, count) {
      const end = checkRange(pixels, first, count, 0);
      packedOf(pixels).fill(packedColor(pixels, color), first, end);
      pixels._drawPacked!(first * 3, end * 3);
    };
  }
}
