import { types } from "node:util";
import { times } from "../../chips/support.js";
import { type BoardValue, bytesOf, type Realm } from "../realm.js";

/** In an image's header, these bits of the depth say that a transparent colour follows, and a palette. */
const HAS_TRANSPARENT = 0x80;
const HAS_PALETTE = 0x40;

export interface Image {
  width: number;
  height: number;
  bpp: number;
  transparent?: number;
  palette?: ArrayLike<number>;
  /** The pixels, row after row with no gap, the first in the highest bits. */
  data: Uint8Array;
}

function toBytes(data: unknown): Uint8Array | undefined {
  if (typeof data === "string") return Buffer.from(data, "latin1");
  return types.isArrayBuffer(data) || ArrayBuffer.isView(data) ? bytesOf(data) : undefined;
}

function fromHeader(bytes: Uint8Array): Image {
  const [width, height, depth] = bytes;
  const bpp = depth & ~(HAS_TRANSPARENT | HAS_PALETTE);
  const start = depth & HAS_TRANSPARENT ? 4 : 3;
  const colors = depth & HAS_PALETTE ? 1 << bpp : 0;
  return {
    width,
    height,
    bpp,
    transparent: depth & HAS_TRANSPARENT ? bytes[3] : undefined,
    palette: colors
      ? times(colors, (index) => bytes[start + 2 * index] | (bytes[start + 2 * index + 1] << 8))
      : undefined,
    data: bytes.subarray(start + 2 * colors),
  };
}

/** Reads an image in any of its forms: an object, a Graphics with a buffer, or bytes that start with a header. */
export function readImage(realm: Realm, given: BoardValue): Image {
  const bytes = toBytes(given);
  if (!bytes && (typeof given !== "object" || !given)) throw realm.error("First argument must be Object or String");
  const image = bytes
    ? fromHeader(bytes)
    : {
        width: given.getWidth?.() ?? given.width,
        height: given.getHeight?.() ?? given.height,
        bpp: given.getBPP?.() ?? (given.bpp || 1),
        transparent: given.transparent,
        palette: given.palette,
        data: toBytes(given.buffer)!,
      };
  if (!image.data || !(image.width > 0 && image.height > 0)) throw realm.error("Expecting valid Image");
  return image;
}

/** The value of a pixel of one of an image's frames. */
export function pixelAt({ width, height, bpp, data }: Image, frame: number, x: number, y: number): number {
  let value = 0;
  let bit = 8 * frame * Math.ceil((width * height * bpp) / 8) + (y * width + x) * bpp;
  for (let left = bpp; left--; bit++) value = (value << 1) | ((data[bit >> 3] >> (7 - (bit & 7))) & 1);
  return value;
}

/**
 * Along one axis, the places from 0 up to `room` that an image covers, each with the pixel that it shows. The image is
 * `extent` long and starts at `start`. Espruino steps through it in 256ths of a pixel, out from its middle.
 */
export function placesOf(start: number, extent: number, scale: number, room: number): [place: number, pixel: number][] {
  const step = Math.trunc(256 / scale);
  const length = Math.trunc(0.5 + scale * extent);
  const origin = extent * 128 - Math.trunc((1 + step * length) / 2);
  const first = Math.max(0, start);
  return times(Math.max(0, Math.min(room, start + length) - first), (i): [number, number] => [
    first + i,
    (origin + step * (first + i - start)) >> 8,
  ]).filter(([, pixel]) => pixel >= 0 && pixel < extent);
}

/** The string that holds these pixels as an image's data. */
export function packPixels(pixels: number[], bpp: number): string {
  const bytes = Buffer.alloc(Math.ceil((pixels.length * bpp) / 8));
  for (let bit = 0; bit < pixels.length * bpp; bit++) {
    bytes[bit >> 3] |= ((pixels[Math.floor(bit / bpp)] >> (bpp - 1 - (bit % bpp))) & 1) << (7 - (bit & 7));
  }
  return bytes.toString("latin1");
}

/** `Graphics.createImage`: a line of text for each row, in which all but a space and a full stop is lit. */
export function createImage(realm: Realm, text: unknown): object {
  if (typeof text !== "string") throw realm.error("Expecting String", "TypeError");
  const rows = text.replace(/^\n|\n$/g, "").split("\n");
  const width = Math.max(...rows.map((row) => row.length));
  const pixels = [...rows.map((row) => row.padEnd(width)).join("")].map((character) =>
    Number(!" .".includes(character)),
  );
  return realm.object({ width, height: rows.length, buffer: packPixels(pixels, 1) });
}
