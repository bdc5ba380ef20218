// Starting an animation.

import { checkCallbacks, readOptions, refuse } from "../../boards/check.js";
import { claim } from "../core/claims.js";
import { chipsOf } from "../core/every-chip.js";
import { checkRange } from "../core/picture.js";
import type { Counted } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { spansOf } from "./draw.js";
import { inkOf, tableOf } from "./table.js";
import { startTrack } from "./track.js";
import type { AnimationHandle, Drawing, Effect, Moment, Plan, Playable, Table } from "./types.js";

/** @internal Refuses anything but a chip, a layout or a tint. */
export function surfaceOf(leds: Leds): Playable {
  const surface = leds as Playable;
  if (!surface || !(surface._curve || surface._spansOf)) refuse("is31fl", "leds", "from connect", leds);
  return surface;
}

/** @internal Reads an animation's options: its own, which `defaults` lists, and those that all share. */
export function plan<Options extends object>(leds: Counted, given: unknown, defaults: Options): Options & Plan {
  const options = defaults as Options & Partial<Plan>;
  options.onError = undefined;
  options.onDone = undefined;
  options.count = undefined;
  options.first = 0;
  if (given !== undefined) readOptions(leds._name, given, options);
  options.count = uses.range ? checkRange(leds, options.first, options.count, 1) - options.first : leds.count;
  if (uses.callbacks) checkCallbacks(leds._name, options);
  return options as Options & Plan;
}

/** @internal Gets an effect ready to be drawn on `count` LEDs from `first`. */
export function drawingOf(leds: Playable, first: number, count: number, effect: Effect): Drawing {
  const ink = inkOf(leds, effect);
  // Kaluma copies between arrays of one type far sooner.
  const like = uses.coloring && leds._coloring ? ink._entries : chipsOf(leds)[0]._cells;
  return {
    _leds: leds,
    _from: first,
    _count: count,
    _effect: effect,
    _shade: effect._levelAt && !effect._isShaded && ink._shade,
    _table: effect._shiftAt || (uses.maps && leds._spansOf) ? tableOf(effect, ink, like, count) : ({} as Table),
    _moment: { _time: -1 } as Moment,
  };
}

/**
 * @internal Plays an effect on the planned LEDs, which it takes from whoever has them.
 * @animates
 */
export function play(leds: Playable, options: Plan, effect: Effect): AnimationHandle {
  const spans = spansOf(leds, options.first, options.first + options.count);
  const drawing = drawingOf(leds, options.first, options.count, effect);
  if (effect._fading) drawing._table._shown = effect._fading._shown!;
  const track = startTrack(drawing, options, chipsOf(leds), spans);
  if (uses.rivals) claim(track, spans);
  return track._handle;
}
