// From an effect's table to its chips' frames.

import { filler, gatherer, slider } from "../../boards/runtime.js";
import type { Cells, Painter } from "../../boards/types.js";
import { sendRun } from "../core/bus.js";
import type { Span } from "../core/claims.js";
import { mark } from "../core/picture.js";
import { Pending } from "../core/types.js";
import * as uses from "../core/uses.js";
import { inTurn } from "./in-turn.js";
import { isDirect, mappedPainter } from "./mapped.js";
import { recorderOf } from "./record.js";
import { enclosing, groupsOf, sparing } from "./scattered.js";
import type { Drawing, Playable } from "./types.js";

/** @internal Where the LEDs of `leds` from `first` up to `end` are. */
export function spansOf(leds: Playable, first: number, end: number): Span[] {
  return leds._spansOf ? leds._spansOf(first, end) : [{ _chip: leds, _first: first, _end: end } as Span];
}

/** Draws the pattern of the LEDs from `skip` on. */
function patternPainter(drawing: Drawing, cells: Cells, skip: number): Painter {
  const places = drawing._effect._places;
  const table = drawing._table._cells;
  return places ? gatherer(places.subarray(skip, skip + cells.length), cells, table) : slider(cells, table, skip);
}

/** For a span whose channels are the effect's LEDs, in order. */
function directPainter(drawing: Drawing, span: Span, cells: Cells): Painter {
  const effect = drawing._effect;
  // Each kind of effect is asked for by its own member, so that the build drops the code for one that a sketch lacks.
  if (effect._levelAt) return filler(cells);
  return (
    effect._shiftAt! &&
    patternPainter(drawing, cells, (span._map ? span._map._channels[span._first] : span._first) - drawing._from)
  );
}

/** An animation on part of a chip would lose frames flagging its channels, so it names them as one run. */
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
function singlePainter(span: Span): Painter {
  const chip = span._chip;
  const channel = span._first;
  const cells = chip._cells;
  const dirty = chip._dirty;
  return function (cell) {
    "ram";
    cells[channel] = cell;
    dirty[channel] = 1;
    chip._pending |= Pending.Some;
  };
}

/** Draws on some spans of one chip, and notes what there is to send. */
function groupPainter(drawing: Drawing, group: Span[]): Painter {
  const span = uses.scattering ? enclosing(group) : group[0];
  const chip = span._chip;
  const isPart = (uses.range || uses.scattering) && span._end - span._first < chip.count;
  const cells = chip._cells.subarray(span._first, span._end);
  const isMapped = uses.maps && span._map && !isDirect(drawing, span._map);
  const record = uses.levels && recorderOf(drawing, group);
  let paint = isMapped ? mappedPainter(drawing, span, cells) : directPainter(drawing, span, cells);
  let edits = drawing._effect._fading ? chip._edits : -1;
  if (uses.scattering && group.length > 1) paint = sparing(group, cells, paint);
  if ((uses.range || uses.scattering) && isPart) {
    paint =
      uses.shortcuts && drawing._effect._levelAt && cells.length == 1 && !isMapped
        ? singlePainter(span)
        : runPainter(span, paint);
    if (!record) return paint;
  }
  if (record && drawing._effect._fading) record();
  return function (key) {
    "ram";
    paint(key);
    if (!isPart) chip._pending |= Pending.All;
    // Whatever has been drawn over the LEDs is gone now, and so must its levels be.
    if (uses.levels && edits != chip._edits) edits = (record as () => number)();
  };
}

/** @internal Makes the function that draws a cell, or the table at a shift, on `spans`. */
export function painterOf(drawing: Drawing, spans: Span[]): Painter {
  if (!uses.scattering) return groupPainter(drawing, spans);
  return inTurn(groupsOf(spans).map(groupPainter.bind(0, drawing)));
}
