import { now } from "../../boards/runtime.js";
import { Fine, isCoarse } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import { byCourses, patternOf } from "./courses.js";
import type { Path } from "./courses.js";
import { byWholeValues } from "./many-levels.js";
import { inUnison, plan, play, surfaceOf } from "./play.js";
import { isShowing, presentLevels } from "./present.js";
import { progressOf } from "./progress.js";
import type { Easing } from "./progress.js";
import type { Animation, AnimationOptions, Effect, Plan, Playable } from "./types.js";

export interface FadeOptions extends AnimationOptions {
  /** By default the level moves at a steady rate. */
  ease?: Easing;
}

/** Up to this many courses are worked out sooner than a picture is looked up. */
const FEW_COURSES = 4;

function fineOf(level: number): number {
  return level * Fine.One;
}

/**
 * @internal Fades the planned channels from where they are to `to`, a pattern of levels that repeats along them. `bend`
 * makes another path of the one on which the levels move steadily.
 */
export function fadeTo(
  leds: Playable,
  options: Plan & FadeOptions,
  to: number[],
  duration: number,
  bend?: (steady: Path) => Path,
): Animation {
  const progress = progressOf(leds, duration, options.ease);
  const time = now();
  const steady: Path = {
    _from: presentLevels(leds, options, time),
    _to: to,
    _leftAt: function (elapsed) {
      "ram";
      return elapsed < 0 ? 1 : 1 - progress(elapsed);
    },
    _fineLevelOf: fineOf,
    _whole: isCoarse(leds._palette) ? { _cellOf: leds._palette._cells, _to: to } : undefined,
  };
  const path = bend ? bend(steady) : steady;

  /** It keeps every fraction, so that however often a fade is started again, it gets on. */
  function levelAt(elapsed: number, index = 0): number {
    const target = path._to[index % to.length];
    return path._fineLevelOf(target + (path._from[index % path._from.length] - target) * path._leftAt(elapsed));
  }

  const pattern = patternOf(path);
  if (pattern == 1) {
    const unison = inUnison(leds, duration, levelAt);
    const firstKey = unison._keyAt(0);
    unison._takesOver = { _time: time, _key: isShowing(leds, options, firstKey) ? firstKey : undefined };
    return play(leds, options, unison);
  }
  const effect = (pattern > FEW_COURSES && path._whole ? byWholeValues : byCourses)(
    leds,
    path,
    options.count,
  ) as Effect;

  effect._duration = duration;
  effect._levelAt = levelAt;
  effect._pattern = pattern;
  effect._lastPattern = to.length;
  // Making the frames can take longer than a short fade lasts, so this kind counts from when that is done.
  effect._takesOver = {};
  return play(leds, options, effect);
}

/** Takes each channel from its present level to `level`, arriving after `milliseconds`. */
export function fade(leds: Leds, level: number, milliseconds: number, given?: FadeOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { ease: undefined });
  return fadeTo(surface, options, [checkLevel(surface, "level", level)], milliseconds);
}
