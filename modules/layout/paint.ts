// An effect draws on a layout straight into its chips' frames. Where the chips share a gamma table, the effect's cells
// are their duties. Otherwise they are levels, which each chip puts through its own. Either way native calls move them.

import { gather, painter } from "../../boards/runtime.js";
import { Key } from "../../boards/types.js";
import type { Cells } from "../../boards/types.js";
import { cellPainter } from "../breath/cell-painter.js";
import type { Frames, Painter } from "../breath/types.js";
import type { Span } from "../core/claims.js";
import { levelPalette } from "../core/counting.js";
import { isSamePalette, plainPalette } from "../core/gamma.js";

import type { Device, Palette } from "../core/types.js";
import type { Part } from "./types.js";

/** @internal The palette of a layout of these chips. */
export function paletteOf(chips: Device[]): Palette {
  const first = chips[0]._palette;
  const isShared = chips.every(function (chip) {
    return chip._palette._curve == first._curve;
  });
  return isShared ? plainPalette(first._duties, first._curve) : levelPalette();
}

/** Each of a span's LEDs by its place in a window, `times` times over. The effect starts at the layout's channel `first`. */
function indicesOf(part: Part, span: Span, frames: Frames, first: number, times: number): Cells {
  const map = part._map.subarray(span._first, span._end);
  if (!first && times == 1 && !frames._indices) return map;
  const indices = new Uint16Array(map.length * times);
  if (first || times > 1) for (let i = indices.length; i--;) indices[i] = map[(i / times) | 0] - first;
  else indices.set(map);
  if (frames._indices) gather(indices, indices, frames._indices, 0);
  return indices;
}

/** Makes the function that draws a window of the frames' table. */
function windowPainter(part: Part, span: Span, frames: Frames, first: number, isLevels: boolean): Painter {
  const table = frames._table!;
  const palette = part._chip._palette;
  const cells = part._chip._cells;
  const length = span._end - span._first;
  if (isLevels) {
    const indices = indicesOf(part, span, frames, first, 1);
    const levels = new Uint8Array(length);
    const target = cells.subarray(span._first, span._end);
    return function (key) {
      gather(indices, levels, table, ~key & Key.OffsetMask);
      gather(levels, target, palette._cells, 0);
    };
  }
  // A cell that holds its duty twice is drawn as two.
  const isDoubled = palette._unit > 1;
  const indices = indicesOf(part, span, frames, first, isDoubled ? 2 : 1);
  const target = isDoubled
    ? new Uint16Array(cells.buffer).subarray(span._first * 2, span._end * 2)
    : cells.subarray(span._first, span._end);
  return function (key) {
    "ram";
    gather(indices, target, table, ~key & Key.OffsetMask);
  };
}

function nothing(): void {}

/** @internal Makes the painter for a span of `part`, in a layout that has `palette`. */
export function partPainter(part: Part, palette: Palette, span: Span, frames: Frames, first: number): Painter {
  const chip = part._chip;
  if (!chip._kind) return nothing;
  const own = chip._palette;
  const isLevels = own._curve != palette._curve;
  const cells = chip._cells.subarray(span._first, span._end);
  if (isSamePalette(own, palette) && (part._isStraight || !frames._table)) {
    return cellPainter(cells, frames, part._map[span._first] - first);
  }
  const paint = painter(cells, undefined, 0);

  const paintWindow = frames._table && windowPainter(part, span, frames, first, isLevels);
  return function (key) {
    "ram";
    if (key < 0) paintWindow!(key);
    else paint(isLevels ? own._cells[key] : key * own._unit);
  };
}
