import type { Cells, Shifted } from "../types.js";

/** The way left is counted in 1024ths, which is four to each value. */
const enum Way {
  Bits = 10,
  Whole = 1024,
  Half = 512,
}

function scale(cells: Cells, table: Cells, targets: Cells, distances: Cells, left: number): void {
  for (let i = targets.length; i--;) cells[i] = table[(targets[i] + distances[i] * left) >> Way.Bits];
}

/**
 * Has a table show the `entries` for `count` values on the way from `from` to `to`, a pattern that repeats. The function that
 * it returns is given the share of the way that is left, and returns the shift to draw at. Espruino's sets the places too.
 */
export function fader(
  from: ArrayLike<number>,
  to: number[],
  count: number,
  entries: Cells,
  table: Shifted,
): (left: number) => number {
  const targets = new Int32Array(count);
  const distances = new Int16Array(count);
  for (let i = count, target; i--;) {
    target = to[i % to.length];
    targets[i] = target * Way.Whole + Way.Half;
    distances[i] = Math.round(from[i]) - target;
  }
  let written: number;
  return function (share) {
    const left = Math.ceil(share * Way.Whole);
    if (left != written) {
      scale(table._cells, entries, targets, distances, (written = left));
      table._shown = -1;
    }
    return 0;
  };
}
