import { checkBoolean, checkFinite, checkFunction } from "../../boards/check.js";
import { evaluator, largest, translator } from "../../boards/runtime.js";
import type { Painter } from "../../boards/types.js";
import { oneByOne } from "../breath/history.js";
import { checkDuration } from "../breath/options.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import { hasWholeLevels, writeBlank } from "../breath/table.js";
import { checkSpread, evenDelays, spreadOut } from "../breath/wave.js";
import type { Animation, AnimationOptions, Spread } from "../breath/index.js";
import type { Effect, Plan, Table, Unison } from "../breath/types.js";
import { report } from "../core/callbacks.js";
import { Fine } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";

export interface AnimateOptions extends AnimationOptions {
  /** Milliseconds until it ends; endless by default. The last call gets exactly this time. */
  duration?: number;
  /** How far each channel trails the one before, in milliseconds, or delays by place. Until its turn a channel shows time 0. */
  spread?: number | Spread;
  /** Calls the function for every channel in every frame, which is many times slower. */
  perChannel?: boolean;
}

/**
 * Gives the level, 0 to 255 and fractional if you like, at a time since the start. With `perChannel`, `channel` counts from
 * `first`, and `x` and `y` are that LED's place. Otherwise all three are 0.
 */
export type LevelFunction = (milliseconds: number, channel: number, x: number, y: number) => number;

/** The same, once its time is clamped and its result is checked and made a fine level. */
type FineFunction = (milliseconds: number, channel?: number) => number;

type Planned = Plan & { duration: number; spread: number | Spread };

const RESULT = "levelAt's result";

function checked(leds: Surface, levelAt: LevelFunction, options: Planned): FineFunction {
  const duration = options.duration;
  const first = options.first;
  const width = leds._columns || leds.count;
  return function (time, channel) {
    "ram";
    time = time > 0 ? (time < duration ? time : duration) : 0;
    const level =
      channel === undefined
        ? levelAt(time, 0, 0, 0)
        : levelAt(time, channel, (first + channel) % width, ((first + channel) / width) | 0);
    if (level === +level && level >= 0 && level <= 255) return (level * Fine.One) | 0;
    checkFinite(leds._name, RESULT, level);
    return level > 0 ? 255 * Fine.One : 0;
  };
}

/** For LEDs that have no steps between whole levels, and all show the same time. */
function inWholeLevels(leds: Surface, levelAt: LevelFunction, options: Planned): Effect {
  const duration = options.duration;
  const pattern = new Uint8Array(options.count);
  const write = evaluator(
    pattern,
    levelAt,
    options.first,
    leds._columns || leds.count,
    checkLevel.bind(0, leds, RESULT),
  );
  let translate: Painter;
  return {
    _duration: duration,
    _pattern: pattern,
    _writeTo: function (cells, entries) {
      writeBlank(cells, entries);
      translate = translator(pattern, cells, entries);
    },
    _shiftAt: function (time, table) {
      "ram";
      if (write(time < duration ? time : duration)) {
        translate(0);
        table._shown = -1;
      }
      return 0;
    },
  };
}

function perChannel(leds: Surface, levelAt: LevelFunction, fineAt: FineFunction, options: Planned): Effect {
  const spread = options.spread;
  if (uses.shortcuts && !(uses.spread && spread) && hasWholeLevels(leds)) return inWholeLevels(leds, levelAt, options);
  const count = options.count;
  const delays =
    typeof spread == "number" ? evenDelays(count, spread, 0) : spread._delaysOf(leds, options.first, count);
  return oneByOne(fineAt, options.duration + largest(delays), delays);
}

/**
 * Plays your own function of time. If it throws or returns no number, the animation stops and `onError` is told.
 * @uses history formulas
 */
export function animate(leds: Leds, levelAt: LevelFunction, given?: AnimateOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { duration: Infinity, spread: 0 as number | Spread, perChannel: false });
  checkFunction(surface._name, "levelAt", levelAt);
  checkDuration(surface, options.duration);
  checkSpread(surface, options.spread);
  const fineAt = checked(surface, levelAt, options);
  let effect: Effect = { _duration: options.duration, _levelAt: fineAt };
  if (checkBoolean(surface._name, "perChannel", options.perChannel) && uses.perChannel) {
    effect = perChannel(surface, levelAt, fineAt, options);
  } else if (uses.spread) effect = spreadOut(surface, options, effect as Unison);

  const shiftAt = effect._shiftAt;
  function guarded(time: number, table?: Table): number {
    "ram";
    try {
      // No rounding may leave the last channel short of `duration` at the end.
      return shiftAt ? shiftAt(time < effect._duration ? time : effect._duration + 1, table!) : fineAt(time);
    } catch (error) {
      animation._end(false);
      report(error, options.onError);
      return 0;
    }
  }
  if (shiftAt) effect._shiftAt = guarded;
  else effect._levelAt = guarded;
  const animation = play(surface, options, effect);
  return animation;
}
