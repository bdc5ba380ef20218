// The levels that an animation has drawn, worked out from its effect when `get` or a fade asks for one.

import { countTo } from "../../boards/cells.js";
import type { Cells } from "../../boards/types.js";
import type { ChipMap, Span } from "../core/claims.js";
import { Fine } from "../core/gamma.js";
import { recordSource } from "../core/levels.js";
import type { LevelSource } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { Drawing, Effect, Moment, Playable } from "./types.js";

/** A fade that stopped drawing this recently is still followed by one that takes over from it. */
const HANDOVER_MILLISECONDS = 50;

/** @internal What a palette may ask of any bundle's animation. */
export interface DrawnOn extends LevelSource {
  _leds: Playable;
  /** The level that the effect gave one of those LEDs, before any colour. */
  _drawnLevel(led: number, present?: number): number;
}

/** @internal @private It keeps no table, which is let go when the animation ends. */
export interface DrawnSource extends DrawnOn {
  _effect: Effect;
  _first: number;
  _moment: Moment;
  _map: ChipMap | undefined;
}

/** @internal The time in its effect that a source shows or, given the present, that it has reached by then. */
export function timeOf(source: DrawnSource, present?: number): number {
  const moment = source._moment;
  const reached = present! - moment._start;
  return present !== undefined && (moment._isLive || reached - moment._time < HANDOVER_MILLISECONDS)
    ? reached
    : moment._time;
}

/** A pattern that never changes goes straight into its table, so it is only written as itself once a level is asked for. */
function writePattern(effect: Effect, levels: Cells): void {
  effect._writeTo!((effect._pattern = new Uint16Array(effect._size!)), countTo(levels.length));
}

function drawnLevel(this: DrawnSource, led: number, present?: number): number {
  "ram";
  const effect = this._effect;
  led -= this._first;
  if (effect._fading) return effect._fading._exactAt(timeOf(this, present), led);
  if (effect._drawnAt) return effect._drawnAt(this._moment._time, led) / Fine.One;
  let value = this._moment._key;
  const levels = effect._fineLevels || effect._wholeLevels;
  if (levels && !effect._pattern) writePattern(effect, levels);
  if (!effect._pattern) return value / Fine.One;
  value = effect._pattern[value + (effect._places ? effect._places[led] : led)];
  return effect._fineLevels ? levels![value] / Fine.One : levels ? levels[value] : value;
}

function levelOf(this: DrawnSource, _: unknown, channel: number, present?: number): number {
  "ram";
  const coloring = uses.coloring && this._leds._coloring;
  const at = this._map ? this._map._channels[channel] : channel;
  const led = coloring ? (at / 3) | 0 : at;
  // A position on a board that has no LED is dark.
  if (uses.maps && led >= this._leds.count) return 0;
  return coloring ? coloring._partOf(this._drawnLevel(led, present), at % 3) : this._drawnLevel(led, present);
}

/** @internal Whether a source is an animation of this bundle's. */
export function isDrawn(source: LevelSource): source is DrawnSource {
  return source._levelOf == levelOf;
}

/** @internal Makes the function that marks spans of one chip as drawn by an effect. It returns the chip's count of edits. */
export function recorderOf(drawing: Drawing, group: Span[]): () => number {
  const chip = group[0]._chip;
  const parts = group.map(function (span) {
    return chip._levels.subarray(span._first, span._end);
  });
  const source: DrawnSource = {
    _leds: drawing._leds,
    _effect: drawing._effect,
    _first: drawing._from,
    _moment: drawing._moment,
    _map: group[0]._map,
    _levelOf: levelOf,
    _drawnLevel: drawnLevel,
  };
  return function () {
    return recordSource(chip, parts, source);
  };
}
