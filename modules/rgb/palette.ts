import { checkNumber, refuse } from "../../boards/check.js";
import { asBytes, gatherPart } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { DrawnOn } from "../breath/record.js";
import { sharedCurve } from "../breath/table.js";
import type { Playable } from "../breath/types.js";
import { levelCurve } from "../core/gamma.js";
import { checkChannel, checkLevel, checkLevels, checkPlace, checkRange } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { chipAt } from "../layout/view.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { packedOf } from "./drawing.js";
import { coloredBy } from "./listed.js";
import { checkPixels } from "./pixels.js";
import type { Pixels, PixelView } from "./types.js";

/** From dark through red and yellow to white, for `fire`. */
export const heatColors: readonly number[] = [0x000000, 0x800000, 0xff2000, 0xff8000, 0xffd020, 0xffffc0];

/** From deep blue to foam. */
export const oceanColors: readonly number[] = [0x000020, 0x0020a0, 0x0080ff, 0x00e0d0, 0xd0ffff];

/** Once round the hues. */
export const rainbowColors: readonly number[] = [0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xff0000];

const MOST_COLORS = 256;

/** The colour for each level. */
function gradientOf(pixels: PixelView, colors: ArrayLike<Color>): Cells {
  if (typeof colors != "object" || !colors || !(colors.length >= 2 && colors.length <= MOST_COLORS)) {
    refuse("palette", "colors", "an array of 2 to " + MOST_COLORS + " colours", colors);
  }
  const gradient = new Uint32Array(256);
  let from = checkColor(pixels, colors[0]);
  for (let stop = 1, level = 0; stop < colors.length; stop++) {
    const to = checkColor(pixels, colors[stop]);
    const end = Math.round((stop * 255) / (colors.length - 1));
    writeRamp(gradient, level, end, from, to);
    level = end;
    from = to;
  }
  return gradient;
}

function writeRamp(gradient: Cells, first: number, last: number, from: number[], to: number[]): void {
  "ram";
  const redStep = (to[0] - from[0]) / (last - first);
  const greenStep = (to[1] - from[1]) / (last - first);
  const blueStep = (to[2] - from[2]) / (last - first);
  const red = from[0] + 0.5;
  const green = from[1] + 0.5;
  const blue = from[2] + 0.5;
  for (let i = last - first + 1; i--;) {
    gradient[first + i] = ((red + redStep * i) << 16) | ((green + greenStep * i) << 8) | (blue + blueStep * i);
  }
}

/** `stored` has what was last set on each pixel. */
function attachMethods(leds: Playable, pixels: PixelView, gradient: Cells, stored: Cells): void {
  function set(pixel: number, level: number): void {
    stored[pixel] = level;
    if (uses.set) pixels.set(pixel, gradient[level]);
    else drawStored(pixel, pixel + 1);
  }
  function drawStored(first: number, end: number): void {
    gatherPart(stored, packedOf(pixels), gradient, first, end);
    pixels._drawPacked!(first * 3, end * 3);
  }
  if (uses.set) {
    leds.set = function (pixel, level) {
      set(checkChannel(leds, pixel), checkLevel(leds, "level", level));
    };
  }
  if (uses.setPwm) {
    leds.setPwm = function (pixel, duty) {
      const share = checkNumber(leds._name, "duty", duty, 0, leds.maxPwm) / leds.maxPwm;
      set(checkChannel(leds, pixel), Math.round(share * 255));
    };
  }
  if (uses.fill) {
    leds.fill = function (level, first = 0, count) {
      const end = checkRange(leds, first, count, 0);
      stored.fill(checkLevel(leds, "level", level), first, end);
      drawStored(first, end);
    };
  }
  if (uses.write) {
    leds.write = function (levels, first = 0) {
      const end = checkPlace(leds, levels, first);
      stored.set(asBytes(levels) || checkLevels(leds, levels), first);
      drawStored(first, end);
    };
  }
}

/**
 * The pixels as plain LEDs, a channel to each, that show a level as a colour of a gradient: the first of `colors` for 0,
 * the last for 255, and the others evenly between. Any effect can play on it.
 * @makes
 */
export function palette(given: Pixels, colors: ArrayLike<Color>): Leds {
  const pixels = checkPixels(given);
  const view = pixels.channels;
  const gradient = gradientOf(pixels, colors);
  const stored = new Uint8Array(pixels.count);
  const leds = coloredBy("palette", pixels, gradient, false);
  // It has 256 steps on any chip.
  leds._curve = levelCurve();
  // An effect that is started later, as by a key, then need not wait for the colours' duties.
  if (uses.shortcuts && uses.rivals) leds._coloring!._inkFor(sharedCurve(view));
  if (uses.levels) {
    // A colour does not tell its level, but an effect that drew it through this palette does.
    leds._levelOf = function (pixel, time) {
      const chip = chipAt(view, pixel * 3);
      const entry = chip._levels[view._channelOf[pixel * 3]];
      const source = entry < 0 && (chip._sources[~entry] as DrawnOn);
      return source && source._leds == leds ? source._drawnLevel(pixel, time) : stored[pixel];
    };
  }
  if (uses.set || uses.setPwm || uses.fill || uses.write) attachMethods(leds, pixels, gradient, stored);
  return leds;
}
