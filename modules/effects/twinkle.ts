import { cellsLike } from "../../boards/cells.js";
import { checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { checkDuration, checkMinAndMax } from "../breath/options.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import { inSteps } from "../breath/steps.js";
import type { Steps } from "../breath/steps.js";
import { writeBlank } from "../breath/table.js";
import type { Animation } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import { Fine } from "../core/gamma.js";
import type { Leds } from "../core/types.js";
import { Noise } from "./noise.js";
import type { RangeOptions } from "./options.js";

export interface TwinkleOptions extends RangeOptions {
  /** Milliseconds from an LED's lighting up to its going out; 800 by default. */
  period?: number;
  /** The share of the LEDs that are lit at a time, 0.02 to 1; 0.25 by default. */
  density?: number;
  /** Milliseconds until it ends, at `min`; endless by default. */
  duration?: number;
}

const enum Sky {
  /** All LEDs go through one run of twinkles, each from its own point. It has up to this many steps, and twinkles. */
  MostSteps = 1000,
  MostTwinkles = 5,
  MostStepsInOne = 100,
}

/** The golden ratio's fraction. Its multiples never bunch up, and never repeat. */
const SCATTER = 0.618034;

/** So that no two calls twinkle alike. */
let noise: number = Noise.Seed;

/** A place among `steps` for each of `count` LEDs. */
function scatter(count: number, steps: number): Cells {
  const places = new Uint16Array(count);
  let value = noise;
  while (count--) places[count] = (value = (value * Noise.Multiplier) % Noise.Modulus) % steps;
  noise = value;
  return places;
}

/**
 * Makes LEDs light up and go out at random, like stars.
 * @endless
 */
export function twinkle(leds: Leds, given?: TwinkleOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { period: 800, density: 0.25, min: 0, max: 255, duration: Infinity });
  checkMinAndMax(surface, options);
  const duration = checkDuration(surface, options.duration);
  const period = checkNumber(surface._name, "period", options.period, 1, Timing.Longest, true);
  const density = checkNumber(surface._name, "density", options.density, 0.02, 1, true);
  const lit =
    2 * Math.ceil(Math.min(period / Timing.DefaultFrame + 1, Sky.MostStepsInOne, Sky.MostSteps * density) / 2);
  const slot = Math.round(lit / density);
  const twinkles = Math.max(1, Math.min(Sky.MostTwinkles, Math.floor(Sky.MostSteps / slot)));
  const count = slot * twinkles;
  const levels = new Uint32Array(lit / 2 + 1);
  for (let step = lit / 2 + 1, rise = ((options.max - options.min) * 2) / lit; step--;)
    levels[step] = (options.min + rise * step) * Fine.One + 0.5;
  const steps: Steps = {
    _count: count,
    _start: 0,
    _stride: 1,
    _places: scatter(options.count, count),
    _fineLevels: levels,
    _size: count * 2,
    _writeTo: function (cells, entries) {
      const one = cellsLike(cells, lit);
      for (let step = lit / 2 + 1; step--;) one[step] = one[(lit - step) % lit] = entries[step];
      writeBlank(cells, entries);
      for (let i = twinkles; i--;) {
        // Each twinkle lies at another point of its slot.
        const start = i * slot + Math.floor(((i * SCATTER) % 1) * (slot - lit));
        cells.set(one, start);
        cells.set(one, start + count);
      }
    },
  };
  return play(surface, options, inSteps((period * count) / lit, duration, steps));
}
