// The loops of a frame. Each is set up once, and then allocates nothing.

import type { Cells, Painter } from "../types.js";
import { gather } from "./cells.js";

/** The time between a wave's samples, in milliseconds, that is just under the fastest frame. */
export const FINEST_STEP = 5;

/** How many samples of one period it is worth working out beforehand. */
export const PERIOD_SAMPLES = 512;

/** The longest table that it is worth making, so as to draw by `slider` and not by `gatherer`. */
export const LONGEST_SLIDE = 1600;

/** Fills `cells` with one value. */
export function filler(cells: Cells): Painter {
  const quarter = (cells.length + 3) >> 2;
  return function (cell) {
    // `fill` is so slow that it pays to do a quarter and double that twice.
    cells
      .fill(cell, 0, quarter)
      .copyWithin(quarter, 0)
      .copyWithin(quarter * 2, 0);
  };
}

/** Sets `cells[i]` to `table[i + skip + shift]`. The table ends in as many spare cells as `cells` has. */
export function slider(cells: Cells, table: Cells, skip: number): Painter {
  const length = cells.length;
  const spare = table.subarray(-length);
  return function (shift) {
    table.copyWithin(-length, shift + skip);
    cells.set(spare);
  };
}

/** Sets `cells[i]` to `table[places[i] + shift]`, or to 0 where the table has no such place. */
export function gatherer(places: Cells, cells: Cells, table: Cells): Painter {
  return function (shift) {
    gather(places, cells, table, shift);
  };
}

/** The same, for a table that will be shifted seldom or never. Espruino has a quicker way for some of those. */
export const translator = gatherer;

/** Whether `stillGatherer` is quicker with a table of 16 bits than with one of 8. */
export const LIKES_WIDE_CELLS = false;

function lookUp(places: ArrayLike<number>, cells: Cells, table: ArrayLike<number>): void {
  for (let i = places.length; i--;) cells[i] = table[places[i]];
}

/** As `gatherer`, for a table that is never shifted and places that never change. Kaluma reads a plain array sooner. */
export function stillGatherer(places: Cells, cells: Cells, table: Cells): Painter {
  return lookUp.bind(0, [].slice.call(places), cells, table);
}

/** As `translator`, for a table that is never shifted and never changes. */
export function stillTranslator(places: Cells, cells: Cells, table: Cells): Painter {
  return lookUp.bind(0, places, cells, [].slice.call(table));
}

/** Kaluma reads an argument far sooner than a variable of an outer function. */
function lookUpTwice(places: Cells, levels: Cells, cells: Cells, table: Cells, first: number, end: number): void {
  for (let i = end; i-- > first;) cells[i] = table[levels[places[i]]];
}

/** Sets `cells[i]` to `table[levels[places[i]]]` for each `i` from `first` up to `end`. */
export function mapper(places: Cells, levels: Cells, cells: Cells, table: Cells): (first: number, end: number) => void {
  return function (first, end) {
    lookUpTwice(places, levels, cells, table, first, end);
  };
}
