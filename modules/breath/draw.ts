// Drawing an effect on the spans that it has.

import { sendRun } from "../core/bus.js";
import type { Span } from "../core/claims.js";
import { Fine } from "../core/gamma.js";
import { recordSource } from "../core/levels.js";
import { mark } from "../core/picture.js";
import { Pending } from "../core/types.js";
import type { Device, LevelSource } from "../core/types.js";
import * as uses from "../core/uses.js";
import { cellPainter } from "./cell-painter.js";
import type { Effect, Frames, Painter, Playable, Route } from "./types.js";

/** @internal Gives the time in an effect that its LEDs show or, given the present, that it has reached by then. */
export type Playhead = (present?: number) => number;

/** @internal Where the channels of `leds` from `first` up to `end` are. */
export function spansOf(leds: Playable, first: number, end: number): Span<Route>[] {
  return leds._spansOf ? leds._spansOf(first, end) : [{ _chip: leds, _first: first, _end: end } as Span<Route>];
}

/** @internal The levels that an effect has drawn on a span. */
export interface DrawnSource extends LevelSource {
  _effect: Effect;
  _route: Route | undefined;
  _playhead: Playhead;
}

/** @internal */
export function sourceOf(span: Span<Route>, effect: Effect, first: number, playhead: Playhead): DrawnSource {
  return {
    _effect: effect,
    _route: span._route,
    _playhead: playhead,
    _levelOf: function (_, channel, present) {
      const index = (span._route ? span._route._map[channel] : channel) - first;
      return effect._levelAt(playhead(present), index) / Fine.One;
    },
  };
}

function wholePainter(chip: Device, paint: Painter): Painter {
  return function (key) {
    "ram";
    paint(key);
    chip._pending |= Pending.All;
  };
}

function runPainter(span: Span, paint: Painter): Painter {
  const chip = span._chip;
  const prepare = chip._kind && chip._kind._runSender;
  const send = prepare ? prepare(chip, span._first, span._end) : sendRun.bind(0, chip);
  const run = { _first: span._first, _end: span._end, _send: send };
  return function (key) {
    "ram";
    paint(key);
    if (chip._pending & Pending.Run && chip._run != run) mark(chip, run._first, run._end);
    else {
      chip._run = run;
      chip._pending |= Pending.Run;
    }
  };
}

/** One LED in unison needs no native call. */
function singlePainter(chip: Device, channel: number): Painter {
  const cells = chip._cells;
  const dirty = chip._dirty;
  return function (key) {
    "ram";
    cells[channel] = key;
    dirty[channel] = 1;
    chip._pending |= Pending.Some;
  };
}

/** @internal Makes the function that draws a key on a span, and notes what there is to send. */
export function spanPainter(span: Span<Route>, frames: Frames, first: number): Painter {
  const chip = span._chip;
  const length = span._end - span._first;
  if (uses.range && length == 1 && !span._route && !frames._table) return singlePainter(chip, span._first);
  const paint = span._route
    ? span._route._painter(span, frames, first)
    : cellPainter(chip._cells.subarray(span._first, span._end), frames, span._first - first);
  return (uses.range || span._route) && length < chip.count ? runPainter(span, paint) : wholePainter(chip, paint);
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
  const paint = spanPainter(span, effect, first);
  if (!uses.levels) return paint;
  const chip = span._chip;
  const levels = chip._levels.subarray(span._first, span._end);
  const source = sourceOf(span, effect, first, playhead);
  let edits = -1;
  function record(): void {
    edits = chip._edits;
    recordSource(chip, levels, source);
  }
  if (isShown) record();
  return function (key) {
    "ram";
    paint(key);
    if (edits != chip._edits) record();
  };
}
