import type { Cells } from "../../boards/types.js";
import { checkDuration, checkMinAndMax } from "../breath/options.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import { inSteps } from "../breath/steps.js";
import { roundsOf } from "../breath/table.js";
import type { Animation } from "../breath/index.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import { Noise } from "./noise.js";
import type { RangeOptions } from "./options.js";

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

/** How high the flame is at each place. One flicker serves every LED, each at its own point in it. */
let flicker: Cells;
/** The place of the next LED to be lit, so that no two calls flicker alike. */
let nextPlace = 0;

function createFlicker(): Cells {
  const heights = new Uint8Array(Flame.Steps);
  let noise: number = Noise.Seed;
  let dip = 0;
  for (let step = Flame.Steps; step--;) {
    noise = (noise * Noise.Multiplier) % Noise.Modulus;
    // Squaring a draught of 0 to 31 makes deep dips rare, and the mean with the last dip smooths them.
    const draught = noise >> 11;
    dip = (dip + ((draught * draught) >> 5)) >> 1;
    heights[(step * Flame.Stride) % Flame.Steps] = Flame.Depths - dip;
  }
  return heights;
}

/**
 * Makes each LED flicker like a flame of its own, mostly near `max` and never below `min`, by default 3/8 of it.
 * @endless
 */
export function candle(leds: Leds, given?: CandleOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { min: undefined as number | undefined, max: 255, duration: Infinity });
  const defaultMin = checkLevel(surface, "max", options.max) * DEFAULT_MIN_SHARE;
  const range = { min: options.min === undefined ? defaultMin : options.min, max: options.max };
  checkMinAndMax(surface, range);
  const duration = checkDuration(surface, options.duration);
  flicker = flicker || createFlicker();
  const levels = new Uint8Array(Flame.Depths + 1);
  const depth = range.max - range.min;
  for (let dip = Flame.Depths + 1; dip--;)
    levels[Flame.Depths - dip] = range.max - (((depth * dip) / Flame.Depths) | 0);
  const size = Flame.Steps + options.count;
  const steps = {
    _count: Flame.Steps,
    _start: nextPlace,
    _stride: depth ? Flame.Stride : 0,
    _wholeLevels: levels,
    _size: size,
    _writeTo: roundsOf(flicker, size),
  };
  nextPlace += options.count;
  return play(surface, options, inSteps(Flame.Steps * Flame.StepMilliseconds, duration, steps));
}
