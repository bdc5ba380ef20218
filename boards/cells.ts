import type { Cells, CellsConstructor } from "./types.js";

/** A new array of the same type as `cells`. */
export function cellsLike(cells: Cells, length: number): Cells {
  return new (cells.constructor as CellsConstructor)(length);
}

let counting: Cells = /* @__PURE__ */ new Uint16Array(0);

/** The numbers from 0 up to `length`, which must not be changed. */
export function countTo(length: number): Cells {
  if (counting.length < length) {
    const longer = new Uint16Array(length + (length & 1));
    const pairs = new Uint32Array(longer.buffer);
    longer.set(counting);
    // Two numbers to a word halves the turns of the loop.
    for (let i = pairs.length, known = counting.length / 2; i-- > known;) pairs[i] = i * 0x20002 + 0x10000;
    counting = longer;
  }
  return counting.subarray(0, length);
}

/** The same memory in words, if it fills them. Espruino copies an array one element at a time, whatever their size. */
export function inWords(cells: Cells): Cells {
  return cells.byteLength % 4 ? cells : new Int32Array(cells.buffer, 0, cells.byteLength / 4);
}
