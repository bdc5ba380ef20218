import type { Cells } from "../../boards/types.js";
import type { Effect } from "../breath/types.js";

/** @internal An effect that takes `_count` even steps in each period. At its end the step is `_count` itself. */
export interface Steps {
  _count: number;
  _table: Cells;
  _indices?: Cells;
  /** Called only when the step changes, with the last key. */
  _keyOf(step: number, lastKey: number): number;
  _levelOf(step: number, index: number): number;
}

/** @internal */
export function inSteps(period: number, duration: number, steps: Steps): Effect {
  const count = steps._count;
  let drawn = -1;
  let key = ~0;
  function stepAt(time: number): number {
    return time < duration ? (((time % period) * count) / period) | 0 : count;
  }
  return {
    _duration: duration,
    _table: steps._table,
    _indices: steps._indices,
    _keyAt: function (time) {
      "ram";
      const step = stepAt(time);
      if (step != drawn) key = steps._keyOf(step, key);
      drawn = step;
      return key;
    },
    _levelAt: function (time, index) {
      return steps._levelOf(stepAt(time), index);
    },
  };
}
