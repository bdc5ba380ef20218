// A clip's frames are base 64 in the text of one function, so in a flashed sketch they stay in flash.

import { countTo } from "../cells.js";
import type { Cells, NativeGraphics, StoredFrames } from "../types.js";

declare const E: { toUint8Array(bytes: string): Cells };
declare const Graphics: {
  createArrayBuffer(width: number, height: number, bits: number, options: object): NativeGraphics;
};
declare function atob(base64: string): string;

/** Four characters of base 64 have this many. */
const BITS_PER_GROUP = 24;

interface Data {
  /** Its one string has a tilde, and then `stride` characters for each frame that differs from all before it. */
  text: (() => string[]) & Record<string, string | undefined>;
  stride: number;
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
  const start = text.indexOf("~") + 1 + (data.order ? data.order[frame] : frame) * data.stride;
  return E.toUint8Array(atob(text.substr(start, data.stride)));
}

export function frameLoader(
  clip: StoredFrames,
  picture: Cells,
  columns: number,
  left: number,
  top: number,
): (frame: number) => void {
  const data = clip.data as Data;
  const text = textOf(data);
  const stride = data.stride;
  const order = data.order;
  const options = { msb: true, buffer: picture.buffer };
  const canvas = Graphics.createArrayBuffer(columns, picture.length / columns, clip.bits > 8 ? 16 : 8, options);
  const rowBits = clip.width * clip.bits;
  // Only the rows that show are decoded, from the nearest that starts a group of base 64.
  let skipped = Math.max(0, -top);
  while ((skipped * rowBits) % BITS_PER_GROUP) skipped--;
  const height = Math.min(clip.height, picture.length / columns - top) - skipped;
  const start = text.indexOf("~") + 1 + ((skipped * rowBits) / BITS_PER_GROUP) * 4;
  const length = Math.ceil((height * rowBits) / BITS_PER_GROUP) * 4;
  const image: Record<string, unknown> = { width: clip.width, height: height, bpp: clip.bits };
  // Some builds have colours of their own for so few bits.
  if (clip.bits < 8) image.palette = countTo(16);
  top += skipped;
  if (height <= 0) return function () {};
  return function (frame) {
    "ram";
    image.buffer = atob(text.substr(start + (order ? order[frame] : frame) * stride, length));
    canvas.drawImage(image, left, top);
  };
}
