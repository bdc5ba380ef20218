// A wave, with no JavaScript for each LED. Time is cut into steps that divide `spread`, `rows` to each. Samples that lie
// one `spread` apart share a row of the table, latest first, so at any time the whole picture is a window of one row.

import { checkNumber } from "../../boards/check.js";
import { gather, NATIVE_GATHER } from "../../boards/runtime.js";
import { Key } from "../../boards/types.js";
import type { Cells } from "../../boards/types.js";
import type { Surface } from "../core/types.js";
import { circling, coarsestStep, effectOf, MOST_SAMPLES, periodOf, stepFor, tableFor } from "./tables.js";
import type { Sampled } from "./tables.js";
import { Timing } from "./types.js";
import type { Effect, Plan, Shaped, Spread, Unison } from "./types.js";

/** The most cells that a wave may keep. */
const MOST_CELLS = 4096;

/** Where a look-up for each LED is native, it costs little more than a copy, so rows are worth making only if few and short. */
const enum Worthwhile {
  Rows = 4,
  Lead = 128,
}

/** What the ways of making a wave start from. */
interface Wave {
  _leds: Surface;
  _unison: Unison;
  _count: number;
  _spread: number;
  /** Added to every time, so that none is before the start. */
  _past: number;
}

/** Where in a period of `samples` each LED starts, for the wave's own and `lead` more ahead of them. */
function placesOf(wave: Wave, samples: number, lead: number): Cells {
  const perMillisecond = samples / wave._unison._period!;
  const apart = wave._spread * perMillisecond;
  const start = wave._past * perMillisecond + lead * apart + 0.5;
  const places = new Uint16Array(lead + wave._count);
  for (let i = places.length; i--;) places[i] = (start - i * apart) % samples;
  return places;
}

/** Lays a whole period out beforehand, in rows of which `lead` cells lie ahead of the first window. */
function rowsOf(wave: Wave, samples: number, rows: number, lead: number): Cells {
  const cycle = periodOf(wave._leds, wave._unison, samples);
  const places = placesOf(wave, samples, lead);
  const table = tableFor(wave._leds, rows * places.length, wave._count);
  const perRow = (wave._spread * samples) / wave._unison._period! / rows;
  for (let row = rows; row--;)
    gather(places, table.subarray(row * places.length), cycle, Math.round(row * perRow) % samples);
  return table;
}

function sliding(wave: Wave, samples: number, rows: number, lead: number): Sampled {
  const period = wave._unison._period!;
  const step = wave._spread / rows;
  const length = lead + wave._count;
  return {
    _table: rowsOf(wave, samples, rows, lead),
    _keyAt: function (time) {
      "ram";
      const steps = ((time % period) / step) | 0;
      return ~((steps % rows) * length + lead - ((steps / rows) | 0));
    },
    _timeOf: function (time, index) {
      const steps = ((time % period) / step) | 0;
      const sample = period / samples;
      const inRow = wave._past + (((steps / rows) | 0) - index) * wave._spread;
      return (Math.round(inRow / sample) + Math.round(((steps % rows) * step) / sample)) * sample;
    },
  };
}

/**
 * Works out only the samples that are new in a frame. Each row is a ring, stored twice over so that any window of it is
 * in one piece. With more rows than are `kept`, rows share a place and are worked out afresh.
 */
function delaying(wave: Wave, rows: number, kept: number): Sampled {
  const count = wave._count;
  const cellAt = wave._unison._keyAt;
  const past = wave._past;
  const step = wave._spread / rows;
  const table = tableFor(wave._leds, kept * count * 2, count);
  const newest: number[] = [];
  let isAtRest = !past && kept == rows;

  /** Before a wave is under way every LED has the same cell, which a native call can write. */
  function fillWithRest(): void {
    table.fill(cellAt(-step));
    for (let row = rows; row--;) newest[row] = row - rows;
    isAtRest = false;
  }

  return {
    _table: table,
    _timeOf: function (time, index) {
      return past + Math.ceil(time / step) * step - index * wave._spread;
    },
    _keyAt: function (time) {
      "ram";
      if (isAtRest) fillWithRest();
      const steps = Math.ceil(time / step);
      const row = (steps % rows) % kept;
      const top = count - 1 - (Math.floor(steps / rows) % count);
      let missing = (steps - newest[row]) / rows;
      if (!(missing >= 0 && missing < count) || missing % 1) missing = count;
      newest[row] = steps;
      while (missing--) {
        const at = row * count * 2 + ((top + missing) % count);
        table[at] = cellAt(past + (steps - missing * rows) * step);
        table[at + count] = table[at];
      }
      // The high bits make the key differ from the last, as the window's contents do.
      return ~(row * count * 2 + top + (steps % 4096) * (Key.OffsetMask + 1));
    },
  };
}

/** Takes the first way that fits: a sliding table, a look-up for each LED, or samples made as it goes. */
function framesOf(wave: Wave): Sampled {
  const unison = wave._unison;
  const count = wave._count;
  const spread = wave._spread;
  const period = unison._period || Infinity;
  const step = stepFor(unison);
  const rows = Math.max(Math.ceil(spread / coarsestStep(unison)), Math.round(spread / step));
  const kept = Math.min(rows, (MOST_CELLS / 2 / count) | 0 || 1);
  // Samples that divide the spread are exact for every LED.
  const samples = Math.ceil(period / (spread > step / 2 ? spread / rows : step));
  if (samples > MOST_SAMPLES) return delaying(wave, rows, kept);

  const lead = Math.ceil(period / spread);
  const isWorthRows = NATIVE_GATHER ? rows <= Worthwhile.Rows && lead <= Worthwhile.Lead : rows * lead <= MOST_SAMPLES;
  if (isWorthRows && rows * (lead + count) <= MOST_CELLS) return sliding(wave, samples, rows, lead);
  return circling(periodOf(wave._leds, unison, samples), placesOf(wave, samples, 0), period);
}

/** Has each of `count` LEDs show an effect in unison as the one before did `spread` milliseconds ago. */
function wave(leds: Surface, unison: Unison, count: number, spread: number): Effect {
  // An endless wave is under way from the start, as if whole periods had gone before.
  const past = unison._period ? unison._period * Math.ceil((count * spread) / unison._period) : 0;
  const frames = framesOf({ _leds: leds, _unison: unison, _count: count, _spread: spread, _past: past });
  return effectOf(frames, unison, spread * (count - 1));
}

/** @internal Checks an option `spread`. */
export function checkSpread(leds: Shaped, spread: number | Spread): number | Spread {
  return spread && (spread as Spread)._apply
    ? spread
    : checkNumber(leds._name, "spread", spread, 0, Timing.Longest, true);
}

/** @internal Spreads an effect in unison over the planned LEDs, as their option says. */
export function spreadOut(leds: Surface, options: Plan & { spread: number | Spread }, unison: Unison): Effect {
  const spread = checkSpread(leds, options.spread);
  if (typeof spread != "number") return spread._apply(leds, options, unison);
  return spread && options.count > 1 ? wave(leds, unison, options.count, spread) : unison;
}
