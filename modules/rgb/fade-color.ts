import { fadeTo } from "../breath/index.js";
import type { Animation, FadeOptions } from "../breath/index.js";
import type { Path } from "../breath/courses.js";
import { countTo } from "../core/counting.js";
import { DEFAULT_GAMMA, Fine } from "../core/gamma.js";
import type { View } from "../layout/types.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { checkPixels, planPixels } from "./pixels.js";
import type { Pixels } from "./types.js";

/** Writes the light of each level, out of 255, and returns their mean. */
function toLight(levels: ArrayLike<number>, lights: number[] | Float64Array, gamma: number): number {
  let sum = 0;
  for (let i = levels.length; i--;) {
    lights[i] = 255 * Math.pow(levels[i] / 255, gamma);
    sum += lights[i];
  }
  return sum / levels.length;
}

/**
 * Mixes light and not levels, which would dip between two colours. The mix moves at the pace that changes the perceived
 * brightness steadily, so that a fade from or to black is that of the levels.
 */
function throughLight(view: View, steady: Path): Path {
  const curve = view._chips[0]._gamma;
  // A curve that is no power is near enough to the usual one.
  const gamma = typeof curve == "number" ? curve : DEFAULT_GAMMA;
  const from = new Float64Array(steady._from.length);
  const to: number[] = [];
  const before = toLight(steady._from, from, gamma);
  const after = toLight(steady._to, to, gamma);
  // A lit part must not end at a duty of 0.
  const ends = steady._to.map(function (level) {
    return view._palette._duties[level];
  });
  const seenBefore = Math.pow(before, 1 / gamma);
  const seenAfter = Math.pow(after, 1 / gamma);
  const isEven = Math.abs(before - after) < 1e-6;
  const isPower = typeof curve == "number" && view._palette._curve == view._chips[0]._palette._curve;
  return {
    _from: from,
    _to: to,
    _leftAt: function (time) {
      "ram";
      const left = steady._leftAt(time);
      if (isEven || left == 0 || left == 1) return left;
      return (Math.pow(seenAfter + (seenBefore - seenAfter) * left, gamma) - after) / (before - after);
    },
    _fineLevelOf: function (light) {
      "ram";
      return light > 0 ? Math.pow(light / 255, 1 / gamma) * 255 * Fine.One : 0;
    },
    // On a power curve a whole light is the duty.
    _whole: steady._whole && isPower ? { _cellOf: countTo(256), _to: ends } : undefined,
  };
}

/** Takes each pixel from its present colour to `color`, arriving after `milliseconds`. `first` and `count` are pixels. */
export function fadeColor(pixels: Pixels, color: Color, milliseconds: number, given?: FadeOptions): Animation {
  const view = checkPixels(pixels);
  const options = planPixels(view, given, { ease: undefined });
  return fadeTo(view.channels, options, checkColor(view, color), milliseconds, throughLight.bind(0, view.channels));
}
