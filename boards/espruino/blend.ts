// Laying one picture on another in native calls. ../blend.ts says what each function does.

import * as plain from "../blend.js";
import { countTo } from "../cells.js";
import { Share } from "../types.js";
import type { Cells, NativeGraphics } from "../types.js";
import { CLEAR } from "./painters.js";

declare const E: { mapInPlace(from: Cells, to: Cells, table?: Cells): void };
declare const Graphics: {
  createArrayBuffer(width: number, height: number, bits: number, options: object): NativeGraphics;
};

function canvasOn(cells: Cells, width: number, bits: number, msb: boolean): NativeGraphics {
  return Graphics.createArrayBuffer(width, (cells.byteLength * 8) / bits / width, bits, {
    msb: msb,
    buffer: cells.buffer,
  });
}

function imageOf(cells: Cells, width: number, height: number, palette?: Cells, transparent?: number): object {
  return {
    width: width,
    height: height,
    bpp: palette ? 8 : 16,
    buffer: cells.buffer,
    palette: palette,
    transparent: transparent,
  };
}

/**
 * Makes the function that puts the cells of `work`, from `first` on, where `to` says. An image takes 255 of them as its
 * palette, and is clear for the others.
 */
function scatterer(work: Cells, to: Cells, cells: Cells, first: number): () => void {
  "ram";
  const count = cells.length;
  const entries = new Uint8Array(count).fill(CLEAR);
  for (let i = Math.min(CLEAR, to.length - first); i--;) entries[to[first + i]] = i;
  const canvas = canvasOn(cells, count, (cells.byteLength * 8) / count, false);
  const page = imageOf(entries, count, 1, work.subarray(first, first + 256), CLEAR);
  const rest = first + CLEAR < to.length && scatterer(work, to, cells, first + CLEAR);
  return function () {
    "ram";
    canvas.drawImage(page, 0, 0);
    if (rest) rest();
  };
}

/**
 * Has `blend` work on a copy of the cells in `work`, in the order of `to`. Returns nothing if that fails: a palette must be
 * in one piece of memory, which a crowded heap may not have.
 */
function inOrder(work: Cells, to: Cells | undefined, cells: Cells, blend: () => void): (() => void) | undefined {
  const from = to || cells;
  const table = to && cells;
  const putBack = to
    ? scatterer(work, to, cells, 0)
    : function () {
        "ram";
        E.mapInPlace(work, cells);
      };
  function draw(): void {
    "ram";
    E.mapInPlace(from, work, table);
    blend();
    putBack();
  }
  try {
    draw();
    return draw;
  } catch {
    return;
  }
}

/** 32 rows of 256. A duty's place in a row has it plus 0 to 15, and in the later rows plus 16 times that, up to 255. */
let sums: Cells;
/** For each duty, the row that adds its low four bits; and the one that adds its high four. */
let lowRows: Cells;
let highRows: Cells;

function createSums(): void {
  const ramp = new Uint8Array(512).fill(255);
  ramp.set(countTo(256));
  sums = new Uint8Array(32 * 256);
  lowRows = new Uint16Array(256);
  highRows = new Uint16Array(256);
  for (let i = 16; i--;) {
    sums.set(ramp.subarray(i, i + 256), i * 256);
    sums.set(ramp.subarray(i * 16, i * 16 + 256), (16 + i) * 256);
    lowRows.set(countTo(16), i * 16);
    highRows.subarray(i * 16, i * 16 + 16).fill(16 + i);
  }
}

/** No native call adds two arrays. But a row drawn as a duty's high byte makes it a place in a table, which has the sum. */
function tableAdder(top: Cells, to: Cells | undefined, cells: Cells): (() => void) | undefined {
  if (!sums) createSums();
  const count = top.length;
  const work = new Uint16Array(count + 256);
  const places = work.subarray(0, count);
  const canvas = canvasOn(places, 2, 8, false);
  const low = imageOf(top, top.byteLength / count, count, lowRows);
  const high = imageOf(top, top.byteLength / count, count, highRows);
  return inOrder(work, to, cells, function () {
    "ram";
    canvas.drawImage(low, 1, 0);
    E.mapInPlace(places, places, sums);
    canvas.drawImage(high, 1, 0);
    E.mapInPlace(places, places, sums);
  });
}

export function adder(top: Cells, to: Cells | undefined, cells: Cells, most: number): () => void {
  return (most < 256 && tableAdder(top, to, cells)) || plain.adder(top, to, cells, most);
}

export function coverer(top: Cells, to: Cells | undefined, cells: Cells, isPixels: boolean): () => void {
  const count = top.length;
  const width = isPixels ? 3 : count;
  const work = new Uint16Array(count + 256);
  const wide = new Uint16Array(count);
  const lit = new Uint8ClampedArray(count) as unknown as Cells;
  // An image of 16 bits is read with its high byte first, so the canvas is written that way too.
  const canvas = canvasOn(work.subarray(0, count), width, 16, true);
  const image = imageOf(wide, width, count / width, undefined, 0);
  // With a row for each pixel, drawing this to either side blacks out the other two parts of one that is lit.
  const shade = isPixels && imageOf(lit, width, count / width, new Uint16Array(256), 0);
  function cover(): void {
    "ram";
    if (shade) {
      lit.set(top);
      canvas.drawImage(shade, -2, 0).drawImage(shade, -1, 0).drawImage(shade, 1, 0).drawImage(shade, 2, 0);
    }
    wide.set(top);
    canvas.drawImage(image, 0, 0);
  }
  return inOrder(work, to, cells, cover) || plain.coverer(top, to, cells, isPixels);
}

/** Each number holds two duties, so this takes half the turns. The weights come to 256, so each result is a high byte. */
function weigh(mixed: Cells, top: Cells, topWeight: number, weight: number): void {
  "ram";
  for (let i = top.length; i--;) mixed[i] = mixed[i] * weight + top[i] * topWeight;
}

function inPairs(cells: Cells): Cells {
  const pairs = new Uint32Array((cells.length + 1) >> 1);
  new Uint16Array(pairs.buffer).set(cells);
  return pairs;
}

export function mixer(top: Cells, cells: Cells, most: number): (share: number) => void {
  if (most > 255) return plain.mixer(top, cells, most);
  const tops = inPairs(top);
  const mixed = inPairs(top);
  const duties = new Uint16Array(mixed.buffer);
  const highBytes = new Uint8Array(mixed.buffer).subarray(1);
  const even = new Uint16Array(countTo(cells.length + 1));
  weigh(new Uint32Array(even.buffer, 0, tops.length), tops, 0, 2);
  return function (share) {
    "ram";
    const weight = share >> (Share.Bits - 8);
    duties.set(cells);
    weigh(mixed, tops, weight, 256 - weight);
    E.mapInPlace(even, cells, highBytes);
  };
}
