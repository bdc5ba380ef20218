// Pixels as plain LEDs, a channel to each, whose levels a shader turns into colours: what a tint and a palette both are.

import { asBytes, gather } from "../../boards/runtime.js";
import { painterOf, play, tableFor } from "../breath/index.js";
import type { Effect, Playable } from "../breath/types.js";
import type { Span } from "../core/claims.js";
import { Fine } from "../core/gamma.js";
import { checkChannel, checkLevel, checkLevels, checkPlace, checkRange } from "../core/picture.js";
import * as uses from "../core/uses.js";
import type { View } from "../layout/types.js";
import { attachBusMethods } from "../layout/view.js";
import { shaded } from "./shades.js";
import type { Shader } from "./shades.js";
import type { PixelView } from "./types.js";

/** @internal */
export interface Colored extends Playable {
  _shader: Shader;
}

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
function drawOnce(leds: Colored, pixels: PixelView, levels: Uint8Array, first: number): void {
  const count = levels.length;
  if (!count) return;
  if (uses.smoothing) leds._refresh!();
  const table = tableFor(leds, count, count);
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
  gather(levels, table, leds._palette._cells, 0);
  const effect = shaded(pixels, leds._shader, still, count);
  const key = effect._keyAt(0);
  pixels.channels._spansOf(first * 3, (first + count) * 3).forEach(function (span) {
    span._chip._edits++;
    painterOf(span, effect, first * 3, atStart)(key);
  });
}

function attachDrawingMethods(leds: Colored, pixels: PixelView): void {
  if (uses.get) {
    leds.get = function (pixel) {
      return Math.round(leds._levelOf!(checkChannel(leds, pixel)));
    };
  }
  if (uses.fill) {
    leds.fill = function (level, first = 0, count) {
      const levels = new Uint8Array(checkRange(leds, first, count, 0) - first);
      drawOnce(leds, pixels, levels.fill(checkLevel(leds, "level", level)), first);
    };
  }
  if (uses.write) {
    leds.write = function (levels, first = 0) {
      const copy = new Uint8Array(checkPlace(leds, levels, first) - first);
      copy.set(asBytes(levels) || checkLevels(leds, levels));
      drawOnce(leds, pixels, copy, first);
    };
  }
}

/** @internal The caller adds `_palette`, `_shader`, `_refresh`, `_levelOf`, `set` and `setPwm`. */
export function coloredOn(name: string, pixels: PixelView): Colored {
  const view = pixels.channels;
  const leds = {
    _name: name,
    count: pixels.count,
    maxPwm: view.maxPwm,
    _chips: view._chips,
    _columns: pixels._columns,
    _channels: view as Playable,
    _play: function (options, plain) {
      const effect = shaded(pixels, leds._shader, plain, options.count);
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
  } as Colored;
  attachDrawingMethods(leds, pixels);
  attachBusMethods(leds);
  return leds;
}
