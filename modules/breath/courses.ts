// The frames of a fade in which LEDs differ, worked out exactly. LEDs that start alike and end alike share one course.

import type { Cells } from "../../boards/types.js";
import { shaderOf } from "../core/gamma.js";
import type { Surface } from "../core/types.js";
import { newFrameKey, tableFor } from "./tables.js";
import type { Frames } from "./types.js";

/** @internal */
export interface Whole {
  _cellOf: Cells;
  _to: number[];
}

/** @internal What moves steadily in a fade: values from 0 to 255, which are the levels themselves unless it is of colours. */
export interface Path {
  /** Patterns, which repeat along the LEDs. */
  _from: ArrayLike<number>;
  _to: number[];
  /** The share of the way that is left. */
  _leftAt(time: number): number;
  _fineLevelOf(value: number): number;
  /** If the LEDs can show no steps finer than a whole value: the cell for each, and the whole values to end at. */
  _whole: Whole | undefined;
}

/** @internal The length of the pattern that a fade makes. The shorter of its two divides the longer. */
export function patternOf(path: Path): number {
  return Math.max(path._from.length, path._to.length);
}

/** @internal */
export function byCourses(leds: Surface, path: Path, count: number): Frames {
  const pattern = patternOf(path);
  const indices = new Uint16Array(count);
  const names = new Float64Array(pattern);
  const targets = new Float64Array(pattern);
  const distances = new Float64Array(pattern);
  let found = 0;
  for (let i = 0; i < pattern; i++) {
    targets[found] = path._to[i % path._to.length];
    distances[found] = path._from[i % path._from.length] - targets[found];
    names[found] = distances[found] + (i % path._to.length) * 512;
    indices[i] = names.indexOf(names[found]);
    if (indices[i] == found) found++;
  }
  for (let done = pattern; done < count; done *= 2)
    indices.set(indices.subarray(0, Math.min(done, count - done)), done);

  const shade = shaderOf(leds._palette);
  const fineLevelOf = path._fineLevelOf;
  const table = tableFor(leds, found, 0);
  let key = ~0;
  return {
    _table: table,
    _indices: indices,
    _keyAt: function (time) {
      "ram";
      const left = path._leftAt(time);
      let hasChanged = false;
      for (let i = found, cell; i--;) {
        cell = shade(fineLevelOf(targets[i] + distances[i] * left));
        if (table[i] != cell) hasChanged = true;
        table[i] = cell;
      }
      if (hasChanged) key = newFrameKey(key);
      return key;
    },
  };
}
