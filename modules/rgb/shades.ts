// Showing an effect in one colour: each of its cells becomes three, scaled alike so that the hue holds.

import { gather, gatherPart, painter } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { newFrameKey, tableFor } from "../breath/index.js";
import type { Effect } from "../breath/types.js";
import type { PixelView } from "./pixels.js";

/** @internal Works out a colour's three parts at a cell's brightness. The array is the same one each time. */
export type Mixer = (cell: number) => Cells;

/** A shade is packed as red, green and blue bytes under this mark, so that 0 means not yet worked out. */
const PACKED = 1 << 24;

/** @internal Makes the mixer for a colour's levels. The strongest part stays lit for as long as the cell is. */
export function mixerOf(color: number[], duties: Cells): Mixer {
  const red = duties[color[0]] / duties[255];
  const green = duties[color[1]] / duties[255];
  const blue = duties[color[2]] / duties[255];
  const strongest = red || green || blue ? color.indexOf(Math.max.apply(0, color)) : -1;
  const shade = new Uint16Array(3);
  return function (cell) {
    "ram";
    shade[0] = cell * red + 0.5;
    shade[1] = cell * green + 0.5;
    shade[2] = cell * blue + 0.5;
    if (cell && strongest >= 0 && !shade[strongest]) shade[strongest] = 1;
    return shade;
  };
}

/** With 8-bit cells every shade can be kept once it is known, and native calls then do all the pixels. */
function packedShading(cells: Cells, shades: Cells, mix: Mixer): () => void {
  const count = cells.length;
  const known = new Uint32Array(256);
  const packed = new Uint32Array(count + 1);
  const bytes = new Uint8Array(packed.buffer);
  const byteOf = new Uint16Array(count * 3);
  for (let i = byteOf.length; i--;) byteOf[i] = (i * 4) / 3;
  return function () {
    "ram";
    gather(cells, packed, known, 0);
    for (let pixel = packed.indexOf(0); pixel < count; pixel = packed.indexOf(0, pixel)) {
      const shade = mix(cells[pixel]);
      packed[pixel] = PACKED | (shade[2] << 16) | (shade[1] << 8) | shade[0];
      known[cells[pixel]] = packed[pixel];
    }
    gather(byteOf, shades, bytes, 0);
  };
}

function plainShading(cells: Cells, shades: Cells, mix: Mixer): () => void {
  return function () {
    "ram";
    for (let pixel = cells.length; pixel--;) shades.set(mix(cells[pixel]), pixel * 3);
  };
}

/** Makes the function that fills `shades` from a window of an effect's table. */
function windowShading(
  pixels: PixelView,
  table: Cells,
  count: number,
  shades: Cells,
  mix: Mixer,
): (key: number) => void {
  const cells = new Uint16Array(count);
  const paint = painter(cells, table, 0);
  const shadeAll = (pixels.channels._palette._duties[255] == 255 ? packedShading : plainShading)(cells, shades, mix);
  return function (key) {
    paint(key);
    shadeAll();
  };
}

/** @internal The effect on the channels of `count` pixels that shows `effect` in a colour. */
export function shaded(pixels: PixelView, color: number[], effect: Effect, count: number): Effect {
  const mix = mixerOf(color, pixels.channels._palette._duties);
  const shades = tableFor(pixels.channels, count * 3, count * 3);
  const shadeWindow = effect._table && windowShading(pixels, effect._table, count, shades, mix);
  let drawn: number;
  let key = ~0;
  return {
    _duration: effect._duration,
    _takesOver: effect._takesOver && { _time: effect._takesOver._time },
    _table: shades,
    _levelAt: function (time, index) {
      return (effect._levelAt(time, Math.floor(index / 3)) * color[index % 3]) / 255;
    },
    _keyAt: function (time) {
      "ram";
      const plain = effect._keyAt(time);
      if (plain == drawn) return key;
      drawn = plain;
      if (plain < 0) shadeWindow!(plain);
      else gatherPart(pixels._partOf, shades, mix(plain), 0, count * 3);
      key = newFrameKey(key);
      return key;
    },
  };
}
