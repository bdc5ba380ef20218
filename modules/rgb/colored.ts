// Pixels as plain LEDs, a channel to each, on which a level is a colour: what a tint and a palette both are.

import type { Cells } from "../../boards/types.js";
import type { Coloring, Playable } from "../breath/types.js";
import type { Span } from "../core/claims.js";
import { checkChannel } from "../core/picture.js";
import * as uses from "../core/uses.js";
import { attachBusMethods } from "../layout/methods.js";
import type { View } from "../layout/types.js";
import { lanesAt, lanesOf } from "./lanes.js";
import type { PixelView } from "./types.js";

function wholePixels(view: View, taken: Span[]): Span[] {
  const isHit = new Uint8Array(view.count / 3 + 1);
  let spans: Span[] = [];
  taken.forEach(function (span) {
    const map = view._maps[view._wired.indexOf(span._chip)];
    for (let channel = span._first; map && channel < span._end; channel++) isHit[(map._channels[channel] / 3) | 0] = 1;
  });
  // The last flag stands for the channels of no pixel.
  isHit[view.count / 3] = 0;
  for (let first = isHit.indexOf(1), end; first >= 0; first = isHit.indexOf(1, end)) {
    end = isHit.indexOf(0, first);
    spans = spans.concat(view._spansOf(first * 3, end * 3));
  }
  return spans;
}

function lanesIn(entries: Cells): Cells {
  return entries instanceof Uint32Array ? new Uint8Array(entries.buffer) : new Uint16Array(entries.buffer);
}

/**
 * @internal The caller adds `_levelOf` and the methods that draw.
 * @uses coloring
 */
export function coloredOn(
  name: string,
  pixels: PixelView,
  inkFor: Coloring["_inkFor"],
  partOf: Coloring["_partOf"],
): Playable {
  const view = pixels.channels;
  const leds = {
    _name: name,
    count: pixels.count,
    maxPwm: view.maxPwm,
    _chips: view._chips,
    _columns: pixels._columns,
    _spansOf: function (first, end) {
      return view._spansOf(first * 3, end * 3);
    },
    _coloring: {
      _inkFor: inkFor,
      _lanesOf: lanesIn,
      _placesOf: function (places, count) {
        return (places ? lanesAt(places) : lanesOf(pixels)).subarray(0, count * 3);
      },
      _partOf: partOf,
      _pixelsOf: function (taken) {
        return wholePixels(view, taken);
      },
    },
  } as Playable;
  if (uses.get) {
    leds.get = function (pixel) {
      return Math.round(leds._levelOf!(checkChannel(leds, pixel)));
    };
  }
  attachBusMethods(leds);
  return leds;
}
