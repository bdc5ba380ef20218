import { cellsLike } from "../../boards/cells.js";
import { checkNumber } from "../../boards/check.js";
import { asBytes, gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { drawOnce } from "../breath/once.js";
import { sharedCurve } from "../breath/table.js";
import type { Ink, Playable } from "../breath/types.js";
import { Fine, isCoarse, shaderOf } from "../core/gamma.js";
import { checkChannel, checkLevel, checkLevels, checkPlace, checkRange, put } from "../core/picture.js";
import type { Curve, Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { setDuty } from "../layout/methods.js";
import type { View } from "../layout/types.js";
import { chipAt } from "../layout/view.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { coloredOn } from "./colored.js";
import { packWide } from "./lanes.js";
import { checkPixels } from "./pixels.js";
import type { Pixels } from "./types.js";

/** Is given the duties of red, green and blue, with fractions that are to be dropped. */
type Taker<Result> = (red: number, green: number, blue: number) => Result;

/**
 * Makes the function that scales a colour's three duties alike. The strongest stays lit for as long as the duty is. With no
 * `take` it packs them as bytes itself, which spares Espruino 256 calls for an ink.
 */
function mixerOf<Result = number>(color: number[], duties: Cells, take?: Taker<Result>): (duty: number) => Result {
  const red = duties[color[0]] / duties[255];
  const green = duties[color[1]] / duties[255];
  const blue = duties[color[2]] / duties[255];
  const strongest = color.indexOf(Math.max.apply(0, color) || -1);
  if (!take) {
    const least = strongest < 0 ? 0 : 0x10000 >> (8 * strongest);
    return function (duty) {
      "ram";
      return (((duty * red + 0.5) << 16) | ((duty * green + 0.5) << 8) | (duty * blue + 0.5) ||
        (duty && least)) as Result;
    };
  }
  const dimmest = strongest < 0 ? 0 : 0.5 / [red, green, blue][strongest];
  return function (duty) {
    "ram";
    return duty && duty < dimmest
      ? take(+(strongest == 0), +(strongest == 1), +(strongest == 2))
      : take(duty * red + 0.5, duty * green + 0.5, duty * blue + 0.5);
  };
}

/** Writes the entry for each of some `duties`, in which equal ones lie together. */
function mixEach(duties: Cells, entries: Cells, mix: (duty: number) => number): Cells {
  "ram";
  let duty, entry;
  for (let i = duties.length; i--;) entries[i] = duty == (duty = duties[i]) ? entry! : (entry = mix(duty));
  return entries;
}

function inkOf(color: number[], curve: Curve): Ink {
  const dutyOf = shaderOf(curve);
  const mix = mixerOf(color, curve._duties, isCoarse(curve) ? undefined : packWide);
  const none = new (isCoarse(curve) ? Uint32Array : Float64Array)(0);
  let all: Cells;
  return {
    _entries: none,
    _mix: function (levels) {
      if (!levels) return (all = all || mixEach(curve._duties, cellsLike(none, 256), mix));
      const duties = new Uint16Array(levels.length);
      gather(levels, duties, curve._duties, 0);
      return mixEach(duties, cellsLike(none, levels.length), mix);
    },
    _shade: function (fine) {
      "ram";
      return mix(dutyOf(fine));
    },
  };
}

function listOf(red: number, green: number, blue: number): number[] {
  return [red | 0, green | 0, blue | 0];
}

function attachMethods(leds: Playable, view: View, color: number[]): void {
  if (uses.set) {
    let curve: Curve;
    let mix: (duty: number) => number[];
    leds.set = function (pixel, given) {
      const red = checkChannel(leds, pixel) * 3;
      const level = checkLevel(leds, "level", given);
      if (!curve || chipAt(view, red)._curve._id != curve._id)
        mix = mixerOf(color, (curve = sharedCurve(view))._duties, listOf);
      const duties = mix(curve._duties[level]);
      for (let part = 0; part < 3; part++) {
        const chip = chipAt(view, red + part);
        const own = chip._curve;
        const cell = own._id == curve._id ? duties[part] * (own._unit || 1) : own._cells[duties[part]];
        put(chip, view._channelOf[red + part], (level * color[part]) / 255, cell);
      }
    };
  }
  if (uses.setPwm) {
    leds.setPwm = function (pixel, duty) {
      const red = checkChannel(leds, pixel) * 3;
      const duties = mixerOf(
        color,
        view._chips[0]._curve._duties,
        listOf,
      )(checkNumber(leds._name, "duty", duty, 0, leds.maxPwm));
      for (let part = 0; part < 3; part++) setDuty(view, red + part, duties[part]);
    };
  }
  if (uses.fill) {
    leds.fill = function (given, first = 0, count) {
      const end = checkRange(leds, first, count, 0);
      const fine = checkLevel(leds, "level", given) << Fine.Bits;
      drawOnce(leds, first, end - first, fine);
    };
  }
  if (uses.write) {
    leds.write = function (levels, first = 0) {
      const copy = new Uint8Array(checkPlace(leds, levels, first) - first);
      copy.set(asBytes(levels) || checkLevels(leds, levels));
      drawOnce(leds, first, copy.length, copy);
    };
  }
}

/**
 * The pixels as plain LEDs of one colour, a channel to each, for `breathe`, `fade`, `scrollText` or any other effect. A
 * level scales the light of all three parts alike, so the hue holds.
 * @makes
 */
export function tint(given: Pixels, givenColor: Color): Leds {
  const pixels = checkPixels(given);
  const color = checkColor(pixels, givenColor);
  const view = pixels.channels;
  let ink: Ink;
  let inkId: number;
  const leds = coloredOn(
    "tint",
    pixels,
    function (curve) {
      if (inkId != curve._id) ink = inkOf(color, curve);
      inkId = curve._id;
      return ink;
    },
    function (level, part) {
      return (level * color[part]) / 255;
    },
  );
  leds._tint = { _color: color, _channels: view };
  if (uses.levels) {
    leds._levelOf = function (pixel, time) {
      const red = pixel * 3;
      const brightest = Math.max(view._levelOf(red, time), view._levelOf(red + 1, time), view._levelOf(red + 2, time));
      return Math.min(255, (brightest * 255) / (Math.max.apply(0, color) || 255));
    };
  }
  attachMethods(leds, view, color);
  return leds;
}
