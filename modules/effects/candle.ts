import { cellsLike } from "../../boards/cells.js";
import { gatherPart } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { plan, play, surfaceOf, tableFor } from "../breath/index.js";
import type { Animation } from "../breath/index.js";
import { Fine } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import { Noise } from "./noise.js";
import { checkDuration, checkMinAndMax } from "./options.js";
import type { RangeOptions } from "./options.js";
import { inSteps } from "./steps.js";

export interface CandleOptions extends RangeOptions {
  /** Milliseconds until it ends, at `min`; endless by default. */
  duration?: number;
}

const enum Flame {
  /** The flicker repeats after this many steps. It is prime, so that any stride visits them all. */
  Steps = 251,
  StepMilliseconds = 40,
  /** A step moves this many places along the flicker, which puts neighbouring LEDs 95 steps apart. */
  Stride = 37,
  /** How many levels there are from `max` down to `min`. */
  Depths = 32,
}

const DEFAULT_MIN_SHARE = 3 / 8;

/** How deep the flame dips at each place. One flicker serves every LED, each at its own point in it. */
let flicker: Cells;
/** The place of the next LED to be lit, so that no two calls flicker alike. */
let nextPlace = 0;

function createFlicker(): Cells {
  const dips = new Uint8Array(Flame.Steps);
  let noise: number = Noise.Seed;
  let dip = 0;
  for (let step = Flame.Steps; step--;) {
    noise = (noise * Noise.Multiplier) % Noise.Modulus;
    // Squaring a draught of 0 to 31 makes deep dips rare, and the mean with the last dip smooths them.
    const draught = noise >> 11;
    dip = (dip + ((draught * draught) >> 5)) >> 1;
    dips[(step * Flame.Stride) % Flame.Steps] = dip;
  }
  return dips;
}

/** Makes each LED flicker like a flame of its own, mostly near `max` and never below `min`, by default 3/8 of it. */
export function candle(leds: Leds, given?: CandleOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { min: undefined as number | undefined, max: 255, duration: Infinity });
  const defaultMin = checkLevel(surface, "max", options.max) * DEFAULT_MIN_SHARE;
  const range = { min: options.min === undefined ? defaultMin : options.min, max: options.max };
  checkMinAndMax(surface, range);
  const duration = checkDuration(surface, options.duration);
  const cellOf = surface._palette._cells;
  const place = nextPlace;
  nextPlace += options.count;
  flicker = flicker || createFlicker();

  function levelOfDip(dip: number): number {
    return range.max - ((((range.max - range.min) * dip) / Flame.Depths) | 0);
  }
  function offsetOf(step: number): number {
    return (place + step * Flame.Stride) % Flame.Steps;
  }

  // The table is the flicker over and over, and a frame is a window of it.
  const cells = cellsLike(cellOf, Flame.Depths);
  const table = tableFor(surface, Flame.Steps + options.count, options.count);
  for (let dip = Flame.Depths; dip--;) cells[dip] = cellOf[levelOfDip(dip)];
  for (let at = 0; at < Flame.Steps + options.count; at += Flame.Steps) {
    gatherPart(flicker, table.subarray(at), cells, 0, Math.min(Flame.Steps, table.length - at));
  }

  const effect = inSteps(Flame.Steps * Flame.StepMilliseconds, duration, {
    _count: Flame.Steps,
    _table: table,
    _keyOf: function (step) {
      return step < Flame.Steps && range.min < range.max ? ~offsetOf(step) : cellOf[range.min];
    },
    _levelOf: function (step, index) {
      return (
        (step < Flame.Steps ? levelOfDip(flicker[(offsetOf(step) + index) % Flame.Steps]) : range.min) << Fine.Bits
      );
    },
  });
  return play(surface, options, effect);
}
