import type { Cells, CellsConstructor } from "./types.js";

/** A new array of the same type as `cells`. */
export function cellsLike(cells: Cells, length: number): Cells {
  return new (cells.constructor as CellsConstructor)(length);
}
