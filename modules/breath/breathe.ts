import { checkNumber, refuse } from "../../boards/check.js";
import { Fine } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { inUnison, plan, play, surfaceOf } from "./play.js";
import { Timing } from "./types.js";
import type { Animation, AnimationOptions, Effect } from "./types.js";
import { wave } from "./wave.js";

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
  /** How far each channel trails the one before; 0 by default. */
  spread?: number;
}

/** When in its period a breath reaches its top, starts to fall and reaches its bottom. */
interface Shape {
  _risen: number;
  _falling: number;
  _fallen: number;
  _period: number;
}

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
  return { _risen: risen, _falling: falling, _fallen: fallen, _period: period };
}

/** Makes the function from a time to the fine level of one breath after another. */
function cycleOf(shape: Shape, min: number, max: number): (time: number) => number {
  const risen = shape._risen;
  const falling = shape._falling;
  const fallen = shape._fallen;
  const period = shape._period;
  return function (time) {
    "ram";
    const at = time % period;
    let height: number = Fine.One;
    if (at < risen) height = ((at * Fine.One) / risen) | 0;
    else if (at >= fallen) height = 0;
    else if (at >= falling) height = (((fallen - at) * Fine.One) / (fallen - falling)) | 0;
    // Smoothstep, 3x^2 - 2x^3, rounds off both ends of each ramp.
    const eased = (((height * height) >> Fine.Bits) * (3 * Fine.One - 2 * height)) >> Fine.Bits;
    return (min << Fine.Bits) + eased * (max - min);
  };
}

/** Limits a cycle to `duration`. Before and after, it is at `min`. */
function limited(cycle: (time: number) => number, duration: number, min: number): (time: number) => number {
  return function (time) {
    return time >= 0 && time < duration ? cycle(time) : min << Fine.Bits;
  };
}

/** Has each of `count` LEDs trail the one before by `spread`. */
function waveOf(leds: Surface, breath: Effect, shape: Shape, count: number, spread: number): Effect {
  const period = shape._period;
  const crossing = spread * (count - 1);
  const shorterRamp = Math.min(shape._risen, shape._fallen - shape._falling);
  const coarsest = Math.max(Timing.DefaultFrame, shorterRamp / 256);
  const effect = wave(leds, breath, count, spread, breath._duration < Infinity ? Infinity : period, coarsest);
  const moving = effect._keyAt;
  if (shape._falling - shape._risen > crossing || period - shape._fallen > crossing) {
    // Once the last LED has joined the first in a hold or a rest, there is nothing to send.
    effect._keyAt = function (time) {
      const key = moving(time);
      const last = (time % period) - crossing;
      const isStill = last >= shape._fallen || (last >= shape._risen && last < shape._falling - crossing);
      return isStill ? breath._keyAt(time) : key;
    };
  }
  return effect;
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
  const min = checkLevel(surface, "min", options.min);
  const max = checkNumber(surface._name, "max", checkLevel(surface, "max", options.max), min, 255);
  const cycle = cycleOf(shape, min, max);
  let effect = inUnison(surface, Infinity, cycle);
  if (uses.repeat && checkNumber(surface._name, "repeat", options.repeat, 1, Infinity) < Infinity) {
    const duration = shape._period * options.repeat;
    effect = inUnison(surface, duration, limited(cycle, duration, min));
  }
  if (uses.spread && checkTime(surface, "spread", options.spread) && options.count > 1) {
    effect = waveOf(surface, effect, shape, options.count, options.spread);
  }
  return play(surface, options, effect);
}
