// A spread of an effect that has no short period. Its latest samples are kept in a ring, and each frame adds the new ones.

import type { Cells } from "../../boards/types.js";
import { stepFor } from "./samples.js";
import type { Effect, Table, Unison } from "./types.js";

/** @internal The most samples of its past that an effect keeps. */
export const MOST_KEPT = 2048;

/**
 * @internal The samples go round `rows` rows of `length`, latest first. Each row is stored twice over, so that any stretch of
 * it is in one piece. The effect is under way if it has a `past`, which is added to every time; otherwise each LED waits.
 */
export function remembering(
  unison: Unison,
  crossing: number,
  step: number,
  rows: number,
  length: number,
  past: number,
): Effect {
  const levelAt = unison._levelAt;
  const duration = unison._duration + crossing;
  const kept = rows * length;
  let newest = past ? -Infinity : -1;
  /** The last samples at which the level and the cell were new. */
  let moved = -Infinity;
  let changed = 0;
  let level: number;
  let cell = -1;
  let shift = 0;
  function sampleAt(sample: number): number {
    return levelAt(past || sample >= 0 ? past + sample * step : unison._period ? 0 : -step);
  }
  /** Before the first frame and after the last, the whole ring has one level. */
  function fill(table: Table, time: number): void {
    if (time >= duration) newest = Infinity;
    cell = table._set((level = time < duration ? sampleAt(newest) : levelAt(time)), 0);
    table._cells.fill(cell);
    table._shown = -1;
    // What came before the start need not be gone through, if that was all one rest.
    if (unison._period && past && unison._period + newest * step >= unison._rests!.slice(-2)[0])
      newest = Math.max(newest, -1);
  }
  return {
    _duration: duration,
    _size: kept * 2,
    _drawnAt: function (this: Effect, time, led) {
      if (time >= duration) return levelAt(time);
      return sampleAt(Math.round(time / step) - (this._places ? this._places[led] : led * rows));
    },
    _shiftAt: function (time, table) {
      "ram";
      const due = Math.round(time / step);
      if (newest < due - kept) newest = due - kept;
      if (cell < 0 || time >= duration) /* @__NOINLINE__ */ fill(table, time);
      while (newest < due) {
        if (level != (level = levelAt(past + ++newest * step))) moved = newest;
        // In a long rest the whole ring has that level already.
        if (newest - moved > kept) continue;
        const sample = (newest + kept) % kept;
        const place = (sample % rows) * length * 2 + length - 1 - ((sample / rows) | 0);
        if (cell != (cell = table._set(level, place, place + length))) changed = newest;
        // Once the last change has reached the last LED, there is nothing to send.
        if (newest - changed <= kept) shift = place;
      }
      return shift;
    },
  };
}

/** @internal The same for any delays, each of which is kept to the nearest sample. */
export function rememberingWith(unison: Unison, delays: Cells, past: number): Effect {
  const count = delays.length;
  let earliest = 0;
  let latest = -Infinity;
  for (let i = count; i--;) {
    if (delays[i] < earliest) earliest = delays[i];
    if (delays[i] > latest) latest = delays[i];
  }
  const crossing = latest - earliest;
  const step = Math.max(stepFor(unison), crossing / (MOST_KEPT - 1));
  const effect = remembering(unison, crossing, step, 1, Math.round(crossing / step) + 1, past);
  effect._places = new Uint16Array(count);
  for (let i = count; i--;) effect._places[i] = (delays[i] - earliest) / step + 0.5;
  return effect;
}

/** @internal Works out every LED in every frame, which is slow, and true whatever the delays. */
export function oneByOne(levelAt: (time: number, led: number) => number, duration: number, delays: Cells): Effect {
  const levels = new Uint32Array(delays.length);
  return {
    _duration: duration,
    _size: delays.length,
    _drawnAt: function (_, led) {
      return levels[led];
    },
    _shiftAt: function (time, table) {
      "ram";
      for (let i = 0; i < delays.length; i++) table._set((levels[i] = levelAt(time - delays[i], i)), i);
      return 0;
    },
  };
}
