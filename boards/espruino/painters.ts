import { countTo } from "../cells.js";
import type { Cells, NativeGraphics, Painter } from "../types.js";
import { gather, gatherPart, largest } from "./cells.js";

declare const E: { mapInPlace(from: Cells, to: Cells, table?: Cells): void };
declare const Graphics: {
  createArrayBuffer(width: number, height: number, bits: number, options: object): NativeGraphics;
};

export const FINEST_STEP = 8;
export const PERIOD_SAMPLES = 256;
export const LONGEST_SLIDE = 600;

/** Up to this many cells `fill` is the faster way. That covers the one 32-bit frame, which `mapInPlace` may misread. */
const SHORT_RUN = 32;

export function filler(cells: Cells): Painter {
  // Copying each cell onto the next spreads the first over them all, in half the time that `fill` takes.
  const rest = cells.length > SHORT_RUN && cells.subarray(1);
  return function (cell) {
    "ram";
    if (!rest) return cells.fill(cell);
    cells[0] = cell;
    E.mapInPlace(cells, rest);
  };
}

export function slider(cells: Cells, table: Cells, skip: number): Painter {
  return function (shift) {
    "ram";
    cells.set(table.subarray(shift + skip));
  };
}

export function gatherer(places: Cells, cells: Cells, table: Cells): Painter {
  return function (shift) {
    "ram";
    E.mapInPlace(places, cells, shift ? table.subarray(shift) : table);
  };
}

/** An image's pixels of this value are not drawn. */
export const CLEAR = 255;

/**
 * Drawing an image through a palette is a look-up, and up to five times as quick as `mapInPlace`. The image must have
 * bytes, and the palette 256 cells of 16 bits in one piece of memory; or else this returns nothing. `cells` start their buffer.
 */
function imagePainter(bytes: Cells, cells: Cells, palette: Cells, transparent?: number): Painter | undefined {
  const width = bytes.length;
  const isImage = width > SHORT_RUN && bytes instanceof Uint8Array && !(cells instanceof Uint32Array);
  if (!isImage || !(palette instanceof Uint16Array) || palette.length != 256) return;
  const image: Record<string, unknown> = { width: width, height: 1, bpp: 8, buffer: bytes, palette: palette };
  const options = { msb: false, buffer: cells.buffer };
  const canvas = Graphics.createArrayBuffer(width, 1, cells instanceof Uint8Array ? 8 : 16, options);
  if (transparent) image.transparent = transparent;
  try {
    canvas.drawImage(image, 0, 0);
  } catch {
    return;
  }
  return function () {
    "ram";
    canvas.drawImage(image, 0, 0);
  };
}

export function translator(places: Cells, cells: Cells, table: Cells): Painter {
  return imagePainter(places, cells, table) || gatherer(places, cells, table);
}

export const stillTranslator = translator;

/** Up to this many levels are two palettes' worth of duties. Each is drawn through an image that is clear for the other's. */
const MOST_LEVELS = 2 * CLEAR;

/** Draws the cells whose places are among the `CLEAR` from `first` on. */
function pagePainter(places: Cells, cells: Cells, duties: Cells, first: number): Painter | undefined {
  const inPage = new Uint8Array(3 * CLEAR).fill(CLEAR);
  const image = new Uint8Array(places.length);
  inPage.set(countTo(CLEAR), CLEAR);
  gather(places, image, inPage, CLEAR - first);
  return imagePainter(image, cells, duties.subarray(first, first + 256), CLEAR);
}

export const LIKES_WIDE_CELLS = true;

export function stillGatherer(places: Cells, cells: Cells, table: Cells): Painter {
  const fits = !(cells as Uint8Array).byteOffset && largest(places) < MOST_LEVELS;
  const high = fits && pagePainter(places, cells, table, CLEAR);
  const low = high && pagePainter(places, cells, table, 0);
  if (!low) return gatherer(places, cells, table);
  return function () {
    "ram";
    low(0);
    high(0);
  };
}

function imageMapper(places: Cells, levels: Cells, cells: Cells, table: Cells): Painter | undefined {
  if (levels.length > MOST_LEVELS) return;
  const duties = new Uint16Array(MOST_LEVELS + 1);
  const translate = imagePainter(levels, duties, table);
  const low = translate && pagePainter(places, cells, duties, 0);
  const high = low && levels.length > CLEAR && pagePainter(places, cells, duties, CLEAR);
  if (!low) return;
  return function () {
    "ram";
    translate(0);
    low(0);
    if (high) high(0);
  };
}

export function mapper(places: Cells, levels: Cells, cells: Cells, table: Cells): (first: number, end: number) => void {
  const count = places.length;
  const mapped = new Uint8Array(count);
  let drawWhole: Painter | false | undefined;
  return function (first, end) {
    "ram";
    if (end - first == count && drawWhole === undefined) drawWhole = imageMapper(places, levels, cells, table) || false;
    if (drawWhole && end - first == count) drawWhole(0);
    else {
      gatherPart(places, mapped, levels, first, end);
      gatherPart(mapped, cells, table, first, end);
    }
  };
}
