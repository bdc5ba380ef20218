// A clip's frames are base 64 in the text of one function, so in a flashed sketch they stay in flash. Each row fills whole
// pairs of characters, which makes that text an image too: one in which a pixel is such a pair.

import { countTo } from "../cells.js";
import type { Cells, NativeGraphics, StoredFrames } from "../types.js";

declare const E: {
  toUint8Array(bytes: string): Cells;
  toArrayBuffer(text: string): ArrayBuffer;
  toString(buffer: ArrayBuffer): string;
};
declare const Graphics: {
  createArrayBuffer(width: number, height: number, bits: number, options: object): NativeGraphics;
};
declare function atob(base64: string): string;

/** The bits in a pair of characters. */
export const ROW_UNIT = 12;

/** "A", which is six zeros. */
const BLANK = 65;

/** At a scale of exactly 1, `drawImage` reads every pixel of a row. At this one it reads only those that it draws. */
const AS_IT_IS = { scale: 0.99999999 };

interface Data {
  /** Its one string has a tilde, each frame that differs from all before it, and a blank pair. */
  text: (() => string[]) & Record<string, string | undefined>;
  /** The pairs in a row. */
  pairs: number;
  /** Which of those each frame is, if any is repeated. */
  order?: Cells;
}

/** Calling the function would copy its string into memory. Espruino keeps its code, which has the string, under this name. */
function textOf(data: Data): string {
  return data.text["\xffcod"] || data.text()[0];
}

export function frameBytes(clip: StoredFrames, frame: number): Cells {
  const data = clip.data as Data;
  const text = textOf(data);
  const length = data.pairs * clip.height * 2;
  const start = text.indexOf("~") + 1 + (data.order ? data.order[frame] : frame) * length;
  return E.toUint8Array(atob(text.substr(start, length + (length & 2))));
}

/** Only the part of a frame that shows is cut from the text and decoded, so the size of a clip costs no time. */
export function frameLoader(
  clip: StoredFrames,
  picture: Cells,
  columns: number,
  left: number,
  top: number,
): (frame: number) => void {
  const data = clip.data as Data;
  const text = textOf(data);
  const order = data.order;
  const bits = clip.bits;
  const height = clip.height;
  const above = Math.max(0, -top);
  const rows = Math.min(height, picture.length / columns - top) - above;
  // The part starts and ends between two pairs.
  let skipped = Math.max(0, -left);
  while ((skipped * bits) % ROW_UNIT) skipped--;
  let width = Math.min(clip.width, columns - left) - skipped;
  while ((width * bits) % ROW_UNIT) width++;
  if (rows <= 0 || width <= 0) return function () {};

  const pairs = (width * bits) / ROW_UNIT;
  const x = (-skipped * bits) / ROW_UNIT;
  const sheet = {
    width: data.pairs,
    height: height * clip.frames,
    bpp: 16,
    buffer: new Uint8Array(E.toArrayBuffer(text), text.indexOf("~") + 1),
  };
  // An odd pair is decoded only if another follows it.
  const characters = new Uint8Array(((pairs * rows + 1) >> 1) * 4).fill(BLANK);
  const part = Graphics.createArrayBuffer(pairs, rows, 16, { msb: true, buffer: characters.buffer });
  const options = { msb: false, buffer: picture.buffer };
  const canvas = Graphics.createArrayBuffer(columns, picture.length / columns, bits > 8 ? 16 : 8, options);
  const image: Record<string, unknown> = { width: width, height: rows, bpp: bits };
  // Some builds have colours of their own for so few bits.
  if (bits < 8) image.palette = countTo(16);
  left += skipped;
  top += above;
  return function (frame) {
    "ram";
    image.buffer = atob(
      E.toString(part.drawImage(sheet, x, -above - (order ? order[frame] : frame) * height, AS_IT_IS).buffer),
    );
    canvas.drawImage(image, left, top);
  };
}
