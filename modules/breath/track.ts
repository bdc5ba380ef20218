// One animation from its start to its end: its clock, the LEDs that it still has, and its handle.

import { now } from "../../boards/runtime.js";
import type { Painter } from "../../boards/types.js";
import { callSafely, print, report } from "../core/callbacks.js";
import { forget, without } from "../core/claims.js";
import type { Claimant, Span } from "../core/claims.js";
import { announceEnd, attachSpeed, makeAwaitable } from "../core/handle.js";
import type { Device } from "../core/types.js";
import * as uses from "../core/uses.js";
import { painterOf } from "./draw.js";
import { schedule } from "./engine.js";
import { changeSpeed, keepPace, slide } from "./speed.js";
import type { Paced } from "./speed.js";
import type { AnimationHandle, AnimationOptions, Drawing } from "./types.js";

/** A step of a sequence that starts up to this many milliseconds late makes up for it, so that the sequence keeps time. */
const MOST_BACKDATED = 100;

/** @internal */
export interface Track extends Paced, Claimant {
  _handle: AnimationHandle;
}

/** @internal For an effect that shows nothing new. */
export function stillKey(): 0 {
  return 0;
}

/** @internal Starts drawing on `spans`, from the timer's next frame. With no `chips` it draws nothing, and only waits. */
export function startTrack(drawing: Drawing, options: AnimationOptions, chips: Device[], spans: Span[]): Track {
  const effect = drawing._effect;
  let keyAt = (effect._shiftAt || effect._levelAt)!;
  const shade = drawing._shade;
  let table = drawing._table;
  const handle = { _end: end } as AnimationHandle;
  const track = { _draw: draw, _settle: settle, _lose: lose, _drawnOn: chips, _endTime: 0, _handle: handle } as Track;
  const enrol = drawing._host || schedule;
  let moment = drawing._moment;
  let paint: Painter;
  let start: number;
  let isFailing: unknown;
  let hasEnded: boolean;

  function runFrom(time: number): void {
    start = time;
    track._endTime = time + effect._duration;
    if (uses.speed && track._pace) keepPace(track);
    if (uses.levels) {
      moment._start = time;
      moment._isLive = true;
    }
    enrol(track);
  }

  function halt(): void {
    track._endTime = undefined;
    if (uses.levels) moment._isLive = false;
    enrol(track);
  }

  function draw(time: number): void {
    "ram";
    let key = keyAt(time - start, table);
    // The user's function of time, or a ripple's callback, may have stopped it.
    if (uses.endings && (uses.formulas || uses.handle) && hasEnded) return;
    if (uses.levels) {
      moment._time = time - start;
      moment._key = key;
    }
    if (shade) key = shade(key);
    if (key != table._shown) paint((table._shown = key));
  }

  function end(finished: boolean): void {
    if (hasEnded) return;
    hasEnded = true;
    if (uses.rivals) forget(track, chips);
    if (uses.handle || uses.ponds) handle.running = false;
    halt();
    // A handle, or the record of levels, may be kept for long, and must not keep the tables.
    if (uses.handle) {
      keyAt = stillKey;
      drawing = table = paint = undefined as never;
    }
    if (uses.levels && effect._fading) effect._shiftAt = effect._writeTo = undefined;
    if (uses.callbacks && finished) callSafely(options.onDone);
    if (uses.handle) announceEnd(handle, finished);
  }

  function settle(time: number, error: unknown): void {
    if (error && !isFailing) {
      if (uses.callbacks) report(error, options.onError);
      else print(error);
    }
    isFailing = error;
    if (uses.endings && track._endTime !== undefined && time - start >= effect._duration) end(true);
  }

  function lose(taken: Span[]): void {
    if (!uses.scattering || hasEnded) return end(false);
    const coloring = uses.coloring && chips.length && drawing._leds._coloring;
    let left = without(spans, taken);
    if (left == spans) return;
    if (coloring && left.length) left = without(left, coloring._pixelsOf(taken));
    if (!left.length) return end(false);
    spans = left;
    if (uses.levels) {
      drawing._moment = { _time: moment._time, _key: moment._key, _start: start, _isLive: moment._isLive };
      moment._isLive = false;
      moment = drawing._moment;
    }
    if (!uses.handle || chips.length) paint = painterOf(drawing, spans);
  }

  function attachPausing(): void {
    let pausedAt: number | undefined;
    handle.pause = function () {
      if (track._endTime === undefined) return;
      pausedAt = now();
      if (uses.speed && track._pace) slide(track, pausedAt);
      halt();
    };
    handle.resume = function () {
      if (track._endTime === undefined && !hasEnded) runFrom(start + now() - pausedAt!);
    };
  }

  if (uses.handle) {
    makeAwaitable(handle);
    if (uses.speed) {
      attachSpeed(handle, function (speed) {
        changeSpeed(track, speed);
      });
      track._slide = function (milliseconds) {
        "ram";
        return (moment._start = start += milliseconds) + effect._duration;
      };
    }
    if (uses.pausing) attachPausing();
    handle.stop = function () {
      end(false);
    };
  }
  if (uses.handle && uses.waiting) {
    handle._dueAt = function () {
      return start + effect._duration;
    };
    handle._backdate = function (time) {
      if (track._endTime !== undefined && start >= time && start <= time + MOST_BACKDATED) runFrom(time);
    };
  }

  if (uses.handle || uses.ponds) {
    handle._spans = function () {
      return spans;
    };
  }
  if (!uses.handle || chips.length) paint = painterOf(drawing, spans);
  runFrom((effect._fading && effect._fading._since) || now());
  return track;
}
