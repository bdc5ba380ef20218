import { checkBoolean, checkDivisor, checkFinite, checkNumber } from "../../boards/check.js";
import { gatherPart } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import { writeBlank } from "../breath/table.js";
import type { Animation, AnimationOptions } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import { Fine } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { gridOf } from "./grid.js";

export interface MeterOptions extends AnimationOptions {
  /** How many bars stand side by side, which must divide a matrix's width or a line's length; 1 by default. */
  bars?: number;
  /** Milliseconds for which the peak stays; 500 by default. */
  hold?: number;
  /** Milliseconds for the peak to fall the whole way; 1000 by default. With 0 here and for `hold`, there is no peak. */
  fall?: number;
  /** The level at the top of a bar; 255 by default. */
  max?: number;
  /** The level at its foot; `max` by default. Through a palette, the two give a bar its colours. */
  foot?: number;
  /** Hangs from the top row, or on a line starts at the last channel. */
  reverse?: boolean;
}

export interface Meter extends Animation {
  /** Shows `share` of the full scale, clamped to 0 to 1, on a bar counted from 0. */
  set(share: number, bar?: number): void;
}

/** @private Lengths are in LEDs, with their fractions. */
interface Bar {
  /** Its part of the table, from its foot. */
  _cells: Cells;
  _length: number;
  /** The longest that it has been since the last frame. */
  _longest: number;
  _peak: number;
  _peakTime: number;
  _drawnLength: number;
  _drawnPeak: number;
}

/** Each LED's place among the bars' levels, which lie bar after bar, each from its foot. */
function placesOf(count: number, width: number, bars: number, isUp: boolean): Cells {
  const places = new Uint16Array(count);
  const rows = count / width;
  for (let i = count, row; i--;) {
    row = (i / width) | 0;
    places[i] = ((((i % width) * bars) / width) | 0) * rows + (isUp ? rows - 1 - row : row);
  }
  return places;
}

/** The same on a line, where the bars follow one another and each starts at its last LED. */
function placesBackwards(count: number, length: number): Cells {
  const places = new Uint16Array(count);
  for (let i = count; i--;) places[i] = i + length - 1 - 2 * (i % length);
  return places;
}

/**
 * A level meter, with a peak that stays and then falls. Its bars rise up a matrix, or run along a line.
 * @endless
 */
export function meter(leds: Leds, given?: MeterOptions): Meter {
  const surface = surfaceOf(leds);
  const name = surface._name;
  const options = plan(surface, given, { bars: 1, hold: 500, fall: 1000, max: 255, foot: undefined, reverse: false });
  const count = options.count;
  const grid = gridOf(surface);
  const isUpright = grid._height > 1 && !(options.first % grid._width) && !(count % grid._width) && count > grid._width;
  const across = isUpright ? grid._width : count;
  checkDivisor(name, "bars", options.bars, across);
  const hold = checkNumber(name, "hold", options.hold, 0, Timing.Longest, true);
  const fall = checkNumber(name, "fall", options.fall, 0, Timing.Longest, true);
  const max = checkLevel(surface, "max", options.max);
  const foot = options.foot === undefined ? max : checkLevel(surface, "foot", options.foot);
  const reverse = checkBoolean(name, "reverse", options.reverse);

  const length = count / (isUpright ? across : options.bars);
  const places = isUpright
    ? placesOf(count, across, options.bars, !reverse)
    : reverse
      ? placesBackwards(count, length)
      : undefined;
  const ramp = new Uint8Array(length).fill(max);
  if (foot != max) for (let i = length - 1; i--;) ramp[i] = foot + ((max - foot) * i) / (length - 1) + 0.5;
  const dark = new Uint8Array(length);
  const bars: Bar[] = [];
  let entries: Cells;

  /** Draws only the LEDs between a bar's old top and its new one, and its peak. */
  function redraw(bar: Bar, peak: number): void {
    "ram";
    const cells = bar._cells;
    const was = bar._drawnLength | 0;
    const whole = bar._length | 0;
    if (whole > was) gatherPart(ramp, cells, entries, was, whole);
    else if (whole < was) gatherPart(dark, cells, entries, whole, was < length ? was + 1 : was);
    if (bar._drawnPeak >= whole) cells[bar._drawnPeak] = entries[0];
    if (whole < length) cells[whole] = entries[(ramp[whole] * (bar._length - whole) + 0.5) | 0];
    if (peak >= 0) cells[peak] = entries[ramp[peak]];
    bar._drawnPeak = peak;
    bar._drawnLength = bar._length;
  }

  function drawnAt(_: number, led: number): number {
    const place = places ? places[led] : led;
    const bar = bars[(place / length) | 0];
    const step = place % length;
    const share = step == bar._drawnPeak ? 1 : Math.max(0, Math.min(1, bar._drawnLength - step));
    return (ramp[step] * share + 0.5) << Fine.Bits;
  }

  /** Moves a bar's peak on, and returns whether the bar now looks different. */
  function update(bar: Bar, time: number): boolean {
    "ram";
    const late = time - bar._peakTime - hold;
    let peak = late < 0 ? bar._peak : late < fall ? bar._peak - (late * length) / fall : 0;
    if (bar._longest >= peak) {
      peak = bar._longest;
      bar._peak = peak;
      bar._peakTime = time;
    }
    bar._longest = bar._length;
    const lit = hold || fall ? Math.round(peak) - 1 : -1;
    if (lit == bar._drawnPeak && bar._length == bar._drawnLength) return false;
    /* @__NOINLINE__ */ redraw(bar, lit);
    return true;
  }

  const handle = play(surface, options, {
    _duration: Infinity,
    _size: length * options.bars,
    _places: places,
    _drawnAt: uses.levels ? drawnAt : undefined,
    _writeTo: function (cells, ink) {
      writeBlank(cells, (entries = ink));
      for (let at = 0; bars.length < options.bars; at += length) {
        const own = cells.subarray(at, at + length);
        bars.push({ _cells: own, _length: 0, _longest: 0, _peak: 0, _peakTime: 0, _drawnLength: 0, _drawnPeak: -1 });
      }
    },
    _shiftAt: function (time, table) {
      "ram";
      for (let i = bars.length; i--;) if (update(bars[i], time)) table._shown = -1;
      return 0;
    },
  }) as Animation as Meter;

  handle.set = function (share, index = 0) {
    "ram";
    if (share !== +share || share - share != 0) checkFinite(name, "share", share);
    if (index !== index >>> 0 || index >= bars.length) checkNumber(name, "bar", index, 0, bars.length - 1);
    const bar = bars[index];
    bar._length = share > 0 ? (share < 1 ? share : 1) * length : 0;
    if (bar._length > bar._longest) bar._longest = bar._length;
  };
  return handle;
}
