// Colour and gamma. Both are worked into an effect's pattern when that is made or changes, and not into each frame.

import { cellsLike } from "../../boards/cells.js";
import { gather, translator } from "../../boards/runtime.js";
import type { Cells, Painter } from "../../boards/types.js";
import { levelCurve, plainCurve, shaderOf } from "../core/gamma.js";
import type { Curve, Device, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { Effect, Ink, Playable, Table } from "./types.js";

/** @internal The curve that a layout's chips share. If they differ, effects draw levels, and each chip applies its own. */
export function sharedCurve(leds: Surface): Curve {
  const first = leds._chips![0]._curve;
  function differs(chip: Device): boolean {
    return chip._curve._id != first._id;
  }
  return uses.arranging && leds._chips!.some(differs) ? levelCurve() : plainCurve(first._duties, first._id);
}

/** @internal The curve that an effect's levels go through first. */
export function curveOf(leds: Surface): Curve {
  return uses.maps ? leds._curve || sharedCurve(leds) : leds._curve!;
}

/** @internal */
export function inkOf(leds: Playable, effect: Effect): Ink {
  if (leds._coloring)
    return leds._coloring._inkFor(sharedCurve(leds), !!effect._shiftAt && !effect._fineLevels && !effect._size);
  const curve = curveOf(leds);
  return { _shade: shaderOf(curve), _entries: (effect._fade && effect._fade._isLight ? levelCurve() : curve)._cells };
}

/** The entry for each value of a pattern. */
function entriesOf(effect: Effect, ink: Ink): Cells {
  const levels = effect._wholeLevels || effect._fineLevels;
  if (!levels) return ink._entries;
  const entries = cellsLike(ink._entries, levels.length);
  if (effect._wholeLevels) gather(levels, entries, ink._entries, 0);
  else for (let i = levels.length, shade = ink._shade; i--;) entries[i] = shade(levels[i]);
  return entries;
}

/** @internal Makes the table of an effect on `count` LEDs, of the same type as `like`. Without places, it ends in that many spare cells. */
export function tableOf(effect: Effect, ink: Ink, like: Cells, count: number): Table {
  const pattern = effect._pattern;
  const shade = ink._shade;
  const cells = cellsLike(like, (pattern ? pattern.length : effect._size || count) + (effect._places ? 0 : count));
  const entries = pattern && entriesOf(effect, ink);
  let translate: Painter;
  const table: Table = {
    _cells: cells,
    _shown: -1,
    _refresh: function () {
      "ram";
      (translate = translate || (effect._translator || translator)(pattern!, cells, entries!))(effect._offset || 0);
      table._shown = -1;
    },
    _set: function (fine, place, twin) {
      "ram";
      const cell = shade(fine);
      if (cells[place] != cell) table._shown = -1;
      cells[place] = cell;
      if (twin) cells[twin] = cell;
      return cell;
    },
  };
  if (pattern) gather(pattern, cells, entries!, effect._offset || 0);
  if (effect._writeTo) effect._writeTo(table, ink._entries);
  return table;
}
