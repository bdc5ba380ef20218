import type { Canvas, Cells, NativeGraphics } from "../types.js";

/** Most of its methods return it. */
type Chained = { setColor(level: number): NativeGraphics } & NativeGraphics;

declare const Graphics: { createArrayBuffer(width: number, height: number, bits: number): Chained };
declare const E: {
  mapInPlace(from: Cells, to: Cells, table: Cells): void;
  sum(values: Cells): number;
  toUint8Array(text: string, last: number): Cells;
};
declare function atob(base64: string): string;

export const FONT_ADVANCE = 4;
export const FONT_ROWS = 5;
export const FONT_SMALL_ROWS = 4;

export const HAS_BYTE_STRINGS = true;

export function createCanvas(width: number, height: number): Canvas {
  const graphics = Graphics.createArrayBuffer(width, height, 8);
  const levels = new Uint8Array(graphics.buffer);
  const image = { width: 6, height: 0, transparent: 0, buffer: "" };
  return {
    _graphics: graphics,
    _cells: levels,
    _levels: function () {
      return levels;
    },
    _slide: function (columns) {
      levels.set(levels.subarray(columns));
      graphics.clearRect(width - columns, 0, width, height);
    },
    _drawLetter: function (letter, x, y) {
      graphics.setColor(1).drawString(letter, x, y);
    },
    _stamp: function (shape, x, y, level) {
      // An image's rows follow each other with no gap, so a shape is one as it stands. The blank rows fill its last byte.
      image.height = shape.length + 1;
      image.buffer = atob(shape + "AAA");
      graphics.setColor(level).drawImage(image, x, y);
    },
  };
}

export function sumOver(text: string, table: Cells): number {
  // With a 0 on the end, these are a copy and never empty.
  const codes = E.toUint8Array(text, 0);
  E.mapInPlace(codes, codes, table);
  return E.sum(codes);
}
