// Showing an effect in colour: each of its cells becomes a shade, which is three cells.

import { gather, painter } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { cellPainter } from "../breath/cell-painter.js";
import { newFrameKey } from "../breath/index.js";
import type { Effect, Frames } from "../breath/types.js";
import { isCoarse } from "../core/gamma.js";
import { byteOf } from "./packed.js";
import type { PixelView } from "./types.js";

/** @internal How a tint or a palette colours cells, for as long as its pixels keep their gamma table. */
export interface Shader {
  /** Works out the red, green and blue of a cell. The array is the same one each time. */
  _mix(cell: number): Cells;
  /** The fine level of one of those, for a fine level. */
  _partAt(fine: number, part: number): number;
  /** With 8-bit cells, each one's shade as a colour. Unless `_isComplete`, 0 is one that has yet to be worked out. */
  _known?: Cells;
  _isComplete?: boolean;
}

/** Above a colour's 24 bits, this keeps black from being 0. */
const KNOWN = 1 << 24;

/** Draws a key of the plain effect in the table. */
interface Shading extends Partial<Frames> {
  _shade(key: number): void;
}

function learn(shader: Shader, cell: number): number {
  "ram";
  const shade = shader._mix(cell);
  shader._known![cell] = KNOWN | (shade[0] << 16) | (shade[1] << 8) | shade[2];
  return shader._known![cell];
}

/** With 8-bit cells every shade can be kept once it is known, and native calls then do all the pixels. */
function packedShading(pixels: PixelView, shader: Shader, cells: Cells, paint: (key: number) => void): Shading {
  const count = cells.length;
  const known = shader._known || new Uint32Array(256);
  // The search for a 0 stops at the one to spare.
  const packed = new Uint32Array(count + 1);
  const fill = painter(packed.subarray(0, count), undefined, 0);
  shader._known = known;
  return {
    _table: new Uint8Array(packed.buffer),
    _indices: byteOf(pixels),
    _shade: function (key) {
      "ram";
      if (key >= 0) return fill(known[key] || learn(shader, key));
      paint(key);
      gather(cells, packed, known, 0);
      if (shader._isComplete) return;
      for (let pixel = packed.indexOf(0); pixel < count; pixel = packed.indexOf(0, pixel)) {
        packed[pixel] = known[cells[pixel]] || learn(shader, cells[pixel]);
      }
    },
  };
}

function plainShading(pixels: PixelView, shader: Shader, cells: Cells, paint: (key: number) => void): Shading {
  const shades = new Uint16Array(cells.length * 6);
  const parts = pixels._partOf.subarray(0, cells.length * 3);
  return {
    _table: shades,
    _shade: function (key) {
      "ram";
      if (key >= 0) return gather(parts, shades, shader._mix(key), 0);
      paint(key);
      for (let pixel = cells.length; pixel--;) shades.set(shader._mix(cells[pixel]), pixel * 3);
    },
  };
}

/** @internal The effect on the channels of `count` pixels that shows `effect` through a shader. */
export function shaded(pixels: PixelView, shader: Shader, effect: Effect, count: number): Effect {
  const cells = new Uint16Array(count);
  const paint = cellPainter(cells, effect, 0);
  const shading = (isCoarse(pixels.channels._palette) ? packedShading : plainShading)(pixels, shader, cells, paint);
  let drawn: number;
  let key = ~0;
  return {
    _duration: effect._duration,
    _takesOver: effect._takesOver && { _time: effect._takesOver._time },
    _pattern: effect._pattern == 1 ? 3 : undefined,
    _lastPattern: effect._lastPattern == 1 ? 3 : undefined,
    _table: shading._table,
    _indices: shading._indices,
    _levelAt: function (time, index) {
      return shader._partAt(effect._levelAt(time, Math.floor(index / 3)), index % 3);
    },
    _keyAt: function (time) {
      "ram";
      const plain = effect._keyAt(time);
      if (plain == drawn) return key;
      drawn = plain;
      shading._shade(plain);
      key = newFrameKey(key);
      return key;
    },
  };
}
