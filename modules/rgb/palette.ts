import { checkNumber, refuse } from "../../boards/check.js";
import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { levelPalette } from "../core/counting.js";
import { Fine, isCoarse } from "../core/gamma.js";
import { checkChannel, checkLevel } from "../core/picture.js";
import type { Leds, Palette } from "../core/types.js";
import * as uses from "../core/uses.js";
import { setLevel } from "../layout/view.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { coloredOn } from "./colored.js";
import { checkPixels } from "./pixels.js";
import type { Shader } from "./shades.js";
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

function partOf(gradient: Cells, level: number, part: number): number {
  return (gradient[level] >> (16 - 8 * part)) & 255;
}

/** `onAsked` is told each level whose colour's levels are asked for. */
function shaderOf(gradient: Cells, palette: Palette, onAsked: (level: number) => void): Shader {
  const duties = palette._duties;
  const shade = new Uint16Array(3);
  const known = isCoarse(palette) ? new Uint32Array(256) : undefined;
  if (known) gather(new Uint8Array(gradient.buffer), new Uint8Array(known.buffer), duties, 0);
  return {
    _known: known,
    _isComplete: true,
    _mix: function (level) {
      "ram";
      const color = gradient[level];
      shade[0] = duties[color >> 16];
      shade[1] = duties[(color >> 8) & 255];
      shade[2] = duties[color & 255];
      return shade;
    },
    _partAt: function (fine, part) {
      onAsked(fine / Fine.One);
      return partOf(gradient, Math.round(fine / Fine.One), part) << Fine.Bits;
    },
  };
}

/**
 * The pixels as plain LEDs, a channel to each, that show a level as a colour of a gradient: the first of `colors` for 0,
 * the last for 255, and the others evenly between. Any effect can play on it.
 */
export function palette(given: Pixels, colors: ArrayLike<Color>): Leds {
  const pixels = checkPixels(given);
  const view = pixels.channels;
  const gradient = gradientOf(pixels, colors);
  const leds = coloredOn("palette", pixels);
  /** What `set` last gave each pixel. */
  const stored = new Uint8Array(pixels.count);
  let asked: number;
  let shadedFor: number;
  function onAsked(level: number): void {
    asked = level;
  }
  leds._palette = levelPalette();
  leds._refresh = function () {
    view._refresh!();
    if (shadedFor != view._palette._curve) leds._shader = shaderOf(gradient, view._palette, onAsked);
    shadedFor = view._palette._curve;
  };
  leds._refresh();

  // A colour does not tell its level. But if an effect drew it through this palette, asking for it has the shader asked.
  leds._levelOf = function (pixel, time) {
    asked = stored[pixel];
    view._levelOf(pixel * 3, time);
    return asked;
  };

  function set(pixel: number, level: number): void {
    stored[pixel] = level;
    for (let part = 0; part < 3; part++) setLevel(view, pixel * 3 + part, partOf(gradient, level, part));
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
  return leds;
}
