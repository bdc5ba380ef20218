// Reading the frames of a clip. Its `data` is an array of their bytes.

import type { Cells, StoredFrames } from "../types.js";

/** A row of a frame has a whole number of times this many bits. */
export const ROW_UNIT = 1;

export function frameBytes(clip: StoredFrames, frame: number): Cells {
  return (clip.data as Cells[])[frame];
}

/** For each byte of 2 or 4 bits a pixel, the word that has a byte for each of those pixels. */
function spreadOf(bits: number): Cells {
  const spread: number[] = [];
  for (let byte = 0; byte < 256; byte++) {
    for (let shift = 0; shift < 8; shift += bits)
      spread[byte] = (spread[byte] << 8) | ((byte >> shift) & ((1 << bits) - 1));
  }
  return spread as ArrayLike<number> as Cells;
}

/**
 * Unpacks only the bytes that the rows have. A pixel's place, moved right by `shift`, is its byte's. All are arguments, which
 * Kaluma reads far sooner than an outer function's variables.
 */
function unpack(
  bytes: Cells,
  words: Cells,
  spread: Cells,
  shift: number,
  start: number,
  length: number,
  apart: number,
  rows: number,
): void {
  for (let i = 0, end; rows-- > 0; start += apart) {
    if (i < start >> shift) i = start >> shift;
    for (end = (start + length - 1) >> shift; i <= end; i++) words[i] = spread[bytes[i]];
  }
}

function copyRows(
  work: Cells,
  start: number,
  length: number,
  apart: number,
  rows: number,
  at: number,
  step: number,
): void {
  for (; rows-- > 0; start += apart, at += step) work.copyWithin(at, start, start + length);
}

/**
 * Makes the function that copies a frame into `picture`, which has `columns` columns and 8 bits to a cell, or 16 if the
 * clip has. The frame's top left corner goes at `left` and `top`, and what falls outside is cut off.
 */
export function frameLoader(
  clip: StoredFrames,
  picture: Cells,
  columns: number,
  left: number,
  top: number,
): (frame: number) => void {
  const bits = clip.bits;
  const size = bits > 8 ? 2 : 1;
  const target = new Uint8Array(picture.buffer);
  // Only within one array can a row be copied natively, so this has room for a frame and, after that, the picture.
  const end = clip.width * clip.height * size + 3;
  const work = new Uint8Array((end + target.length + 3) & ~3);
  const placed = work.subarray(end, end + target.length);
  const spread = bits < 8 && spreadOf(bits);
  const words = new (bits < 4 ? Uint32Array : Uint16Array)(work.buffer);
  const x = Math.max(left, 0);
  const y = Math.max(top, 0);
  const from = ((y - top) * clip.width + x - left) * size;
  const to = end + (y * columns + x) * size;
  const frameRow = clip.width * size;
  const pictureRow = columns * size;
  let length = (Math.min(left + clip.width, columns) - x) * size;
  let rows = length > 0 ? Math.min(top + clip.height, picture.length / columns) - y : 0;
  // Whole rows go in one copy.
  if (rows > 0 && !left && clip.width == columns) {
    length *= rows;
    rows = 1;
  }
  return function (frame) {
    const bytes = (clip.data as Cells[])[frame];
    if (spread) unpack(bytes, words, spread, 4 / bits, from, length, frameRow, rows);
    else work.set(bytes);
    copyRows(work, from, length, frameRow, rows, to, pictureRow);
    target.set(placed);
  };
}
