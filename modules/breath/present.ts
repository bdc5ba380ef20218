// What a fade starts from: a pattern of levels, which repeats along the planned LEDs.

import { asBytes, gather, isFilledWith } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { Span } from "../core/claims.js";
import { levelOf } from "../core/levels.js";
import type { Curve, Device } from "../core/types.js";
import * as uses from "../core/uses.js";
import { isDrawn, timeOf } from "./record.js";
import { coloringOf } from "./table.js";
import type { Plan, Playable } from "./types.js";

/** The length of the pattern that one colour makes. */
const COLOR = 3;

/** The levels of `count` LEDs, asked for one by one. That is slow. */
function eachLevel(leds: Playable, first: number, count: number, time: number): Cells {
  "ram";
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

/** What a span shows, if that is one level, or an effect that is in one colour by the span's own map. */
function contentOf(span: Span, time: number): unknown {
  const chip = span._chip;
  const entry = chip._levels[span._first];
  if (!isFilledWith(chip._levels.subarray(span._first, span._end), entry)) return;
  if (entry >= 0) return entry;
  const source = chip._sources[~entry];
  if (!isDrawn(source)) return;
  const isColored = uses.coloring && source._leds._coloring;
  if (source._map != span._map && (chip._fitted || isColored)) return;
  const effect = source._effect;
  let repeats = effect._fading ? effect._fading._repeatsAt(timeOf(source, time)) : effect._shiftAt ? 0 : 1;
  if (isColored) repeats = repeats == 1 ? COLOR : 0;
  if (repeats == 1) return span._map && chip._fitted ? effect : levelOf(chip, span._first, time);
  return repeats == COLOR && source._map == span._map ? effect : undefined;
}

/** The pattern, where native calls can find it. */
function quickLevels(leds: Playable, first: number, count: number, spans: Span[], time: number): Cells | undefined {
  const content = contentOf(spans[0], time);
  let alike = 1;
  while (spans[alike] && content !== undefined && contentOf(spans[alike], time) === content) alike++;
  // One colour is one level of a tint, but a palette may have it at several.
  if (content !== undefined && !spans[alike] && !(coloringOf(leds) && leds._curve)) {
    return eachLevel(leds, first, typeof content == "number" || coloringOf(leds) ? 1 : Math.min(count, COLOR), time);
  }
  const chip = spans[0]._chip;
  if (coloringOf(leds) || spans[spans.length - 1]._chip != chip) return;
  let stored = chip._levels.subarray(first, first + count);
  if (leds._channelOf)
    gather(leds._channelOf.subarray(first, first + count), (stored = new Float32Array(count)), chip._levels, 0);
  return asBytes(stored) && new Uint8Array(stored);
}

/** @internal The exact levels of the planned LEDs, which lie on `spans`, at the present `time`. */
export function presentLevels(leds: Playable, options: Plan, spans: Span[], time: number): Cells {
  const first = options.first;
  return shortest(
    (uses.shortcuts && quickLevels(leds, first, options.count, spans, time)) ||
      eachLevel(leds, first, options.count, time),
  );
}

/** @internal Whether every LED of `spans` has `cell`, of `curve`, in its chip's frame already. */
export function isShowing(spans: Span[], curve: Curve, cell: number): boolean {
  return spans.every(function (span) {
    const own = span._chip._curve;
    const cells = span._chip._cells.subarray(span._first, span._end);
    return own._id == curve._id && own._unit == curve._unit && isFilledWith(cells, cell);
  });
}
