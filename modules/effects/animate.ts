import { checkBoolean, checkFinite, checkFunction } from "../../boards/check.js";
import { largest } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { checkSpread, inUnison, newFrameKey, plan, play, spreadOut, surfaceOf, tableFor } from "../breath/index.js";
import type { Animation, AnimationOptions, Spread } from "../breath/index.js";

import type { Effect, Plan } from "../breath/types.js";
import { report } from "../core/callbacks.js";
import { Fine, shaderOf } from "../core/gamma.js";
import type { Leds, Surface } from "../core/types.js";
import { checkDuration } from "./options.js";

export interface AnimateOptions extends AnimationOptions {
  /** Milliseconds until it ends; endless by default. The last call gets exactly this time. */
  duration?: number;
  /** How far each channel trails the one before, in milliseconds, or delays by place. Until its turn a channel shows time 0. */
  spread?: number | Spread;
  /** Calls the function for every channel in every frame, which is many times slower. */
  perChannel?: boolean;
}

/** Gives the level, 0 to 255 and fractional if you like, at a time since the start. `channel` counts from `first`. */
export type LevelFunction = (milliseconds: number, channel: number) => number;

/** The same, once its time is clamped and its result is checked and made a fine level. */
type FineFunction = (milliseconds: number, channel?: number) => number;

function checked(leds: Surface, levelAt: LevelFunction, duration: number): FineFunction {
  return function (time, channel) {
    "ram";
    const level = levelAt(time > 0 ? (time < duration ? time : duration) : 0, channel || 0);
    if (level === +level && level >= 0 && level <= 255) return (level * Fine.One) | 0;
    checkFinite(leds._name, "levelAt's result", level);
    return level > 0 ? 255 * Fine.One : 0;
  };
}

/** The function may read a knob or a die, so its results are kept, and it is not asked twice. */
function together(leds: Surface, fineAt: FineFunction, duration: number): Effect {
  let latest = 0;
  const effect = inUnison(leds, duration, function (time) {
    latest = fineAt(time);
    return latest;
  });
  effect._levelAt = function () {
    return latest;
  };
  return effect;
}

type Planned = Plan & { spread: number | Spread };

function delaysOf(leds: Surface, options: Planned): Cells {
  const spread = options.spread;
  if (typeof spread != "number") return spread._delaysOf(leds, options.first, options.count);
  const delays = new Float64Array(options.count);
  if (spread) for (let i = delays.length; i--;) delays[i] = i * spread;
  return delays;
}

function eachOnItsOwn(leds: Surface, fineAt: FineFunction, duration: number, options: Planned): Effect {
  const count = options.count;
  const delays = delaysOf(leds, options);
  const shade = shaderOf(leds._palette);
  const table = tableFor(leds, count, count);
  const latest = new Uint32Array(count);
  let key = ~0;
  return {
    _duration: duration + largest(delays),
    _table: table,
    _levelAt: function (_, index) {
      return latest[index];
    },
    _keyAt: function (time) {
      "ram";
      let hasChanged = false;
      for (let i = 0, cell; i < count; i++) {
        latest[i] = fineAt(time - delays[i], i);
        cell = shade(latest[i]);
        if (table[i] != cell) hasChanged = true;
        table[i] = cell;
      }
      if (hasChanged) key = newFrameKey(key);
      return key;
    },
  };
}

function trailing(leds: Surface, fineAt: FineFunction, duration: number, options: Planned): Effect {
  const unison = inUnison(leds, duration, fineAt);
  const cellAt = unison._keyAt;
  let latest = -1;
  let latestTime = -Infinity;
  let changedAt = 0;
  unison._keyAt = function (time) {
    const cell = cellAt(time);
    if (time >= latestTime) {
      if (cell != latest) changedAt = time;
      latest = cell;
      latestTime = time;
    }
    return cell;
  };
  const effect = spreadOut(leds, options, unison);
  if (typeof options.spread != "number" || effect == unison) return effect;
  const crossing = options.spread * options.count;
  const moving = effect._keyAt;
  effect._keyAt = function (time) {
    if (time >= effect._duration) return cellAt(time);
    const key = moving(time);
    // Once the last change has reached the last LED, there is nothing to send.
    return time - changedAt > crossing ? latest : key;
  };
  return effect;
}

/** Plays your own function of time. If it throws or returns no number, the animation stops and `onError` is told. */
export function animate(leds: Leds, levelAt: LevelFunction, given?: AnimateOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { duration: Infinity, spread: 0 as number | Spread, perChannel: false });
  checkFunction(surface._name, "levelAt", levelAt);
  const duration = checkDuration(surface, options.duration);
  const spread = checkSpread(surface, options.spread);
  const isPerChannel = checkBoolean(surface._name, "perChannel", options.perChannel);
  const make = isPerChannel ? eachOnItsOwn : spread ? trailing : together;
  const effect = make(surface, checked(surface, levelAt, duration), duration, options);
  const keyAt = effect._keyAt;
  effect._keyAt = function (time) {
    try {
      // No rounding may leave the last channel short of `duration` at the end.
      return keyAt(time < effect._duration ? time : effect._duration + 1);
    } catch (error) {
      // A stopped animation draws nothing more.
      animation.stop();
      report(error, options.onError);
      return 0;
    }
  };
  const animation = play(surface, options, effect);
  return animation;
}
