import { checkNumber, refuse } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { Fine } from "../core/gamma.js";
import type { Curve, Leds, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { checkMinAndMax } from "./options.js";
import { plan, play, surfaceOf } from "./play.js";
import { curveOf, hasWholeLevels } from "./table.js";
import { Timing } from "./types.js";
import type { Animation, AnimationOptions, Effect, Playable, Spread, Unison } from "./types.js";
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

function checkTime(leds: Surface, name: string, time: number | undefined, otherwise?: number): number {
  return checkNumber(leds._name, name, time === undefined ? otherwise : time, 0, Timing.Longest, true);
}

/** @internal One breath after another, for ever. */
export function breathOf(leds: Surface, options: BreathOptions & { min: number; max: number }): Unison {
  const half = checkTime(leds, "period", options.period, Timing.DefaultPeriod) / 2;
  const risen = checkTime(leds, "rise", options.rise, half);
  const falling = risen + checkTime(leds, "hold", options.hold, 0);
  const fall = checkTime(leds, "fall", options.fall, half);
  const fallen = falling + fall;
  const period = fallen + checkTime(leds, "rest", options.rest, 0);
  if (!period || period != checkTime(leds, "period", options.period, period)) {
    refuse(leds._name, "period", "above 0, and rise+hold+fall+rest", options.period);
  }
  checkMinAndMax(leds, options);
  const low = options.min << Fine.Bits;
  const range = options.max - options.min;
  return {
    _duration: Infinity,
    _period: period,
    _rests: [risen, falling, fallen, period],
    _mirror: risen == fall ? fallen : NaN,
    _coarsest: (risen < fall ? risen : fall) / 256,
    _levelAt: function (time) {
      "ram";
      const height =
        (((time %= period) < risen ? time / risen : time < falling ? 1 : time < fallen ? (fallen - time) / fall : 0) *
          Fine.One) |
        0;
      // Smoothstep, 3x^2 - 2x^3, rounds off both ends of each ramp.
      return low + ((((height * height) >> Fine.Bits) * (3 * Fine.One - 2 * height)) >> Fine.Bits) * range;
    },
  };
}

const enum Shared {
  Samples = 256,
  /** In a longer period, the samples would be more than a frame apart. */
  Longest = 5120,
}

/** The shape and curve of the last breath on a single LED, whatever its period; and its cells, if there have been two alike. */
let sharedShape: string;
let sharedCells: Cells | undefined;

function samplesOf(breath: Unison, step: number, cellOf: Cells): Cells {
  const cells = new Uint32Array(Shared.Samples + 1);
  const levelAt = breath._levelAt;
  const isMirrored = breath._mirror == breath._period;
  for (let i = isMirrored ? Shared.Samples / 2 + 1 : Shared.Samples; i--;) {
    cells[i] = cells[isMirrored ? Shared.Samples - i : i] =
      cellOf[(levelAt(i * step) + Fine.JustUnderHalf) >> Fine.Bits];
  }
  return cells;
}

function mayShare(leds: Playable, options: BreathOptions, breath: Unison): boolean {
  return (
    options.count == 1 &&
    !options.spread &&
    !leds._coloring &&
    breath._period! <= Shared.Longest &&
    hasWholeLevels(leds)
  );
}

/** LEDs that each have a breath of their own would lose frames working it out, so from the second on they look it up. */
function withSharedSamples(breath: Unison, options: BreathOptions, curve: Curve): Effect {
  const step = breath._period! / Shared.Samples;
  const rests = breath._rests!;
  const shape = [
    curve._id,
    curve._unit,
    options.min,
    options.max,
    rests[0] / step,
    rests[1] / step,
    rests[2] / step,
  ].join();
  const cells = (sharedCells = shape == sharedShape ? sharedCells || samplesOf(breath, step, curve._cells) : undefined);
  sharedShape = shape;
  if (!cells) return breath;
  return {
    _duration: Infinity,
    _isShaded: true,
    _levelAt: function (time) {
      "ram";
      return cells[((time / step) % Shared.Samples) | 0];
    },
    _drawnAt: function (time) {
      return breath._levelAt((((time / step) % Shared.Samples) | 0) * step);
    },
  };
}

/** @internal Ends an endless effect after `duration`. Before and after, it is at `min`. */
export function limited(endless: Unison, duration: number, min: number): Unison {
  const levelAt = endless._levelAt;
  if (duration == Infinity) return endless;
  return {
    _duration: duration,
    _coarsest: endless._coarsest,
    _levelAt: function (time) {
      "ram";
      return time >= 0 && time < duration ? levelAt(time) : min << Fine.Bits;
    },
  };
}

/**
 * Makes LEDs breathe, until they have done so `repeat` times or the handle's `stop()` is called.
 * @endless
 */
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
  let breath = breathOf(surface, options);
  if (uses.repeat) {
    const repeat = checkNumber(surface._name, "repeat", options.repeat, 1, Infinity);
    breath = limited(breath, breath._period! * repeat, options.min);
  }
  if (uses.shortcuts && uses.range && uses.rivals && mayShare(surface, options, breath)) {
    return play(surface, options, withSharedSamples(breath, options, curveOf(surface)));
  }
  return play(surface, options, uses.spread ? spreadOut(surface, options, breath) : breath);
}
