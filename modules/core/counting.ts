import type { Cells } from "../../boards/types.js";
import { plainPalette } from "./gamma.js";
import type { Palette } from "./types.js";

let counting: Cells = /* @__PURE__ */ new Uint16Array(0);

/** @internal The numbers from 0 up to `length`, which must not be changed. */
export function countTo(length: number): Cells {
  if (counting.length < length) {
    const longer = new Uint16Array(length);
    longer.set(counting);
    for (let i = counting.length; i < length; i++) longer[i] = i;
    counting = longer;
  }
  return counting.subarray(0, length);
}

/** @internal The palette whose cells are the levels themselves, as are those of a gamma of 1 at 8 bits. */
export function levelPalette(): Palette {
  return plainPalette(countTo(256), 255 + 1);
}
