import { cellsLike } from "../../boards/cells.js";
import { gather, now } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { Fine, shaderOf } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds, Surface } from "../core/types.js";
import { inUnison, plan, play, surfaceOf } from "./play.js";
import { isShowing, presentLevels } from "./present.js";
import { progressOf } from "./progress.js";
import type { Easing } from "./progress.js";
import type { Animation, AnimationOptions, Frames, Plan, Playable } from "./types.js";
import { newFrameKey, tableFor } from "./wave.js";

export interface FadeOptions extends AnimationOptions {
  /** By default the level moves at a steady rate. */
  ease?: Easing;
}

/** A fade of many levels works in whole numbers: the way left in 16384ths, and distances in 32nds of a level. */
const enum Course {
  WholeWay = 16384,
  DistanceSteps = 32,
  /** This shift makes their product a fine level. */
  Shift = 7,
}

/** LEDs that start alike and end alike share one course, which is all that a frame works out. */
interface Courses {
  /** Each LED's course. */
  _indices: Cells;
  /** Each course's target, as a fine level, and how far above that it starts. */
  _targets: Cells;
  _distances: Cells;
  _count: number;
}

/** `from` and `to` are patterns of levels, which repeat along the `count` LEDs. */
function coursesOf(from: ArrayLike<number>, to: number[], count: number): Courses {
  const names = new Int32Array(count);
  const indices = new Uint16Array(count);
  const targets = new Int32Array(count);
  const distances = new Int16Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) {
    const target = to[i % to.length];
    // Rounding towards 0 rules out overshoot.
    const distance = ((from[i % from.length] - target) * Course.DistanceSteps) | 0;
    names[found] = distance * 256 + target;
    indices[i] = names.indexOf(names[found]);
    if (indices[i] < found) continue;
    targets[found] = target << Fine.Bits;
    distances[found++] = distance;
  }
  return { _indices: indices, _targets: targets, _distances: distances, _count: found };
}

function framesOf(leds: Surface, courses: Courses, progress: (time: number) => number): Frames {
  const shade = shaderOf(leds._palette);
  const targets = courses._targets;
  const distances = courses._distances;
  const table = tableFor(leds, courses._indices.length, courses._indices.length);
  const cells = cellsLike(table, courses._count);
  let key = ~0;
  return {
    _table: table,
    _keyAt: function (time) {
      "ram";
      const left = Math.ceil((1 - progress(time)) * Course.WholeWay);
      let hasChanged = false;
      for (let i = cells.length, cell; i--;) {
        cell = shade(targets[i] + ((distances[i] * left) >> Course.Shift));
        if (cells[i] != cell) hasChanged = true;
        cells[i] = cell;
      }
      if (hasChanged) {
        gather(courses._indices, table, cells, 0);
        key = newFrameKey(key);
      }
      return key;
    },
  };
}

/** @internal Fades the planned channels from where they are to `to`, a pattern of levels that repeats along them. */
export function fadeTo(leds: Playable, options: Plan & FadeOptions, to: number[], duration: number): Animation {
  const progress = progressOf(leds, duration, options.ease);
  const time = now();
  const from = presentLevels(leds, options, time);

  /** It keeps every fraction, so that however often a fade is started again, it gets on. */
  function levelAt(elapsed: number, index = 0): number {
    const target = to[index % to.length];
    const left = elapsed < 0 ? 1 : 1 - progress(elapsed);
    return (target + (from[index % from.length] - target) * left) * Fine.One;
  }

  if (from.length == 1 && to.length == 1) {
    const effect = inUnison(leds, duration, levelAt);
    const firstKey = effect._keyAt(0);
    effect._takesOver = { _time: time, _key: isShowing(leds, options, firstKey) ? firstKey : undefined };
    return play(leds, options, effect);
  }
  // Finding the courses can take longer than a short fade lasts, so this kind counts from when that is done.
  const frames = framesOf(leds, coursesOf(from, to, options.count), progress);
  return play(leds, options, {
    _duration: duration,
    _levelAt: levelAt,
    _keyAt: frames._keyAt,
    _table: frames._table,
    _takesOver: {},
  });
}

/** Takes each channel from its present level to `level`, arriving after `milliseconds`. */
export function fade(leds: Leds, level: number, milliseconds: number, given?: FadeOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { ease: undefined });
  return fadeTo(surface, options, [checkLevel(surface, "level", level)], milliseconds);
}
