import { checkNumber } from "../../boards/check.js";
import { asBytes, gather } from "../../boards/runtime.js";
import { painterOf, play, tableFor } from "../breath/index.js";
import type { Effect, Playable } from "../breath/types.js";
import type { Span } from "../core/claims.js";
import { Fine } from "../core/gamma.js";
import { checkChannel, checkLevel, checkLevels, checkPlace, checkRange, put } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { View } from "../layout/types.js";
import { attachBusMethods, holderOf, setDuty } from "../layout/view.js";
import { checkColor } from "./color.js";
import type { Color } from "./color.js";
import { checkPixels } from "./pixels.js";
import type { Pixels, PixelView } from "./pixels.js";
import { mixerOf, shaded } from "./shades.js";

/** All the LEDs of each pixel that has one among `taken`. */
function wholePixels(view: View, taken: Span[]): Span[] {
  const isHit = new Uint8Array(view.count / 3 + 1);
  let spans: Span[] = [];
  taken.forEach(function (span) {
    const part = view._parts[view._holders.indexOf(span._chip)];
    for (let channel = span._first; part && channel < span._end; channel++)
      isHit[Math.floor(part._map[channel] / 3)] = 1;
  });
  // The last flag stands for the channels of no pixel.
  isHit[view.count / 3] = 0;
  for (let first = isHit.indexOf(1), end; first >= 0; first = isHit.indexOf(1, end)) {
    end = isHit.indexOf(0, first);
    spans = spans.concat(view._spansOf(first * 3, end * 3));
  }
  return spans;
}

function atStart(): number {
  return 0;
}

/** Draws levels from pixel `first` on, as the one frame of an effect. They must not change afterwards. */
function drawOnce(pixels: PixelView, color: number[], levels: Uint8Array, first: number): void {
  const view = pixels.channels;
  const count = levels.length;
  if (!count) return;
  const table = tableFor(view, count, count);
  const still: Effect = {
    _duration: 0,
    _table: table,
    _keyAt: function () {
      return ~0;
    },
    _levelAt: function (_, index) {
      return levels[index] << Fine.Bits;
    },
  };
  gather(levels, table, view._palette._cells, 0);
  const effect = shaded(pixels, color, still, count);
  const key = effect._keyAt(0);
  view._spansOf(first * 3, (first + count) * 3).forEach(function (span) {
    span._chip._edits++;
    painterOf(span, effect, first * 3, atStart)(key);
  });
}

function attachDrawingMethods(leds: Playable, pixels: PixelView, color: number[]): void {
  const view = pixels.channels;
  const duties = view._palette._duties;
  if (uses.get) {
    leds.get = function (pixel) {
      return Math.round(leds._levelOf!(checkChannel(leds, pixel)));
    };
  }
  if (uses.set) {
    const mix = mixerOf(color, duties);
    leds.set = function (pixel, given) {
      const red = checkChannel(leds, pixel) * 3;
      const level = checkLevel(leds, "level", given);
      const shade = mix(duties[level]);
      for (let part = 0; part < 3; part++) {
        const chip = holderOf(view, red + part);
        const own = chip._palette;
        const cell = own._duties == duties ? shade[part] * own._unit : own._cells[shade[part]];
        put(chip, view._channelOf[red + part], (level * color[part]) / 255, cell);
      }
    };
  }
  if (uses.setPwm) {
    const mix = mixerOf(color, view._chips[0]._palette._duties);
    leds.setPwm = function (pixel, duty) {
      const red = checkChannel(leds, pixel) * 3;
      const shade = mix(checkNumber(leds._name, "duty", duty, 0, leds.maxPwm));
      for (let part = 0; part < 3; part++) setDuty(view, red + part, shade[part]);
    };
  }
  if (uses.fill) {
    leds.fill = function (level, first = 0, count) {
      const levels = new Uint8Array(checkRange(leds, first, count, 0) - first);
      drawOnce(pixels, color, levels.fill(checkLevel(leds, "level", level)), first);
    };
  }
  if (uses.write) {
    leds.write = function (levels, first = 0) {
      const copy = new Uint8Array(checkPlace(leds, levels, first) - first);
      copy.set(asBytes(levels) || checkLevels(leds, levels));
      drawOnce(pixels, color, copy, first);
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
  const leds = {
    _name: "tint",
    count: pixels.count,
    maxPwm: view.maxPwm,
    _palette: view._palette,
    _chips: view._chips,
    _columns: pixels._columns,
    _levelOf: function (pixel, time) {
      const red = pixel * 3;
      const brightest = Math.max(view._levelOf(red, time), view._levelOf(red + 1, time), view._levelOf(red + 2, time));
      return Math.min(255, (brightest * 255) / strongest);
    },
    _play: function (options, plain) {
      const effect = shaded(pixels, color, plain, options.count);
      effect._losesWith = function (taken) {
        return wholePixels(view, taken);
      };
      const channels = {
        first: options.first * 3,
        count: options.count * 3,
        onDone: options.onDone,
        onError: options.onError,
      };
      return play(view, channels, effect);
    },
  } as Playable;
  attachDrawingMethods(leds, pixels, color);
  attachBusMethods(leds);
  return leds;
}
