// One period of an effect in unison, as a pattern in which each LED can have a place of its own.

import { FINEST_STEP, PERIOD_SAMPLES } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { Fine } from "../core/gamma.js";
import type { Surface } from "../core/types.js";
import { frameInterval } from "./engine.js";
import { hasWholeLevels, roundsOf } from "./table.js";
import { Timing } from "./types.js";
import type { Effect, Unison } from "./types.js";

/** @internal */
export const enum Samples {
  Fewest = 64,
  /** A period that needs more than this is worked out as it goes. */
  Most = 1200,
}

/** @internal The longest step of time in an effect that cannot be seen. */
export function coarsestStep(unison: Unison): number {
  return Math.max(Timing.DefaultFrame, unison._coarsest || 0);
}

/** @internal The time to leave between an effect's samples: a frame's, or less in a short period. */
export function stepFor(unison: Unison): number {
  const period = unison._period || Infinity;
  const wanted = Math.min(frameInterval(), period / Samples.Fewest);
  return Math.min(coarsestStep(unison), Math.max(FINEST_STEP, wanted, period / PERIOD_SAMPLES));
}

/**
 * Samples the places from `i` up to `end`, and any mirror images, into `levels` from `found` on. `bits` of each are rounded
 * off. All are arguments, which either runtime finds soonest.
 */
function sample(
  i: number,
  found: number,
  round: Cells,
  levels: Cells,
  levelAt: Unison["_levelAt"],
  step: number,
  end: number,
  mirror: number,
  bits: number,
): number {
  "ram";
  const half = bits && Fine.JustUnderHalf;
  while (i < end) levels[(round[i] = round[mirror ? mirror - i : i] = found++)] = (levelAt(step * i++) + half) >> bits;
  return found;
}

/** A number of steps, if it is as good as whole, or else 0. */
function wholeSteps(steps: number): number {
  const whole = Math.round(steps);
  return Math.abs(whole - steps) < 0.01 ? whole : 0;
}

/** @internal The endless effect whose pattern is a period in `count` even steps, twice over so that no look-up wraps. */
export function sampled(leds: Surface, unison: Unison, count: number): Effect {
  const step = unison._period! / count;
  const rests = unison._rests!;
  const bits = hasWholeLevels(leds) ? Fine.Bits : 0;
  const levels = new (bits ? Uint8Array : Uint32Array)(count + 2);
  const round = new Uint16Array(count + 1);
  const mirror = unison._mirror ? wholeSteps(unison._mirror / step) : 0;
  let found = 0;
  for (let i = 0, edge = 0, end; i < count; edge++, i = end) {
    end = Math.min(count, Math.ceil(rests[edge] / step));
    if (edge % 2) {
      // The first rest reaches to the mirror image of the samples before it.
      round.fill(found, i, edge < 2 && mirror ? mirror - i + 1 : end);
      levels[found++] = (unison._levelAt((rests[edge - 1] + rests[edge]) / 2) + (bits && Fine.JustUnderHalf)) >> bits;
    } else if (!edge || !mirror) {
      found = sample(i, found, round, levels, unison._levelAt, step, end, mirror, bits);
    }
  }
  const effect: Effect = {
    _duration: Infinity,
    _size: count * 2,
    _writeTo: roundsOf(round.subarray(0, count), count * 2),
  };
  if (hasWholeLevels(leds)) effect._wholeLevels = levels.subarray(0, found);
  else effect._fineLevels = levels.subarray(0, found);
  return effect;
}

/**
 * @internal Where in a period of `count` samples each LED starts, if it is late by its delay times `scale` of them. Espruino
 * takes longer over a remainder the larger the number is, so none here is large. The half rounds.
 */
export function placesOf(count: number, delays: Cells, scale: number): Cells {
  "ram";
  const places = new Uint16Array(delays.length);
  for (let i = delays.length, start = count + 0.5; i--;) places[i] = (start - ((delays[i] * scale) % count)) % count;
  return places;
}

/** @internal The same for `leds` LEDs that are each `apart` samples behind the last. The one at `lead` is on time. */
export function evenPlaces(count: number, leds: number, apart: number, lead: number): Cells {
  const places = new Uint16Array(leds);
  for (let place = count + 0.5 + (((lead - leds) * apart) % count); leds--;)
    places[leds] = place = (place + apart) % count;
  return places;
}

/** @internal The endless effect in which each LED goes round a period from its own place. It is under way from the start. */
export function circling(leds: Surface, unison: Unison, count: number, places: Cells): Effect {
  const period = unison._period!;
  const effect = sampled(leds, unison, count);
  effect._places = places;
  effect._shiftAt = function (time) {
    "ram";
    return (((time % period) * count) / period) | 0;
  };
  return effect;
}
