// The options that several effects share.

import { checkNumber } from "../../boards/check.js";
import { inUnison, spreadOut } from "../breath/index.js";
import type { AnimationOptions, Spread } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import type { Effect, Plan, Unison } from "../breath/types.js";
import { checkLevel } from "../core/picture.js";
import type { Counted } from "../core/picture.js";
import type { Surface } from "../core/types.js";
import * as uses from "../core/uses.js";

/** An effect that moves between two levels. */
export interface RangeOptions extends AnimationOptions {
  /** The lowest level. */
  min?: number;
  /** The highest level; 255 by default. */
  max?: number;
}

/** An effect that goes round and round. It ends at `min`. */
export interface CycleOptions extends RangeOptions {
  /** Milliseconds for one round; 1000 by default. */
  period?: number;
  /** How many rounds; endless by default. */
  repeat?: number;
  /** How far each LED trails the one before, in milliseconds; or delays by place. */
  spread?: number | Spread;
}

/** @internal Checks `min` and `max`, leaving them rounded and clamped. */
export function checkMinAndMax(leds: Counted, options: { min: number; max: number }): void {
  options.min = checkLevel(leds, "min", options.min);
  options.max = checkNumber(leds._name, "max", checkLevel(leds, "max", options.max), options.min, 255);
}

/** @internal Returns how long `repeat` rounds of `period` last. */
export function checkRounds(leds: Counted, period: number, repeat: number): number {
  checkNumber(leds._name, "period", period, 1, Timing.Longest, true);
  return period * checkNumber(leds._name, "repeat", repeat, 1, Infinity);
}

/** @internal Checks a cycle's options, and returns how long it lasts. */
export function checkCycle(
  leds: Counted,
  options: { min: number; max: number; period: number; repeat: number },
): number {
  checkMinAndMax(leds, options);
  return checkRounds(leds, options.period, options.repeat);
}

/** @internal The effect in unison that goes round and round, spread as its options say. */
export function cycleOn(
  leds: Surface,
  options: Plan & Required<Pick<CycleOptions, "period" | "spread">>,
  duration: number,
  levelAt: (time: number) => number,
  sample?: Unison["_sample"],
): Effect {
  const unison = inUnison(leds, duration, levelAt);
  if (!uses.spread) return unison;
  if (duration == Infinity) unison._period = options.period;
  unison._sample = sample;
  return spreadOut(leds, options, unison);
}

/** @internal */
export function checkDuration(leds: Counted, duration: number): number {
  return checkNumber(leds._name, "duration", duration, 0, Infinity, true);
}
