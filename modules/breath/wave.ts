// The option `spread`: each LED shows an effect in unison a little late, with no JavaScript for each LED.
//
// In a wave each LED trails the one before by the same time. That is cut into `rows` steps, and samples that lie one spread
// apart share a row of the pattern, latest first. The whole picture is then a stretch of one row, and a frame is a copy.

import { cellsLike } from "../../boards/cells.js";
import { checkNumber } from "../../boards/check.js";
import { LONGEST_SLIDE } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { MOST_KEPT, oneByOne, remembering, rememberingWith } from "./history.js";
import { circling, coarsestStep, evenPlaces, placesOf, sampled, Samples, stepFor } from "./samples.js";
import { roundsOf } from "./table.js";
import { Timing } from "./types.js";
import type { Effect, Plan, Shaped, Spread, Unison } from "./types.js";

/** @internal The delays of `count` LEDs, each `spread` after the last, of which the first `lead` are early. */
export function evenDelays(count: number, spread: number, lead: number): Cells {
  const delays = new Float64Array(count);
  for (let i = count; i--;) delays[i] = (i - lead) * spread;
  return delays;
}

/** Lays a whole period out beforehand, in rows of which `lead` places lie ahead of the first picture. */
function sliding(effect: Effect, period: number, count: number, spread: number, rows: number, lead: number): Effect {
  const samples = effect._size! / 2;
  const writePeriods = effect._writeTo!;
  const step = spread / rows;
  const length = lead + count;
  // Where the spread divides the period, the LEDs one period apart are alike.
  const places = evenPlaces(samples, period % spread ? length : lead, (spread * samples) / period, lead);
  const writeRow = roundsOf(places, length);
  effect._size = rows * length;
  effect._writeTo = function (cells, entries) {
    const periods = cellsLike(cells, samples * 2);
    writePeriods(periods, entries);
    for (let row = rows; row--;)
      writeRow(cells.subarray(row * length), periods.subarray(Math.round((row * step * samples) / period) % samples));
  };
  effect._shiftAt = function (time) {
    "ram";
    const steps = ((time % period) / step) | 0;
    return (steps % rows) * length + lead - ((steps / rows) | 0);
  };
  return effect;
}

/** Once the last LED has joined the first in a rest, the wave stays where it is, and there is nothing to send. */
function resting(effect: Effect, period: number, from: number, to: number): void {
  const shiftAt = effect._shiftAt!;
  effect._shiftAt = function (time, table) {
    "ram";
    return shiftAt(time % period > from && time % period < to ? from : time, table);
  };
}

/** A wave that ends, or whose period is too long for a pattern. */
function unfolding(unison: Unison, count: number, spread: number, rows: number): Effect {
  const period = unison._period;
  const crossing = spread * (count - 1);
  // An endless wave is under way from the start, as if whole periods had gone before.
  const past = period ? period * Math.ceil((count * spread) / period + 1) : 0;
  if (rows * count <= MOST_KEPT && spread * 4 >= stepFor(unison)) {
    return remembering(unison, crossing, spread / rows, rows, count, past);
  }
  return crossing < MOST_KEPT * coarsestStep(unison)
    ? rememberingWith(unison, evenDelays(count, spread, 0), past)
    : oneByOne(unison._levelAt, unison._duration + crossing, evenDelays(count, spread, past / spread));
}

function wave(leds: Surface, unison: Unison, count: number, spread: number): Effect {
  const period = unison._period!;
  const step = stepFor(unison);
  const rows = Math.max(Math.ceil(spread / coarsestStep(unison)), Math.round(spread / step));
  // Samples that divide the spread are exact for every LED.
  const samples = Math.ceil(period / (spread > step / 2 ? spread / rows : step));
  if (uses.history && (!unison._period || samples > Samples.Most)) return unfolding(unison, count, spread, rows);
  const lead = Math.ceil(period / spread);
  const effect =
    rows * lead + (rows - 1) * count > LONGEST_SLIDE
      ? circling(leds, unison, samples, evenPlaces(samples, count, (spread * samples) / period, 0))
      : sliding(sampled(leds, unison, samples), period, count, spread, rows, lead);
  for (let rests = unison._rests!, i = 0; rests[i + 1]; i += 2) {
    const from = rests[i] + spread * (count - 1) + (2 * period) / samples;
    if (from < rests[i + 1]) resting(effect, period, from, rests[i + 1]);
  }
  return effect;
}

/** @internal Has each LED show an effect in unison after a delay of its own. */
export function delayed(leds: Surface, unison: Unison, delays: Cells): Effect {
  const samples = Math.ceil(unison._period! / stepFor(unison));
  // A period too long for a pattern is not under way from the start: the LEDs wait as it begins.
  return uses.history && (!unison._period || samples > Samples.Most)
    ? rememberingWith(unison, delays, 0)
    : circling(leds, unison, samples, placesOf(samples, delays, samples / unison._period!));
}

/** @internal Checks an option `spread`. */
export function checkSpread(leds: Shaped, spread: number | Spread): number | Spread {
  return spread && (spread as Spread)._delaysOf
    ? spread
    : checkNumber(leds._name, "spread", spread, 0, Timing.Longest, true);
}

/** @internal Spreads an effect in unison over the planned LEDs, as their option says. */
export function spreadOut(leds: Surface, options: Plan & { spread: number | Spread }, unison: Unison): Effect {
  const spread = checkSpread(leds, options.spread) as number & Spread;
  if (spread._delaysOf) return delayed(leds, unison, spread._delaysOf(leds, options.first, options.count));
  return spread && options.count > 1 ? wave(leds, unison, options.count, spread) : unison;
}
