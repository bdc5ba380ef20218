import type { Cells } from "../../boards/types.js";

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

let levels: Cells | undefined;

/** @internal The gamma table that changes nothing. It is always the same array, so that it can be recognised. */
export function everyLevel(): Cells {
  levels = levels || countTo(256);
  return levels;
}
