import * as uses from "../core/uses.js";
import type { Effect, Table } from "./types.js";

/** @internal @private A pattern that moves by `_stride` places, `_count` times in each period, from `_start` and round to it again. */
export interface Steps extends Pick<Effect, "_places" | "_fineLevels" | "_wholeLevels" | "_writeTo" | "_size"> {
  _count: number;
  _stride: number;
  _start: number;
}

function goBlank(effect: Effect, table: Table): void {
  table._cells.fill(table._ofLevels[0]);
  table._shown = -1;
  if (uses.levels) effect._pattern = new Uint8Array(effect._size!);
}

/** @internal The effect that takes those steps. It ends with every LED at its first level or, with `endsAsItBegan`, on its first step. */
export function inSteps(period: number, duration: number, steps: Steps, endsAsItBegan?: boolean): Effect {
  const count = steps._count;
  const stride = steps._stride;
  const start = steps._start;
  const effect = steps as Steps & Effect;
  effect._duration = duration;
  effect._shiftAt = function (time, table) {
    "ram";
    if (time < duration) return (start + ((((time % period) * count) / period) | 0) * stride) % count;
    if (uses.timeLimits && !endsAsItBegan) goBlank(effect, table);
    return start % count;
  };
  return effect;
}
