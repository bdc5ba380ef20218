// One animation from its start to its end: its clock, the LEDs that it still has, and its handle.

import { now } from "../../boards/runtime.js";
import { callSafely, report } from "../core/callbacks.js";
import { without } from "../core/claims.js";
import type { Claimant, Span } from "../core/claims.js";
import { announceEnd, makeAwaitable } from "../core/handle.js";
import type { Device } from "../core/types.js";
import * as uses from "../core/uses.js";

import type { Playhead } from "./draw.js";
import { schedule } from "./engine.js";
import type { Player } from "./engine.js";
import { inTurn } from "./in-turn.js";
import { paintersOf } from "./scattered.js";
import type { AnimationHandle, Effect, Painter, Plan, Route } from "./types.js";

/** An animation that stopped drawing this recently is still followed by a fade that takes over from it. */
const HANDOVER_MILLISECONDS = 50;

/** A step of a sequence that starts up to this many milliseconds late makes up for it, so that the sequence keeps time. */
const MOST_BACKDATED = 100;

/** What was last drawn. A track that loses LEDs starts a new one, so those keep the levels that they had. */
interface Drawn {
  /** Negative until the first frame. */
  _time: number;
  _key?: number;
}

/** @internal */
export interface Track extends Player, Claimant {
  _handle: AnimationHandle;
}

/** @internal Starts an effect on `spans`, from the timer's next frame. With no `chips` it draws nothing, and only waits. */
export function startTrack(effect: Effect, options: Plan, chips: Device[], spans: Span<Route>[]): Track {
  const keyAt = effect._keyAt;
  const takeOver = uses.levels && effect._takesOver;
  const handle = {} as AnimationHandle;
  const track: Track = { _draw: draw, _settle: settle, _lose: lose, _chips: chips, _endTime: 0, _handle: handle };
  let drawn: Drawn = { _time: -1, _key: takeOver ? takeOver._key : undefined };
  let paint: Painter;
  let start: number;
  let isFailing: unknown;

  function playheadOf(last: Drawn): Playhead {
    return function (present) {
      if (present === undefined) return last._time;
      const isLive = last == drawn && track._endTime !== undefined;
      return isLive || present - start - last._time < HANDOVER_MILLISECONDS ? present - start : last._time;
    };
  }

  function makePainters(): void {
    const playhead = playheadOf(drawn);
    const isShown = !!takeOver || drawn._key !== undefined;
    paint = inTurn(paintersOf(chips.length ? spans : [], effect, options.first, playhead, isShown));
  }

  function runFrom(time: number): void {
    start = time;
    track._endTime = start + effect._duration;
    schedule(track);
  }

  function halt(): void {
    track._endTime = undefined;
    schedule(track);
  }

  function draw(time: number): void {
    "ram";
    const key = keyAt(time - start);
    drawn._time = time - start;
    if (key == drawn._key) return;
    drawn._key = key;
    paint(key);
  }

  function end(finished: boolean): void {
    if (track._hasEnded) return;
    track._hasEnded = true;
    handle.running = false;
    paint = inTurn([]);
    halt();
    if (uses.callbacks && finished) callSafely(options.onDone);
    if (uses.handle) announceEnd(handle, finished);
  }

  function settle(time: number, error: unknown): void {
    if (error && !isFailing) report(error, options.onError);
    isFailing = error;
    if (track._endTime !== undefined && time - start >= effect._duration) end(true);
  }

  function lose(taken: Span[]): void {
    let left = without(spans, taken);
    if (track._hasEnded || left == spans) return;
    if (left.length && effect._losesWith) left = without(left, effect._losesWith(taken));
    if (!left.length) return end(false);
    spans = left;
    drawn = { _time: drawn._time, _key: drawn._key };
    makePainters();
  }

  function attachControls(): void {
    let pausedAt: number | undefined;
    makeAwaitable(handle);
    handle.stop = function () {
      end(false);
    };
    handle.pause = function () {
      if (track._endTime === undefined) return;
      pausedAt = now();
      halt();
    };
    handle.resume = function () {
      if (track._endTime === undefined && !track._hasEnded) runFrom(start + now() - pausedAt!);
    };
    handle._spans = function () {
      return spans;
    };
    handle._endTime = function () {
      return start + effect._duration;
    };
    handle._backdate = function (time) {
      if (track._endTime !== undefined && start >= time && start <= time + MOST_BACKDATED) runFrom(time);
    };
  }

  if (uses.handle) attachControls();
  makePainters();
  runFrom(takeOver && takeOver._time !== undefined ? takeOver._time : now());
  return track;
}
