// An effect draws on a layout straight into its chips' frames. Where the chips share a gamma table, the effect's cells
// are their duties. Otherwise they are levels, which each chip puts through its own. Either way native calls move them.

import { gather, painter } from "../../boards/runtime.js";
import { Key } from "../../boards/types.js";
import type { Cells } from "../../boards/types.js";
import type { Painter } from "../breath/types.js";
import type { Span } from "../core/claims.js";
import { plainPalette } from "../core/gamma.js";
import type { Device, Palette } from "../core/types.js";
import type { Part } from "./types.js";
import { countTo } from "./wiring.js";

/** @internal The palette of a layout of these chips. */
export function paletteOf(chips: Device[]): Palette {
  const duties = chips[0]._palette._duties;
  const isShared = chips.every(function (chip) {
    return chip._palette._duties == duties;
  });
  return plainPalette(isShared ? duties : countTo(256));
}

/** Each of a span's LEDs by its place in an effect that starts at the layout's channel `first`, `times` times over. */
function indicesOf(part: Part, span: Span, first: number, times: number): Cells {
  const map = part._map.subarray(span._first, span._end);
  if (!first && times == 1) return map;
  const indices = new Uint16Array(map.length * times);
  for (let i = indices.length; i--;) indices[i] = map[(i / times) | 0] - first;
  return indices;
}

/** Makes the function that draws the window of `table` at an offset. */
function windowPainter(
  part: Part,
  span: Span,
  table: Cells,
  first: number,
  isLevels: boolean,
): (offset: number) => void {
  const palette = part._chip._palette;
  const cells = part._chip._cells;
  const length = span._end - span._first;
  if (isLevels) {
    const indices = indicesOf(part, span, first, 1);
    const levels = new Uint8Array(length);
    const target = cells.subarray(span._first, span._end);
    return function (offset) {
      gather(indices, levels, table, offset);
      gather(levels, target, palette._cells, 0);
    };
  }
  // A cell that holds its duty twice is drawn as two.
  const isDoubled = palette._unit > 1;
  const indices = indicesOf(part, span, first, isDoubled ? 2 : 1);
  const target = isDoubled
    ? new Uint16Array(cells.buffer).subarray(span._first * 2, span._end * 2)
    : cells.subarray(span._first, span._end);
  return function (offset) {
    gather(indices, target, table, offset);
  };
}

function nothing(): void {}

/** @internal Makes the painter for a span of `part`, in a layout that has `palette`. */
export function partPainter(
  part: Part,
  palette: Palette,
  span: Span,
  table: Cells | undefined,
  first: number,
): Painter {
  const chip = part._chip;
  if (!chip._kind) return nothing;
  const own = chip._palette;
  const isLevels = own._duties != palette._duties;
  const paint = painter(chip._cells.subarray(span._first, span._end), table, part._map[span._first] - first);
  if (own._cells == palette._cells && (part._isStraight || !table)) return paint;

  const paintWindow = table && windowPainter(part, span, table, first, isLevels);
  return function (key) {
    "ram";
    if (key < 0) paintWindow!(~key & Key.OffsetMask);
    else paint(isLevels ? own._cells[key] : key * own._unit);
  };
}
