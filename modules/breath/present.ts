// What a fade starts from: a pattern of levels, which repeats along the planned channels.

import { asBytes, isFilledWith } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { Span } from "../core/claims.js";
import { isSamePalette } from "../core/gamma.js";
import { levelOf } from "../core/levels.js";
import type { Device } from "../core/types.js";
import { spansOf } from "./draw.js";
import type { DrawnSource } from "./draw.js";
import type { Plan, Playable, Route } from "./types.js";

/** The length of the pattern that one colour makes. */
const COLOR = 3;

/** The levels of `count` channels, asked for one by one. That is slow. */
function eachLevel(leds: Playable, first: number, count: number, time: number): Cells {
  const levels = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    levels[i] = leds._levelOf ? leds._levelOf(first + i, time) : levelOf(leds as Device, first + i, time);
  }
  return levels;
}

function shortest(levels: Cells): Cells {
  if (isFilledWith(levels, levels[0])) return levels.subarray(0, 1);
  let i = COLOR;
  while (i < levels.length && levels[i] == levels[i - COLOR]) i++;
  return i < levels.length ? levels : levels.subarray(0, COLOR);
}

/** What all of a span's LEDs have in `_levels`, if they have the same. */
function entryOf(span: Span): number | undefined {
  const entry = span._chip._levels[span._first];
  return isFilledWith(span._chip._levels.subarray(span._first, span._end), entry) ? entry : undefined;
}

/** What a span shows, if it is one level, or an effect's one colour by the span's own route. */
function contentOf(span: Span<Route>, time: number): unknown {
  const entry = entryOf(span);
  const source = entry! < 0 ? (span._chip._sources[~entry!] as DrawnSource) : undefined;
  if (!source || !source._effect) return source ? undefined : entry;
  const effect = source._effect;
  const pattern = (source._playhead(time) >= effect._duration && effect._lastPattern) || effect._pattern;
  if (pattern == 1) return levelOf(span._chip, span._first, time);
  return pattern == COLOR && source._route == span._route ? effect : undefined;
}

/** The pattern, where native calls can find it. */
function quickLevels(leds: Playable, first: number, count: number, time: number): Cells | undefined {
  if (leds._channels) {
    if (!leds._color) return;
    const under = quickLevels(leds._channels, first * COLOR, count * COLOR, time);
    return under && under.length <= COLOR ? eachLevel(leds, first, 1, time) : undefined;
  }
  const contents = spansOf(leds, first, first + count).map(function (span) {
    return contentOf(span, time);
  });
  const isShared = contents.every(function (content) {
    return content !== undefined && content === contents[0];
  });
  if (isShared) return eachLevel(leds, first, typeof contents[0] == "number" ? 1 : Math.min(count, COLOR), time);

  const record = leds._recordOf
    ? leds._recordOf(first, first + count)
    : (leds as Device)._levels.subarray(first, first + count);
  return record && asBytes(record) && shortest(new Uint8Array(record));
}

/** @internal The exact levels of the planned channels at the present `time`. */
export function presentLevels(leds: Playable, options: Plan, time: number): Cells {
  return (
    quickLevels(leds, options.first, options.count, time) ||
    shortest(eachLevel(leds, options.first, options.count, time))
  );
}

/** @internal Whether every planned channel has `cell` in its chip's frame already. */
export function isShowing(leds: Playable, options: Plan, cell: number): boolean {
  return (
    !leds._play &&
    spansOf(leds, options.first, options.first + options.count).every(function (span) {
      const cells = span._chip._cells.subarray(span._first, span._end);
      return isSamePalette(span._chip._palette, leds._palette) && isFilledWith(cells, cell);
    })
  );
}
