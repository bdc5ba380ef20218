import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import * as uses from "../core/uses.js";
import { painterOf, spansOf } from "./draw.js";
import { drawingOf } from "./play.js";
import { stillKey } from "./track.js";
import type { Effect, Playable } from "./types.js";

/**
 * @internal Draws one fine level, or whole levels that will not change, as the only frame of an effect. It takes no LEDs.
 * @uses range
 */
export function drawOnce(leds: Playable, first: number, count: number, levels: number | Cells): void {
  if (!count) return;
  const isOne = typeof levels == "number";
  const effect: Effect = isOne
    ? { _duration: 0, _levelAt: stillKey }
    : {
        _duration: 0,
        _shiftAt: stillKey,
        _pattern: levels,
        _writeTo: function (cells, entries) {
          gather(levels, cells, entries, 0);
        },
      };
  const drawing = drawingOf(leds, first, count, effect);
  const spans = spansOf(leds, first, first + count);
  drawing._moment._key = isOne ? levels : 0;
  if (uses.levels) for (let i = spans.length; i--;) spans[i]._chip._edits++;
  painterOf(drawing, spans)(drawing._shade ? drawing._shade(levels as number) : 0);
}
