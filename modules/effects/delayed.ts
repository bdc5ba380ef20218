// An effect in unison that each LED shows after a delay of its own. A frame is one native look-up.

import type { Cells } from "../../boards/types.js";
import { circling, effectOf, MOST_SAMPLES, periodOf, stepFor, tableFor } from "../breath/index.js";
import type { Spread } from "../breath/index.js";
import type { Sampled } from "../breath/tables.js";
import { Timing } from "../breath/types.js";
import type { Effect, KeyFunction, Unison } from "../breath/types.js";
import type { Surface } from "../core/types.js";

/** The most samples of its past that an effect keeps. */
const MOST_KEPT = 2000;

/** Where each LED starts in a period of `samples`. */
function placesIn(samples: number, delays: Cells, perMillisecond: number): Cells {
  "ram";
  const places = new Uint16Array(delays.length);
  // Whole periods keep the sum positive, whatever the delay.
  const start = samples * Timing.Longest + 0.5;
  for (let i = delays.length; i--;) places[i] = (start - delays[i] * perMillisecond) % samples;
  return places;
}

/** An endless effect is under way from the start. Each LED has its place in one period of it. */
function circlingWith(leds: Surface, unison: Unison, delays: Cells, samples: number): Effect {
  const period = unison._period!;
  const places = placesIn(samples, delays, samples / period);
  return effectOf(circling(periodOf(leds, unison, samples), places, period), unison, 0);
}

/** Keeps the latest samples in a ring, stored twice over so that every LED's lies within one window. */
function remembering(
  leds: Surface,
  cellAt: KeyFunction,
  places: Cells,
  length: number,
  step: number,
  before: number,
): Sampled {
  const ring = tableFor(leds, length, length);
  let newest = -1;
  let cell = -1;
  let changed = 0;
  return {
    _table: ring,
    _indices: places,
    _timeOf: function (time, index) {
      const sample = ((time / step) | 0) + places[index] - length;
      return sample < 0 ? before : sample * step;
    },
    _keyAt: function (time) {
      "ram";
      const due = (time / step) | 0;
      if (cell < 0) {
        cell = cellAt(before);
        ring.fill(cell);
      }
      for (newest = Math.max(newest, due - length); newest < due;) {
        const next = cellAt(++newest * step);
        if (next != cell) changed = newest;
        cell = next;
        ring[newest % length] = cell;
        ring[(newest % length) + length] = cell;
      }
      // Once the last change has reached the last LED, there is nothing to send.
      return due - changed >= length ? cell : ~(due % length);
    },
  };
}

/** Any other effect reaches each LED when its delay is over. */
function rememberingWith(leds: Surface, unison: Unison, delays: Cells): Effect {
  const count = delays.length;
  let earliest = 0;
  let latest = -Infinity;
  for (let i = count; i--;) {
    if (delays[i] < earliest) earliest = delays[i];
    if (delays[i] > latest) latest = delays[i];
  }
  const crossing = latest - earliest;
  const step = Math.max(stepFor(unison), crossing / MOST_KEPT);
  const length = Math.round(crossing / step) + 2;
  const places = new Uint16Array(count);
  for (let i = count; i--;) places[i] = length + 0.5 - (delays[i] - earliest) / step;

  const cellAt = unison._keyAt;
  // A period too long for a table is no longer under way from the start: the LEDs wait as it begins.
  const before = unison._period ? 0 : -step;
  const frames = remembering(leds, cellAt, places, length, step, before);
  const effect = effectOf(frames, unison, crossing);
  effect._keyAt = function (time) {
    "ram";
    return time < effect._duration ? frames._keyAt(time) : cellAt(time);
  };
  effect._levelAt = function (time, index) {
    return unison._levelAt(time < effect._duration ? frames._timeOf(time, index) : time, 0);
  };
  return effect;
}

/** @internal Makes a value for the option `spread`. */
export function spreadBy(delaysOf: Spread["_delaysOf"]): Spread {
  return {
    kind: "spread",
    _delaysOf: delaysOf,
    _apply: function (leds, options, unison) {
      const delays = delaysOf(leds, options.first, options.count);
      const samples = Math.ceil((unison._period || Infinity) / stepFor(unison));
      return samples <= MOST_SAMPLES
        ? circlingWith(leds, unison, delays, samples)
        : rememberingWith(leds, unison, delays);
    },
  };
}
