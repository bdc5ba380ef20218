// A wave, with no JavaScript for each LED. Time is cut into steps that divide `spread`, `rows` to each. Samples that lie
// one `spread` apart share a row of the table, latest first, so at any time the whole picture is a window of one row.

import { cellsLike } from "../../boards/cells.js";
import { FINEST_STEP, gather, NATIVE_GATHER, WAVE_SAMPLES } from "../../boards/runtime.js";
import { Key } from "../../boards/types.js";
import type { Cells } from "../../boards/types.js";
import type { Surface } from "../core/types.js";
import type { Effect, Frames, KeyFunction } from "./types.js";

/** The most cells that a wave worked out as it goes may keep. */
const HISTORY_CELLS = 4096;

/** The most samples in one period of a wave that each LED looks up. */
const LOOK_UP_SAMPLES = 512;

/** What the three ways of making a wave start from. */
interface Wave {
  _leds: Surface;
  /** The first LED's cell at a time. */
  _cellAt: KeyFunction;
  _count: number;
  _spread: number;
  _period: number;
  /** Added to every time, so that none is before the start. */
  _past: number;
}

/** @internal A table of `length` cells for an effect on `count` LEDs, with its spare window. */
export function tableFor(leds: Surface, length: number, count: number): Cells {
  return cellsLike(leds._palette._cells, length + count);
}

/** @internal The key that has the window at the start of a table drawn again, given the one that last drew it. */
export function newFrameKey(key: number): number {
  return key ^ (Key.OffsetMask + 1);
}

/** Works out a whole period beforehand, in rows of which `lead` cells lie ahead of the first window. */
function sliding(wave: Wave, rows: number, lead: number): Frames {
  const cellAt = wave._cellAt;
  const period = wave._period;
  const step = wave._spread / rows;
  const length = lead + wave._count;
  const table = tableFor(wave._leds, rows * length, wave._count);
  for (let row = 0; row < rows; row++) {
    const latest = wave._past + (lead * rows + row) * step;
    for (let i = 0; i < length; i++) table[row * length + i] = cellAt(latest - i * wave._spread);
  }
  return {
    _table: table,
    _keyAt: function (time) {
      "ram";
      const steps = ((time % period) / step) | 0;
      return ~((steps % rows) * length + lead - ((steps / rows) | 0));
    },
  };
}

/** Works out one period in `samples` steps, twice over, and has each LED look itself up in that. */
function gathering(wave: Wave, samples: number): Frames {
  const period = wave._period;
  const table = tableFor(wave._leds, wave._count, wave._count);
  const cycle = cellsLike(table, samples * 2);
  const offsets = new Uint16Array(wave._count);
  let drawn: number;
  let key = ~0;
  for (let i = samples; i--;) cycle[i] = wave._cellAt((i * period) / samples);
  cycle.set(cycle.subarray(0, samples), samples);
  for (let i = wave._count; i--;) offsets[i] = samples - (Math.round((i * wave._spread * samples) / period) % samples);
  return {
    _table: table,
    _keyAt: function (time) {
      "ram";
      const sample = (((time % period) * samples) / period) | 0;
      if (sample != drawn) {
        drawn = sample;
        gather(offsets, table, cycle, sample);
        key = newFrameKey(key);
      }
      return key;
    },
  };
}

/**
 * Works out only the samples that are new in a frame. Each row is a ring, stored twice over so that any window of it is
 * in one piece. With more rows than are `kept`, rows share a place and are worked out afresh.
 */
function delaying(wave: Wave, rows: number, kept: number): Frames {
  const count = wave._count;
  const step = wave._spread / rows;
  const table = tableFor(wave._leds, kept * count * 2, count);
  const newest: number[] = [];
  return {
    _table: table,
    _keyAt: function (time) {
      const steps = Math.ceil(time / step);
      const row = (steps % rows) % kept;
      const top = count - 1 - (Math.floor(steps / rows) % count);
      let missing = (steps - newest[row]) / rows;
      if (!(missing >= 0 && missing < count) || missing % 1) missing = count;
      newest[row] = steps;
      while (missing--) {
        const at = row * count * 2 + ((top + missing) % count);
        table[at] = wave._cellAt(wave._past + (steps - missing * rows) * step);
        table[at + count] = table[at];
      }
      // The high bits make the key differ from the last, as the window's contents do.
      return ~(row * count * 2 + top + (steps % 4096) * (Key.OffsetMask + 1));
    },
  };
}

/** Takes the first of the three ways that fits. */
function framesOf(wave: Wave, coarsest: number): Frames {
  const count = wave._count;
  const spread = wave._spread;
  const period = wave._period;
  const mostSamples = WAVE_SAMPLES * 1.5;
  const rows = Math.ceil(spread / Math.min(coarsest, Math.max(FINEST_STEP, (period + count * spread) / WAVE_SAMPLES)));
  const lead = Math.ceil(period / spread);
  if (rows * (lead + count) < mostSamples) return sliding(wave, rows, lead);

  const samples = Math.ceil(period / Math.min(coarsest, Math.max(FINEST_STEP, period / LOOK_UP_SAMPLES)));
  const kept = Math.min(rows, (HISTORY_CELLS / 2 / count) | 0 || 1);
  // A look-up for each LED is the lesser evil where `delaying` would work out most of them in every frame.
  if (samples < mostSamples && (NATIVE_GATHER || rows > kept || spread < 1)) return gathering(wave, samples);
  return delaying(wave, rows, kept);
}

/**
 * @internal Has each of `count` LEDs show an effect in unison as the one before did `spread` milliseconds ago. `period` is
 * Infinity unless that repeats for ever, and steps of `coarsest` milliseconds are too small to see.
 */
export function wave(
  leds: Surface,
  unison: Effect,
  count: number,
  spread: number,
  period: number,
  coarsest: number,
): Effect {
  // An endless wave is under way from the start, as if whole periods had gone before.
  const past = period < Infinity ? period * Math.ceil((count * spread) / period) : 0;
  const frames = framesOf(
    { _leds: leds, _cellAt: unison._keyAt, _count: count, _spread: spread, _period: period, _past: past },
    coarsest,
  );
  return {
    _duration: unison._duration + spread * (count - 1),
    _table: frames._table,
    _keyAt: frames._keyAt,
    _levelAt: function (time, index) {
      return unison._levelAt(past + time - index * spread, 0);
    },
  };
}
