// The tables that effects draw their frames from.

import { cellsLike } from "../../boards/cells.js";
import { FINEST_STEP, PERIOD_SAMPLES } from "../../boards/runtime.js";
import { Key } from "../../boards/types.js";
import type { Cells } from "../../boards/types.js";
import type { Surface } from "../core/types.js";
import { frameInterval } from "./engine.js";
import { Timing } from "./types.js";
import type { Effect, Frames, Unison } from "./types.js";

/** @internal A period that needs more samples than this is worked out as it goes. */
export const MOST_SAMPLES = 1200;
const FEWEST_SAMPLES = 64;

/** @internal A table of `length` cells for an effect on `count` LEDs, with its spare window. */
export function tableFor(leds: Surface, length: number, count: number): Cells {
  return cellsLike(leds._palette._cells, length + count);
}

/** @internal The key that has the window at the start of a table drawn again, given the one that last drew it. */
export function newFrameKey(key: number): number {
  return key ^ (Key.OffsetMask + 1);
}

/** @internal The longest step of time in an effect that cannot be seen. */
export function coarsestStep(unison: Unison): number {
  return Math.max(Timing.DefaultFrame, unison._coarsest || 0);
}

/** @internal The time to leave between an effect's samples: a frame's, or less in a short period. */
export function stepFor(unison: Unison): number {
  const period = unison._period || Infinity;
  const wanted = Math.min(frameInterval(), period / FEWEST_SAMPLES);
  return Math.min(coarsestStep(unison), Math.max(FINEST_STEP, wanted, period / PERIOD_SAMPLES));
}

/** @internal One period of an effect in even steps, twice over so that no look-up wraps. */
export function periodOf(leds: Surface, unison: Unison, samples: number): Cells {
  const table = tableFor(leds, samples, samples);
  const once = cellsLike(table, samples);
  if (unison._sample) unison._sample(once);
  else for (let i = samples; i--;) once[i] = unison._keyAt((i * unison._period!) / samples);
  table.set(once);
  table.set(once, samples);
  return table;
}

/** @internal Frames that are made of samples of an effect in unison. */
export interface Sampled extends Frames {
  /** The time in that effect of the sample that an LED shows. */
  _timeOf(time: number, index: number): number;
}

/** @internal The effect that such frames make. */
export function effectOf(frames: Sampled, unison: Unison, crossing: number): Effect {
  return {
    _duration: unison._duration + crossing,
    _table: frames._table,
    _indices: frames._indices,
    _keyAt: frames._keyAt,
    _levelAt: function (time, index) {
      return unison._levelAt(frames._timeOf(time, index), 0);
    },
  };
}

/** @internal The frames in which each LED reads a table from `periodOf`, from its own place in that on. */
export function circling(table: Cells, places: Cells, period: number): Sampled {
  const samples = table.length / 2;
  return {
    _timeOf: function (time, index) {
      return ((((((time % period) * samples) / period) | 0) + places[index]) * period) / samples;
    },
    _table: table,
    _indices: places,
    _keyAt: function (time) {
      "ram";
      return ~(((time % period) * samples) / period);
    },
  };
}
