import { fader, now } from "../../boards/runtime.js";
import { Fine, isCoarse, shaderOf } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import { spansOf } from "./draw.js";
import { plan, play, surfaceOf } from "./play.js";
import { isShowing, presentLevels } from "./present.js";
import { leftOf } from "./progress.js";
import type { Easing } from "./progress.js";
import { coloringOf, curveOf } from "./table.js";
import type { Animation, AnimationOptions, Effect, Fading, Plan, Playable } from "./types.js";

export interface FadeOptions extends AnimationOptions {
  /** By default the level moves at a steady rate. */
  ease?: Easing;
}

/** @internal @private What moves steadily in a fade: values from 0 to 255, which are the levels themselves unless it is of colours. */
export interface Path {
  /** Patterns, which repeat along the LEDs. The length of the shorter divides that of the longer. */
  _from: ArrayLike<number>;
  _to: number[];
  /** The share of the way that is left. */
  _leftAt(time: number): number;
  /** If the values are light, and not levels. */
  _levelOfLight?(light: number): number;
  /** If the LEDs can show no steps finer than a whole value: the whole values to end at. */
  _wholeTo?: number[] | false;
}

/** Up to this many different courses are worked out sooner than a whole picture is. */
const FEW_COURSES = 4;

/** Has the LEDs move in whole values. */
function byWholeValues(effect: Effect, path: Path, count: number): void {
  const leftAt = path._leftAt;
  effect._fading!._isLight = !!path._levelOfLight;
  let shiftFor: (left: number) => number;
  effect._writeTo = function (_, entries, table) {
    shiftFor = fader(path._from, path._wholeTo as number[], count, entries, table!, effect);
  };
  effect._shiftAt = function (time) {
    "ram";
    return shiftFor(leftAt(time));
  };
}

/** Works the levels out exactly, in each frame. LEDs that start alike and end alike share one course. */
function byCourses(effect: Effect, path: Path, count: number, repeats: number): void {
  const places = new Uint16Array(count);
  const names = new Float64Array(repeats);
  const targets = new Float64Array(repeats);
  const distances = new Float64Array(repeats);
  const levelOf = path._levelOfLight;
  let found = 0;
  for (let i = 0; i < repeats; i++) {
    targets[found] = path._to[i % path._to.length];
    distances[found] = path._from[i % path._from.length] - targets[found];
    names[found] = distances[found] + (i % path._to.length) * 512;
    places[i] = names.indexOf(names[found]);
    if (places[i] == found) found++;
  }
  for (let done = repeats; done < count; done *= 2) places.set(places.subarray(0, Math.min(done, count - done)), done);
  effect._places = places;
  effect._size = found;
  effect._shiftAt = function (time, table) {
    "ram";
    for (let i = found, left = path._leftAt(time), value; i--;) {
      value = targets[i] + distances[i] * left;
      table._set((levelOf ? levelOf(value) : value) * Fine.One, i);
    }
    return 0;
  };
}

/**
 * @internal Fades the planned LEDs from where they are to `to`, a pattern of levels that repeats along them. `bend` changes
 * the path, on which the levels would move steadily.
 * @uses levels
 */
export function fadeTo(
  leds: Playable,
  options: Plan & FadeOptions,
  to: number[],
  duration: number,
  bend?: (path: Path) => void,
): Animation {
  const leftAt = leftOf(leds, duration, options.ease);
  const time = now();
  const curve = curveOf(leds);
  const spans = spansOf(leds, options.first, options.first + options.count);
  const path: Path = {
    _from: presentLevels(leds, options, spans, time),
    _to: to,
    _leftAt: leftAt,
    _wholeTo: isCoarse(curve) && to,
  };
  if (bend) bend(path);
  const repeats = Math.max(path._from.length, to.length);
  const fading: Fading = {
    _exactAt: function (elapsed, led) {
      const target = path._to[led % to.length];
      const value = target + (path._from[led % path._from.length] - target) * path._leftAt(elapsed);
      return path._levelOfLight ? path._levelOfLight(value) : value;
    },
    _repeatsAt: function (elapsed) {
      return elapsed < duration ? repeats : to.length;
    },
  };
  const effect: Effect = { _duration: duration, _fading: fading };
  if (repeats == 1) {
    const target = to[0] * Fine.One;
    const distance = path._from[0] * Fine.One - target;
    const first = shaderOf(curve)(target + distance * leftAt(0));
    effect._levelAt = function (elapsed) {
      "ram";
      return target + distance * leftAt(elapsed);
    };
    // Making a table can take longer than a short fade lasts, so the other kinds count from when that is done.
    fading._since = time;
    if (!coloringOf(leds) && isShowing(spans, curve, first)) fading._shown = first;
  } else if (repeats > FEW_COURSES && path._wholeTo) byWholeValues(effect, path, options.count);
  else byCourses(effect, path, options.count, repeats);
  return play(leds, options, effect);
}

/** Takes each channel from its present level to `level`, arriving after `milliseconds`. */
export function fade(leds: Leds, level: number, milliseconds: number, given?: FadeOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { ease: undefined });
  return fadeTo(surface, options, [checkLevel(surface, "level", level)], milliseconds);
}
