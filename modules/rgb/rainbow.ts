import { checkBoolean, checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { checkRounds } from "../breath/options.js";
import { play } from "../breath/play.js";
import { inSteps } from "../breath/steps.js";
import { roundsOf } from "../breath/table.js";
import { checkSpread, evenDelays } from "../breath/wave.js";
import type { Animation, AnimationOptions, Spread } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import { Fine } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import { checkPixels, planPixels } from "./pixels.js";
import type { Pixels } from "./types.js";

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
function placesOf(delays: Cells, ramp: number, huesPerMillisecond: number): Cells {
  "ram";
  const hues = ramp * 6;
  // Whole rounds keep the sum positive, whatever the delay.
  const start = hues * Timing.Longest + 0.5;
  const places = new Uint16Array(delays.length * 3);
  for (let pixel = 0, at = 0, red; pixel < delays.length; pixel++) {
    places[at++] = red = ((start - delays[pixel] * huesPerMillisecond) % hues) | 0;
    places[at++] = (red + ramp * 4) % hues;
    places[at++] = (red + ramp * 2) % hues;
  }
  return places;
}

/** How far red has fallen at each hue. It is full for a sixth of the way on either side of its own. */
function redCurve(ramp: number): Cells {
  const curve = new Uint8Array(ramp * 6).fill(ramp, ramp * 2, ramp * 4);
  for (let fallen = ramp; fallen; fallen--) curve[ramp + fallen] = curve[ramp * 5 - fallen] = fallen;
  return curve;
}

/**
 * Takes the pixels round the hues, from red to red. `first` and `count` are pixels.
 * @endless
 */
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
  const count = options.count / 3;
  const period = options.period;
  const duration = checkRounds(view, period, options.repeat);
  const spread = options.spread === undefined ? period / count : checkSpread(view, options.spread);
  const reverse = checkBoolean(view._name, "reverse", options.reverse);
  const top = checkLevel(view, "max", options.max) * Fine.One;
  const depth = top * checkNumber(view._name, "saturation", options.saturation, 0, 1, true);
  const ramp = Math.max(Ramp.Fewest, Math.min(Ramp.Most, Math.ceil(period / 6 / Timing.DefaultFrame)));
  const delays =
    typeof spread == "number"
      ? evenDelays(count, spread, reverse ? count - 1 : 0)
      : spread._delaysOf(view, options.first / 3, count);
  const levels = new Uint32Array(ramp + 1);
  for (let fallen = ramp + 1; fallen--;) levels[fallen] = top - (depth * fallen) / ramp;
  const steps = {
    _count: ramp * 6,
    _start: 0,
    _stride: 1,
    _places: placesOf(delays, ramp, (ramp * (reverse ? -6 : 6)) / period),
    _fineLevels: levels,
    _size: ramp * 12,
    _writeTo: roundsOf(redCurve(ramp), ramp * 12),
  };
  return play(view.channels, options, inSteps(period, duration, steps, true));
}
