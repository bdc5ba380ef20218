// Drawing an effect on the spans that it has.

import { painter } from "../../boards/runtime.js";
import type { Span } from "../core/claims.js";
import { Fine } from "../core/gamma.js";
import { recordSource } from "../core/levels.js";
import { mark } from "../core/picture.js";
import { Pending } from "../core/types.js";
import type { LevelSource } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { Effect, Painter, Playable, Route } from "./types.js";

/** @internal Gives the time in an effect that its LEDs show or, given the present, that it has reached by then. */
export type Playhead = (present?: number) => number;

/** @internal Where the channels of `leds` from `first` up to `end` are. */
export function spansOf(leds: Playable, first: number, end: number): Span<Route>[] {
  return leds._spansOf ? leds._spansOf(first, end) : [{ _chip: leds, _first: first, _end: end } as Span<Route>];
}

function sourceOf(span: Span<Route>, effect: Effect, first: number, playhead: Playhead): LevelSource {
  return {
    _isUniform: effect._isUniform,
    _levelOf: function (_, channel, present) {
      const index = (span._route ? span._route._map[channel] : channel) - first;
      return effect._levelAt(playhead(present), index) / Fine.One;
    },
  };
}

/** Makes the function that has a span's levels come from an effect, unless they still do. */
function recorderOf(span: Span<Route>, effect: Effect, first: number, playhead: Playhead): () => void {
  const chip = span._chip;
  const levels = chip._levels.subarray(span._first, span._end);
  const source = sourceOf(span, effect, first, playhead);
  let edits = -1;
  return function () {
    "ram";
    if (edits == chip._edits) return;
    edits = chip._edits;
    recordSource(chip, levels, source);
  };
}

/**
 * @internal Makes the function that draws a key on a span, for an effect that starts at channel `first`. With `isShown`,
 * the span's levels are the effect's from now on, and not from the first key drawn.
 */
export function painterOf(
  span: Span<Route>,
  effect: Effect,
  first: number,
  playhead: Playhead,
  isShown?: boolean,
): Painter {
  const chip = span._chip;
  const from = span._first;
  const end = span._end;
  const isWhole = end - from == chip.count;
  const paint = span._route
    ? span._route._painter(span, effect._table, first)
    : painter(chip._cells.subarray(from, end), effect._table, from - first);
  const record = uses.levels && recorderOf(span, effect, first, playhead);
  if (record && isShown) record();
  return function (key) {
    "ram";
    paint(key);
    if (isWhole) chip._pending |= Pending.All;
    else mark(chip, from, end);
    if (record) record();
  };
}
