import { gather, painter } from "../../boards/runtime.js";
import { Key } from "../../boards/types.js";
import type { Cells } from "../../boards/types.js";
import type { Frames, Painter } from "./types.js";

/** @internal Makes the function that draws a key on `cells`, which are those of an effect's LEDs from `skip` on. */
export function cellPainter(cells: Cells, frames: Frames, skip: number): Painter {
  const table = frames._table;
  const paint = painter(cells, table, skip);
  if (!frames._indices) return paint;
  const indices = frames._indices.subarray(skip, skip + cells.length);
  return function (key) {
    "ram";
    if (key < 0) gather(indices, cells, table!, ~key & Key.OffsetMask);
    else paint(key);
  };
}
