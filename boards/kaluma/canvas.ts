// Drawing text.

import type { Canvas, Cells, NativeGraphics } from "../types.js";

declare const global: {
  require(name: string): { BufferedGraphicsContext: new (w: number, h: number, options: object) => NativeGraphics };
};

/** The runtime's font: the columns from one character to the next, and the rows of a capital and of a small letter. */
export const FONT_ADVANCE = 6;
export const FONT_ROWS = 7;
export const FONT_SMALL_ROWS = 5;

/** Whether a string holds bytes, and not UTF-16. */
export const HAS_BYTE_STRINGS = false;

const BASE_64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Makes a context of 16 bits a pixel, which draws in 1 at first. In its buffer the high byte comes first. */
export function createBuffered(width: number, height: number): NativeGraphics {
  // By way of `global`, so that no bundler or upload tool goes looking for the module.
  return new (global.require("graphics").BufferedGraphicsContext)(width, height, { bpp: 16 });
}

/** Makes a graphics context whose colours are levels. */
export function createCanvas(width: number, height: number): Canvas {
  const graphics = createBuffered(width, height);
  const levels = new Uint8Array(width * height);
  return {
    _graphics: graphics,
    _cells: levels,
    _levels: function () {
      const buffer: Uint8Array = graphics.buffer;
      for (let i = levels.length; i--;) levels[i] = buffer[2 * i] ? 255 : buffer[2 * i + 1];
      return levels;
    },
    _slide: function (columns) {
      graphics.buffer.copyWithin(0, 2 * columns);
      graphics.setFillColor(0);
      graphics.fillRect(width - columns, 0, columns, height);
    },
    _drawLetter: function (letter, x, y) {
      graphics.drawText(x, y, letter);
    },
    _stamp: function (shape, left, top, level) {
      for (let row = shape.length; row--;) {
        for (let bits = BASE_64.indexOf(shape[row]), x = left + 5; bits; bits >>= 1, x--) {
          if (bits & 1) graphics.setPixel(x, top + row, level);
        }
      }
    },
  };
}

/** The sum of the entries that a table has for the characters of an ASCII text. */
export function sumOver(text: string, table: Cells): number {
  let sum = 0;
  for (let i = text.length; i--;) sum += table[text.charCodeAt(i)];
  return sum;
}
