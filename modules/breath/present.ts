// What a fade starts from.

import { isFilledWith } from "../../boards/runtime.js";
import type { Span } from "../core/claims.js";
import { levelOf } from "../core/levels.js";
import type { Device } from "../core/types.js";
import { spansOf } from "./draw.js";
import type { Plan, Playable } from "./types.js";

function plannedSpans(leds: Playable, options: Plan): Span[] {
  return leds._play ? [] : spansOf(leds, options.first, options.first + options.count);
}

/** The level of a span's LEDs, where a native call can tell that they all have the same. */
function sharedLevel(span: Span, time: number): number | undefined {
  const chip = span._chip;
  const stored = chip._levels[span._first];
  if (stored < 0 && !chip._sources[~stored]._isUniform) return;
  if (isFilledWith(chip._levels.subarray(span._first, span._end), stored)) return levelOf(chip, span._first, time);
}

/** @internal The exact level of each planned channel at the present `time`: or just one, if they are all alike. */
export function presentLevels(leds: Playable, options: Plan, time: number): ArrayLike<number> {
  const shared = plannedSpans(leds, options).map(function (span) {
    return sharedLevel(span, time);
  });
  const isShared = shared.every(function (level) {
    return level === shared[0];
  });
  if (isShared && shared[0] !== undefined) return [shared[0]];

  const levels = new Float64Array(options.count);
  for (let i = 0; i < options.count; i++) {
    const channel = options.first + i;
    levels[i] = leds._levelOf ? leds._levelOf(channel, time) : levelOf(leds as Device, channel, time);
  }
  return isFilledWith(levels, levels[0]) ? [levels[0]] : levels;
}

/** @internal Whether every planned channel has `cell` in its chip's frame already. */
export function isShowing(leds: Playable, options: Plan, cell: number): boolean {
  const spans = plannedSpans(leds, options);
  return (
    spans.length > 0 &&
    spans.every(function (span) {
      const cells = span._chip._cells.subarray(span._first, span._end);
      return span._chip._palette._cells == leds._palette._cells && isFilledWith(cells, cell);
    })
  );
}
