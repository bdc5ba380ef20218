import { checkNumber } from "../../boards/check.js";
import { plan, play, surfaceOf, tableFor } from "../breath/index.js";
import type { Animation } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import { Fine, shaderOf } from "../core/gamma.js";
import type { Leds } from "../core/types.js";
import { Noise } from "./noise.js";
import { checkDuration, checkMinAndMax } from "./options.js";
import type { RangeOptions } from "./options.js";
import { inSteps } from "./steps.js";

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

/** Makes LEDs light up and go out at random, like stars. */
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
  const steps = slot * twinkles;
  const low = surface._palette._cells[options.min];

  /** The fine level that many steps into a twinkle. */
  function levelIn(step: number): number {
    const height = step > 0 && step < lit ? 1 - Math.abs((2 * step) / lit - 1) : 0;
    return (options.min + (options.max - options.min) * height) * Fine.One;
  }

  /** Each twinkle lies at another point of its slot. */
  function startOf(twinkle: number): number {
    return twinkle * slot + Math.floor(((twinkle * SCATTER) % 1) * (slot - lit));
  }

  const shade = shaderOf(surface._palette);
  const one = tableFor(surface, lit, 0);
  for (let step = 0; step <= lit / 2; step++) {
    one[step] = shade(levelIn(step));
    one[(lit - step) % lit] = one[step];
  }
  const table = tableFor(surface, steps, steps);
  if (low) table.fill(low);
  for (let i = twinkles; i--;) {
    table.set(one, startOf(i));
    table.set(one, startOf(i) + steps);
  }
  const places = new Uint16Array(options.count);
  for (let i = places.length; i--;) {
    noise = (noise * Noise.Multiplier) % Noise.Modulus;
    places[i] = noise % steps;
  }

  const effect = inSteps((period * steps) / lit, duration, {
    _count: steps,
    _table: table,
    _indices: places,
    _keyOf: function (step) {
      return step < steps ? ~step : low;
    },
    _levelOf: function (step, index) {
      const at = (places[index] + step) % steps;
      return levelIn(step < steps ? at - startOf(Math.floor(at / slot)) : 0);
    },
  });
  return play(surface, options, effect);
}
