// Drawing through a layout's map. That is folded into the effect's places once, so a frame is one look-up on any layout.

import { countTo } from "../../boards/cells.js";
import { gather, gatherer } from "../../boards/runtime.js";
import type { Cells, Painter } from "../../boards/types.js";
import type { ChipMap, Span } from "../core/claims.js";
import * as uses from "../core/uses.js";
import { coloringOf, sharedCurve } from "./table.js";
import { Lanes, Place } from "./types.js";
import type { Drawing, Effect, Playable } from "./types.js";

/** Whether a chip's cells are those of the table. */
function sharesCells(drawing: Drawing, map: ChipMap): boolean {
  return !uses.mixing || map._chip._curve._id == sharedCurve(drawing._leds)._id;
}

/** @internal Whether the map makes no difference to how an effect is drawn. */
export function isDirect(drawing: Drawing, map: ChipMap): boolean {
  const isInOrder = map._isStraight || (!!drawing._effect._levelAt && !map._chip._fitted);
  return isInOrder && !coloringOf(drawing._leds) && !map._chip._curve._unit && sharesCells(drawing, map);
}

/** @internal Whether that holds for all the maps that `leds` has. */
export function isUnmapped(leds: Playable & { _maps?: ChipMap[] }, effect: Effect): boolean {
  if (!leds._spansOf) return true;
  return !!leds._maps && leds._maps.every(isDirect.bind(0, { _leds: leds, _effect: effect } as Drawing));
}

/** For each of the layout's channels, its place in the table. One more stands for those that the layout lacks. */
function placesOf(drawing: Drawing): Cells {
  const coloring = coloringOf(drawing._leds);
  const parts = coloring ? 3 : 1;
  const places = new Uint16Array(drawing._leds.count * parts + 1);
  const own = drawing._effect._places;
  places.set(
    coloring ? coloring._placesOf(own, drawing._count) : own || countTo(drawing._count),
    drawing._from * parts,
  );
  places[places.length - 1] = Place.Nowhere;
  return places;
}

/** A cell that holds its duty twice is drawn as two. */
function doublingGatherer(span: Span, places: Cells, table: Cells): Painter {
  const twice = new Uint32Array(places);
  for (let i = twice.length; i--;) twice[i] *= span._chip._curve._unit!;
  const duties = new Uint16Array(span._chip._cells.buffer).subarray(span._first * 2);
  return gatherer(new Uint16Array(twice.buffer), duties, table);
}

/** @internal Makes the painter for `cells`, which are those of a span that has a map. */
export function mappedPainter(drawing: Drawing, span: Span, cells: Cells): Painter {
  const coloring = coloringOf(drawing._leds);
  const curve = span._chip._curve;
  const entries = drawing._table._cells;
  const table = coloring ? coloring._lanesOf(entries) : entries;
  const step = coloring ? Lanes.PerPixel : 1;
  const isUnison = drawing._effect._levelAt;
  const places = new Uint16Array(cells.length);
  drawing._folded = drawing._folded || placesOf(drawing);
  gather(span._map!._channels.subarray(span._first, span._end), places, drawing._folded, 0);

  const levels = uses.mixing && !sharesCells(drawing, span._map!) && new Uint8Array(cells.length);
  if (drawing._effect._gatherer && !levels && !curve._unit) return drawing._effect._gatherer(places, cells, table);
  const lookUp =
    curve._unit && !levels ? doublingGatherer(span, places, table) : gatherer(places, levels || cells, table);
  if (!coloring && !isUnison && !levels) return lookUp;
  const own = entries.subarray(0, drawing._count);
  return function (key) {
    "ram";
    if (isUnison) own.fill(key);
    lookUp(isUnison ? 0 : key * step);
    if (levels) gather(levels, cells, curve._cells, 0);
  };
}
