// Writing a clip as the module that a sketch imports. modules/clips/types.ts has the other side of this.

import { join } from "node:path";
import type { Runtime } from "../../sim/machine.js";
import { FLAGS_FILE } from "../library/catalogue.js";
import { LIBRARY } from "../library/paths.js";
import { paletteOf } from "./palette.js";
import { BadPicture, type Frame, type Reel } from "./reel.js";
import { cellsOf, fitted, scaled } from "./resize.js";
import { MOST_COLORS, type Settings } from "./settings.js";

/** What a clip takes of a board. */
export interface Weight {
  width: number;
  height: number;
  frames: number;
  colors: number;
  /** How many of its frames differ, and the bytes of each. */
  distinct: number;
  frameBytes: number;
}

/** The expression for a clip, and what that takes. */
interface Version {
  code: string;
  weight: Weight;
}

/** Any level times this is a grey. */
const GREY = 0x10101;
/** Scaling makes new colours by the thousand, which no eye misses. */
const SCALED_COLORS = 256;
/** Far more than any board can hold. */
const MOST_PIXELS = 8e6;
const MOST_FRAMES = 20000;

type Values = Uint8Array | Uint16Array | Uint32Array;

const base64 = ({ buffer }: Values): string => Buffer.from(buffer).toString("base64");

/** The expression for some bytes, and on Espruino `zeros` more. Kaluma's `atob` gives bytes, and Espruino's a string. */
function bytesOn(runtime: Runtime, values: Values, zeros = 0): string {
  const decoded = `atob("${base64(values)}")`;
  if (runtime === "kaluma") return decoded;
  return `E.toUint8Array(${decoded}${zeros > 0 ? `,{data:0,count:${zeros}}` : ""})`;
}

/** How each runtime keeps pixels: the bits that one may have, and the bits that each row is filled up to a multiple of. */
const PACKING = { kaluma: { depths: [2, 4, 8, 16], rowUnit: 1 }, espruino: { depths: [2, 4, 8, 12], rowUnit: 12 } };

/** The expression for a clip's `data`, as a runtime's frames.ts in boards/ reads it. `order` is that of the `distinct` frames. */
function dataOn(runtime: Runtime, distinct: string[], order: number[], rowBits: number, height: number): string {
  const hasRepeats = distinct.length < order.length;
  if (runtime === "kaluma") {
    const frames = `[${distinct.map((frame) => `atob("${frame}")`)}]`;
    return hasRepeats ? `[${order}].map(function(place){return this[place]},${frames})` : frames;
  }
  const places = hasRepeats ? `,order:new Uint16Array(${bytesOn(runtime, Uint16Array.from(order))}.buffer)` : "";
  const text = distinct.map((frame) => frame.slice(0, (rowBits * height) / 6)).join("");
  // Without the brackets, Espruino would read the string into memory as it made the function.
  return `{text:function(){return["~${text}AA"]},pairs:${rowBits / PACKING.espruino.rowUnit}${places}}`;
}

function finished(reel: Reel, { frame: cell, fit }: Settings): { frames: Frame[]; isScaled: boolean } {
  const frames: Frame[] = [];
  let isScaled = false;
  for (const whole of reel.frames) {
    for (const frame of cell ? cellsOf(whole, cell) : [whole]) {
      const { width, height } = fit ? fitted(frame, fit) : frame;
      if (width * height * (frames.length + 1) > MOST_PIXELS) {
        throw new BadPicture(
          `At ${width} by ${height}, this clip has over ${MOST_PIXELS / 1e6} million pixels, which no board has the memory for. ` +
            'Scale it down by adding, say, with { fit: "16x9" } to its import.',
        );
      }
      if (frames.length === MOST_FRAMES)
        throw new BadPicture(`This clip has over ${MOST_FRAMES} frames, which no board has the memory for.`);
      isScaled = width !== frame.width || height !== frame.height;
      const pixels = isScaled ? scaled(frame, { width, height }) : frame.pixels.slice();
      frames.push({ width, height, pixels, milliseconds: frame.milliseconds });
    }
  }
  return { frames, isScaled };
}

function packed(
  { width, height, pixels }: Frame,
  placeOf: (color: number) => number,
  bits: number,
  rowBits: number,
): Uint8Array {
  if (bits === 16) return new Uint8Array(new Uint16Array(pixels.map(placeOf)).buffer);
  const bytes = new Uint8Array(Math.ceil((height * rowBits) / 8));
  for (let i = 0; i < pixels.length; i++) {
    const bit = Math.floor(i / width) * rowBits + (i % width) * bits;
    const inTwo = placeOf(pixels[i]) << (16 - bits - (bit & 7));
    bytes[bit >> 3] |= inTwo >> 8;
    bytes[(bit >> 3) + 1] |= inTwo;
  }
  return bytes;
}

function brightnessOf(color: number): number {
  return Math.round(0.299 * (color >> 16) + 0.587 * ((color >> 8) & 255) + 0.114 * (color & 255));
}

/** The expression for a clip, in which `placeOf` finds each of the frames' colours among `colors`. */
function written(
  frames: Frame[],
  repeat: number,
  colors: number[],
  placeOf: (color: number) => number,
  runtime: Runtime,
): Version {
  const { width, height, milliseconds } = frames[0];
  const { depths, rowUnit } = PACKING[runtime];
  const bits = depths.find((each) => colors.length <= 2 ** each)!;
  const rowBits = Math.ceil((width * bits) / rowUnit) * rowUnit;

  const distinct = new Map<string, number>();
  const order = frames.map((each) => {
    const frame = base64(packed(each, placeOf, bits, rowBits));
    if (!distinct.has(frame)) distinct.set(frame, distinct.size);
    return distinct.get(frame)!;
  });
  let period = 0;
  const starts = frames.map((frame) => (period += frame.milliseconds) - frame.milliseconds);
  const members = [
    `width:${width},height:${height},frames:${frames.length},period:${Number(period.toFixed(6))},bits:${bits}`,
    repeat < Infinity && `repeat:${repeat}`,
    frames.some((frame) => frame.milliseconds !== milliseconds) && `starts:[${starts},${period}]`,
    `levels:${bytesOn(runtime, Uint8Array.from(colors, brightnessOf), 256 - colors.length)}`,
    colors.some((color) => color % GREY) &&
      `colors:new Uint32Array(${bytesOn(runtime, Uint32Array.from(colors))}.buffer)`,
    `data:${dataOn(runtime, [...distinct.keys()], order, rowBits, height)}`,
  ];
  const frameBytes = Math.ceil((height * rowBits) / 8);
  return {
    code: `{${members.filter(Boolean)}}`,
    weight: { width, height, frames: frames.length, colors: colors.length, distinct: distinct.size, frameBytes },
  };
}

/** A clip as it is, and if it has colours, as the levels that plain LEDs show of it. */
export function versionsOf(reel: Reel, settings: Settings, runtime: Runtime): { whole: Version; plain?: Version } {
  const { frames, isScaled } = finished(reel, settings);
  const { colors, places } = paletteOf(
    frames.map(({ pixels }) => pixels),
    settings.colors ?? (isScaled ? SCALED_COLORS : MOST_COLORS),
  );
  const whole = written(frames, reel.repeat, colors, (color) => places[color], runtime);
  if (!colors.some((color) => color % GREY)) return { whole };
  const greys = [...new Set(colors.map((color) => brightnessOf(color) * GREY))];
  const amongGreys = colors.map((color) => greys.indexOf(brightnessOf(color) * GREY));
  return { whole, plain: written(frames, reel.repeat, greys, (color) => amongGreys[places[color]], runtime) };
}

/** The module for a clip. The bundler keeps the plain version in a sketch that has no pixels, and otherwise the whole one. */
export function moduleOf({ whole, plain }: ReturnType<typeof versionsOf>): string {
  const flag = plain ? `import{pixels}from${JSON.stringify(join(LIBRARY, FLAGS_FILE))};` : "";
  const clip = plain ? `pixels?${whole.code}:${plain.code}` : whole.code;
  // In a function of their own, the frames are one copy fewer for Espruino's REPL to hold.
  return `${flag}function clip(){return ${clip}}export default /* @__PURE__ */ clip();`;
}
