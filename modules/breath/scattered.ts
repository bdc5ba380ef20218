// An animation on scattered LEDs, such as every second one. A painter for each span would fill Espruino's memory, so one
// draws from the first LED to the last, and then puts back those between that are not its own.

import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { Span } from "../core/claims.js";
import { recordSource } from "../core/levels.js";
import * as uses from "../core/uses.js";
import { painterOf, sourceOf, spanPainter } from "./draw.js";
import type { Playhead } from "./draw.js";
import type { Effect, Painter, Route } from "./types.js";

/** Up to this many spans on a chip each get a painter of their own. */
const FEW_SPANS = 4;

function channelsBetween(spans: Span[]): Cells {
  const between = [];
  for (let i = 1; i < spans.length; i++) {
    for (let channel = spans[i - 1]._end; channel < spans[i]._first; channel++) between.push(channel);
  }
  return new Uint16Array(between);
}

/** As `painterOf`, for spans in order on one chip. */
function scatteredPainter(
  spans: Span<Route>[],
  effect: Effect,
  first: number,
  playhead: Playhead,
  isShown: boolean,
): Painter {
  const chip = spans[0]._chip;
  const whole = { _chip: chip, _first: spans[0]._first, _end: spans[spans.length - 1]._end, _route: spans[0]._route };
  const paint = spanPainter(whole, effect, first);
  const source = uses.levels && sourceOf(whole, effect, first, playhead);
  const firstLevel = chip._levels.subarray(whole._first, whole._first + 1);
  const others = channelsBetween(spans);
  const kept = new Uint32Array(others.length);
  let edits = -1;
  function record(): void {
    edits = chip._edits;
    if (!source) return;
    recordSource(chip, firstLevel, source);
    for (let i = spans.length; i--;) {
      for (let channel = spans[i]._first; channel < spans[i]._end; channel++) chip._levels[channel] = firstLevel[0];
    }
  }
  if (isShown) record();
  return function (key) {
    "ram";
    gather(others, kept, chip._cells, 0);
    paint(key);
    for (let i = others.length; i--;) chip._cells[others[i]] = kept[i];
    if (edits != chip._edits) record();
  };
}

/** @internal The painters for all of an animation's spans, which come chip by chip. */
export function paintersOf(
  spans: Span<Route>[],
  effect: Effect,
  first: number,
  playhead: Playhead,
  isShown: boolean,
): Painter[] {
  function painterFor(span: Span<Route>): Painter {
    return painterOf(span, effect, first, playhead, isShown);
  }
  if (!uses.rivals && !uses.pixelLayouts) return spans.map(painterFor);
  const painters = [];
  for (let from = 0, to = 0; from < spans.length; from = to) {
    while (to < spans.length && spans[to]._chip == spans[from]._chip) to++;
    if (to - from > FEW_SPANS) {
      painters.push(scatteredPainter(spans.slice(from, to), effect, first, playhead, isShown));
    } else for (let i = from; i < to; i++) painters.push(painterFor(spans[i]));
  }
  return painters;
}
