import { checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { checkChannel, checkLevel, put } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { View } from "../layout/types.js";
import { holderOf, setDuty } from "../layout/view.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { coloredOn } from "./colored.js";
import type { Colored } from "./colored.js";
import { checkPixels } from "./pixels.js";
import type { Shader } from "./shades.js";
import type { Pixels } from "./types.js";

/** Scales a colour's three parts alike. The strongest stays lit for as long as the cell is. */
function shaderOf(color: number[], duties: Cells): Shader {
  const red = duties[color[0]] / duties[255];
  const green = duties[color[1]] / duties[255];
  const blue = duties[color[2]] / duties[255];
  const strongest = red || green || blue ? color.indexOf(Math.max.apply(0, color)) : -1;
  const shade = new Uint16Array(3);
  return {
    _mix: function (cell) {
      "ram";
      shade[0] = cell * red + 0.5;
      shade[1] = cell * green + 0.5;
      shade[2] = cell * blue + 0.5;
      if (cell && strongest >= 0 && !shade[strongest]) shade[strongest] = 1;
      return shade;
    },
    _partAt: function (fine, part) {
      return (fine * color[part]) / 255;
    },
  };
}

function attachSetters(leds: Colored, view: View, color: number[]): void {
  if (uses.set) {
    leds.set = function (pixel, given) {
      const red = checkChannel(leds, pixel) * 3;
      const level = checkLevel(leds, "level", given);
      if (uses.smoothing && holderOf(view, red)._palette._curve != leds._palette._curve) leds._refresh!();
      const shade = leds._shader._mix(leds._palette._duties[level]);
      for (let part = 0; part < 3; part++) {
        const chip = holderOf(view, red + part);
        const own = chip._palette;
        const cell = own._curve == leds._palette._curve ? shade[part] * own._unit : own._cells[shade[part]];
        put(chip, view._channelOf[red + part], (level * color[part]) / 255, cell);
      }
    };
  }
  if (uses.setPwm) {
    const mix = shaderOf(color, view._chips[0]._palette._duties)._mix;
    leds.setPwm = function (pixel, duty) {
      const red = checkChannel(leds, pixel) * 3;
      const shade = mix(checkNumber(leds._name, "duty", duty, 0, leds.maxPwm));
      for (let part = 0; part < 3; part++) setDuty(view, red + part, shade[part]);
    };
  }
}

/**
 * The pixels as plain LEDs of one colour, a channel to each, for `breathe`, `fade`, `scrollText` or any other effect. A
 * level scales the light of all three parts alike, so the hue holds.
 */
export function tint(given: Pixels, givenColor: Color): Leds {
  const pixels = checkPixels(given);
  const color = checkColor(pixels, givenColor);
  const view = pixels.channels;
  const strongest = Math.max.apply(0, color) || 255;
  const leds = coloredOn("tint", pixels);
  function takePalette(): void {
    leds._palette = view._palette;
    leds._shader = shaderOf(color, view._palette._duties);
  }
  takePalette();
  leds._color = color;
  leds._refresh = function () {
    view._refresh!();
    if (leds._palette._curve != view._palette._curve) takePalette();
  };
  leds._levelOf = function (pixel, time) {
    const red = pixel * 3;
    const brightest = Math.max(view._levelOf(red, time), view._levelOf(red + 1, time), view._levelOf(red + 2, time));
    return Math.min(255, (brightest * 255) / strongest);
  };
  attachSetters(leds, view, color);
  return leds;
}
