import { checkNumber, refuse } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { Fine, isCoarse } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { cycleOf, sampleBreath } from "./breath-shape.js";
import type { Shape } from "./breath-shape.js";
import { inUnison, plan, play, surfaceOf } from "./play.js";
import { tableFor } from "./tables.js";
import { Timing } from "./types.js";
import type { Animation, AnimationOptions, Effect, Plan, Spread, Unison } from "./types.js";
import { spreadOut } from "./wave.js";

/** The shape of a breath. Times are in milliseconds. */
export interface BreathOptions extends AnimationOptions {
  /** One whole breath, half rise and half fall; 2000 by default. With any of the next four, it must be their sum. */
  period?: number;
  /** From `min` up to `max`; half the period by default. */
  rise?: number;
  /** At `max`; 0 by default. */
  hold?: number;
  /** From `max` down to `min`; half the period by default. */
  fall?: number;
  /** At `min`; 0 by default. */
  rest?: number;
  /** The lowest level; 0 by default. */
  min?: number;
  /** The highest level; 255 by default. */
  max?: number;
  /** How many breaths; endless by default. */
  repeat?: number;
  /** How far each channel trails the one before, 0 by default; or delays by place, from `is31fl/effects`. */
  spread?: number | Spread;
}

/** The steps in a period of the curve that single LEDs share. */
const SHARED_SAMPLES = 256;

function checkTime(leds: Surface, name: string, time: number | undefined, otherwise?: number): number {
  return checkNumber(leds._name, name, time === undefined ? otherwise : time, 0, Timing.Longest, true);
}

function shapeOf(leds: Surface, options: BreathOptions): Shape {
  const half = checkTime(leds, "period", options.period, Timing.DefaultPeriod) / 2;
  const risen = checkTime(leds, "rise", options.rise, half);
  const falling = risen + checkTime(leds, "hold", options.hold);
  const fallen = falling + checkTime(leds, "fall", options.fall, half);
  const period = fallen + checkTime(leds, "rest", options.rest);
  if (!period || period != checkTime(leds, "period", options.period, period)) {
    refuse(leds._name, "period", "above 0, and rise+hold+fall+rest", options.period);
  }
  const min = checkLevel(leds, "min", options.min!);
  const max = checkNumber(leds._name, "max", checkLevel(leds, "max", options.max!), min, 255);
  return { _risen: risen, _falling: falling, _fallen: fallen, _period: period, _min: min, _max: max };
}

/** Limits a cycle to `duration`. Before and after, it is at `min`. */
function limited(cycle: (time: number) => number, duration: number, min: number): (time: number) => number {
  return function (time) {
    return time >= 0 && time < duration ? cycle(time) : min << Fine.Bits;
  };
}

/** The palette and the shape of the last breath on a single LED, whatever its period, and its curve if there were two alike. */
let shared: { _shape: string; _curve?: Cells } | undefined;

/** LEDs that each have a breath of their own would lose frames working it out, so from the second on they look it up. */
function shareCurve(leds: Surface, breath: Unison, shape: Shape): void {
  const period = shape._period;
  const name = [
    leds._palette._curve,
    leds._palette._unit,
    shape._min,
    shape._max,
    shape._risen / period,
    shape._falling / period,
    shape._fallen / period,
  ].join();
  if (!shared || shared._shape != name) {
    shared = { _shape: name };
    return;
  }
  const curve = shared._curve || tableFor(leds, SHARED_SAMPLES, 0);
  if (!shared._curve) sampleBreath(shape, leds._palette, curve);
  shared._curve = curve;
  const step = period / SHARED_SAMPLES;
  const levelAt = breath._levelAt;
  breath._levelAt = function (time) {
    return levelAt(Math.floor(time / step) * step, 0);
  };
  breath._keyAt = function (time) {
    "ram";
    return curve[(time / step) & (SHARED_SAMPLES - 1)];
  };
}

/** Once the last LED has joined the first in a hold or a rest, there is nothing to send. */
function restWhenStill(wave: Effect, breath: Unison, shape: Shape, crossing: number): void {
  const moving = wave._keyAt;
  wave._keyAt = function (time) {
    const key = moving(time);
    const last = (time % shape._period) - crossing;
    const isStill = last >= shape._fallen || (last >= shape._risen && last < shape._falling - crossing);
    return isStill ? breath._keyAt(time) : key;
  };
}

function waveOf(leds: Surface, options: Plan & { spread: number | Spread }, breath: Unison, shape: Shape): Effect {
  if (breath._duration == Infinity) breath._period = shape._period;
  breath._coarsest = Math.min(shape._risen, shape._fallen - shape._falling) / 256;
  breath._sample = sampleBreath.bind(0, shape, leds._palette);
  const wave = spreadOut(leds, options, breath);
  const crossing = typeof options.spread == "number" ? options.spread * (options.count - 1) : Infinity;
  const longestPause = Math.max(shape._falling - shape._risen, shape._period - shape._fallen);
  if (wave != breath && longestPause > crossing) restWhenStill(wave, breath, shape, crossing);
  return wave;
}

/** Makes LEDs breathe, until they have done so `repeat` times or the handle's `stop()` is called. */
export function breathe(leds: Leds, given?: BreathOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, {
    period: undefined,
    rise: undefined,
    hold: 0,
    fall: undefined,
    rest: 0,
    min: 0,
    max: 255,
    repeat: Infinity,
    spread: 0,
  });
  const shape = shapeOf(surface, options);
  const cycle = cycleOf(shape);
  let breath = inUnison(surface, Infinity, cycle);
  if (uses.repeat && checkNumber(surface._name, "repeat", options.repeat, 1, Infinity) < Infinity) {
    const duration = shape._period * options.repeat;
    breath = inUnison(surface, duration, limited(cycle, duration, shape._min));
  } else if (uses.range && uses.rivals && options.count == 1 && isCoarse(surface._palette)) {
    if (shape._period <= SHARED_SAMPLES * Timing.DefaultFrame) shareCurve(surface, breath, shape);
  }
  return play(surface, options, uses.spread && options.spread !== 0 ? waveOf(surface, options, breath, shape) : breath);
}
