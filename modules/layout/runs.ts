// Finding where on the chips a range of a layout's channels lies.

import { gather } from "../../boards/runtime.js";
import type { Span } from "../core/claims.js";
import type { Part, View } from "./types.js";

/** @internal Is given one run of a chip's channels. It is no closure, so that drawing allocates nothing. */
export type RunVisitor<Context> = (context: Context, part: Part, first: number, end: number) => void;

/** @internal Calls `visit` for each run that holds channels of the layout from `first` up to `end`. */
export function visitRuns<Context>(
  view: View,
  first: number,
  end: number,
  visit: RunVisitor<Context>,
  context: Context,
): void {
  if (view._whole && end - first == view.count) {
    for (let i = 0, span; (span = view._whole[i]); i++) visit(context, span._route!, span._first, span._end);
    return;
  }
  view._flags.fill(1, first, end);
  for (let i = 0, part; (part = view._parts[i]); i++) {
    const flags = part._flags;
    gather(part._map, flags, view._flags, 0);
    for (let from = flags.indexOf(1), to; from < part._chip.count; from = flags.indexOf(1, to)) {
      to = flags.indexOf(0, from);
      visit(context, part, from, to);
    }
  }
  view._flags.fill(0, first, end);
}

function addSpan(spans: Span<Part>[], part: Part, first: number, end: number): void {
  spans.push({ _chip: part._chip, _first: first, _end: end, _route: part });
}

/** @internal */
export function spansIn(view: View, first: number, end: number): Span<Part>[] {
  const spans: Span<Part>[] = [];
  visitRuns(view, first, end, addSpan, spans);
  return spans;
}

/** @internal The span of a part that has all of its chip's channels. */
export function wholeSpan(part: Part): Span<Part> {
  return { _chip: part._chip, _first: 0, _end: part._chip.count, _route: part };
}
