// Colour and gamma. Both are worked into an effect's pattern when that is made or changes, and not into each frame.

import { cellsLike } from "../../boards/cells.js";
import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { isCoarse, levelCurve, plainCurve, shaderOf } from "../core/gamma.js";
import type { Curve, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { Coloring, Effect, Ink, Playable, Table } from "./types.js";

/** @internal The curve that a layout's chips share. If they differ, effects draw levels, and each chip applies its own. */
export function sharedCurve(leds: Surface): Curve {
  const chips = leds._chips!;
  const first = chips[0]._curve;
  for (let i = chips.length; uses.mixing && --i;) if (chips[i]._curve._id != first._id) return levelCurve();
  return plainCurve(first._duties, first._id);
}

/** @internal The curve that an effect's levels go through first. */
export function curveOf(leds: Surface): Curve {
  return uses.maps ? leds._curve || sharedCurve(leds) : leds._curve!;
}

/** @internal Whether LEDs have no steps between whole levels that are worth working out. */
export function hasWholeLevels(leds: Surface): boolean {
  return !uses.fineSteps || isCoarse(curveOf(leds));
}

/** @internal How `leds` show a level, if they are a tint or a palette. */
export function coloringOf(leds: Playable): Coloring | false | undefined {
  return uses.coloring && leds._coloring;
}

/** @internal */
export function inkOf(leds: Playable, effect: Effect): Ink {
  if (uses.coloring && leds._coloring) return leds._coloring._inkFor(sharedCurve(leds));
  const curve = curveOf(leds);
  return {
    _shade: shaderOf(curve),
    _entries: (effect._fading && effect._fading._isLight ? levelCurve() : curve)._cells,
  };
}

/** The entry for each of an effect's levels. */
function entriesOf(effect: Effect, ink: Ink): Cells {
  const levels = effect._wholeLevels || effect._fineLevels;
  if (uses.coloring && ink._mix && !effect._fineLevels) return ink._mix(levels);
  if (!levels) return ink._entries;
  const entries = cellsLike(ink._entries, levels.length);
  if (effect._fineLevels) for (let i = levels.length, shade = ink._shade; i--;) entries[i] = shade(levels[i]);
  else gather(levels, entries, ink._entries, 0);
  return entries;
}

/** @internal Writes the first of `entries` to all of some new `cells`. */
export function writeBlank(cells: Cells, entries: Cells): void {
  if (entries[0]) cells.fill(entries[0]);
}

/** @internal Makes the `_writeTo` for a pattern of `size` places that has `round`, some numbers of entries, over and over. */
export function roundsOf(round: Cells, size: number): (cells: Cells, entries: Cells) => void {
  return function (cells, entries) {
    const once = cellsLike(cells, round.length);
    gather(round, once, entries, 0);
    for (let at = 0; at < size; at += once.length) cells.set(once.subarray(0, size - at), at);
  };
}

/** @internal Makes the table of an effect on `count` LEDs, of the same type as `like`. Without places, it ends in that many spare cells. */
export function tableOf(effect: Effect, ink: Ink, like: Cells, count: number): Table {
  const shade = ink._shade;
  const cells = cellsLike(like, (effect._size || count) + (effect._places ? 0 : count));
  const entries = (effect._writeTo && entriesOf(effect, ink))!;
  const table: Table = {
    _cells: cells,
    _ofLevels: entries,
    _shown: -1,
    _set: function (fine, place, twin) {
      "ram";
      const cell = shade(fine);
      if (cells[place] != cell) table._shown = -1;
      cells[place] = cell;
      if (twin) cells[twin] = cell;
      return cell;
    },
  };
  if (effect._writeTo) effect._writeTo(cells, entries, table);
  return table;
}
