import { checkBoolean, checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { checkSpread, play } from "../breath/index.js";
import type { Animation, AnimationOptions, Spread } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import type { Plan } from "../breath/types.js";
import { Fine, shaderOf } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import { checkRounds } from "../effects/options.js";
import { inSteps } from "../effects/steps.js";
import { checkPixels, planPixels } from "./pixels.js";
import type { Pixels, PixelView } from "./types.js";

export interface RainbowOptions extends AnimationOptions {
  /** Milliseconds for a pixel to go once round the hues; 5000 by default. */
  period?: number;
  /** How far each pixel trails the one before, in milliseconds, or delays by place. By default they span one rainbow. */
  spread?: number | Spread;
  /** Runs from the last pixel to the first. */
  reverse?: boolean;
  /** The level of a colour's strongest part; 255 by default. */
  max?: number;
  /** 0 to 1; 1 by default. */
  saturation?: number;
  /** How many times round; endless by default. */
  repeat?: number;
}

/** How many steps a part takes to rise or fall, which is a sixth of the way round. A slow rainbow gets more. */
const enum Ramp {
  Fewest = 32,
  Most = 128,
}

/** Where in red's curve each channel starts. Green and blue each follow a third of the way round from the last. */
function offsetsOf(count: number, ramp: number, huesPerMillisecond: number, delayOf: (pixel: number) => number): Cells {
  const hues = ramp * 6;
  const offsets = new Uint16Array(count);
  for (let red = 0, behind; red < count; red += 3) {
    behind = (Math.round(delayOf(red / 3) * huesPerMillisecond) % hues) + hues;
    offsets[red] = hues - (behind % hues);
    offsets[red + 1] = hues - ((behind + ramp * 2) % hues);
    offsets[red + 2] = hues - ((behind + ramp * 4) % hues);
  }
  return offsets;
}

/** Makes the function from a pixel to its delay. */
function delaysOf(
  view: PixelView,
  options: Plan,
  spread: number | Spread,
  reverse: boolean,
): (pixel: number) => number {
  const last = options.count / 3 - 1;
  const byPlace = typeof spread != "number" && spread._delaysOf(view, options.first / 3, last + 1);
  return function (pixel) {
    if (byPlace) return reverse ? -byPlace[pixel] : byPlace[pixel];
    return (reverse ? last - pixel : pixel) * (spread as number);
  };
}

/** Takes the pixels round the hues, from red to red. `first` and `count` are pixels. */
export function rainbow(pixels: Pixels, given?: RainbowOptions): Animation {
  const view = checkPixels(pixels);
  const options = planPixels(view, given, {
    period: 5000,
    spread: undefined,
    reverse: false,
    max: 255,
    saturation: 1,
    repeat: Infinity,
  });
  const count = options.count;
  const period = options.period;
  const duration = checkRounds(view, period, options.repeat);
  const spread = options.spread === undefined ? (period * 3) / count : checkSpread(view, options.spread);
  const reverse = checkBoolean(view._name, "reverse", options.reverse);
  const top = checkLevel(view, "max", options.max) * Fine.One;
  const depth = top * checkNumber(view._name, "saturation", options.saturation, 0, 1, true);
  const ramp = Math.max(Ramp.Fewest, Math.min(Ramp.Most, Math.ceil(period / 6 / Timing.DefaultFrame)));
  const hues = ramp * 6;
  const offsets = offsetsOf(count, ramp, hues / period, delaysOf(view, options, spread, reverse));
  const shade = shaderOf(view.channels._palette);

  /** Red is full for a sixth of the way round on either side of its own hue, and falls over the next sixth. */
  function redAt(hue: number): number {
    const fallen = Math.min(hue, hues - hue) - ramp;
    return (top - (depth * Math.max(0, Math.min(ramp, fallen))) / ramp) | 0;
  }

  // The curve is stored twice over, so that no index wraps.
  const curve = new Uint16Array(hues * 2).fill(shade(top));
  curve.fill(shade(redAt(ramp * 2)), ramp * 2, ramp * 4 + 1);
  for (let hue = ramp + 1; hue < ramp * 2; hue++) {
    curve[hue] = shade(redAt(hue));
    curve[hues - hue] = curve[hue];
  }
  curve.set(curve.subarray(0, hues), hues);

  const effect = inSteps(period, duration, {
    _count: hues,
    _table: curve,
    _indices: offsets,
    _keyOf: function (hue) {
      return ~(hue % hues);
    },
    _levelOf: function (hue, index) {
      return redAt((offsets[index] + hue) % hues);
    },
  });
  return play(view.channels, options, effect);
}
