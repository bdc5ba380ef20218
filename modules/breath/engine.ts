// The one timer. Each frame draws every running animation and shows each of their chips once. `frame` allocates nothing,
// and leaves all that is rare (endings, errors, callbacks) to `settle`.

import { checkNumber } from "../../boards/check.js";
import { now, tickEvery } from "../../boards/runtime.js";
import { backOff, mustSkip } from "../core/backoff.js";
import { Pending } from "../core/types.js";
import type { Device } from "../core/types.js";
import * as uses from "../core/uses.js";
import { inTurn } from "./in-turn.js";
import { Timing } from "./types.js";

/** @internal An animation, as the timer sees it. */
export interface Timed {
  _drawnOn: Device[];
  /** When it is due to end. It is left out of the frames while this is undefined. */
  _endTime: number | undefined;
  _draw(time: number): void;
  /** Called after a frame in which something may have ended or failed, with the error of any chip of its that has. */
  _settle(time: number, error: unknown): void;
}

interface Shown extends Device {
  /** What the engine's last `show()` threw. The engine goes on showing the chip until that works. */
  _showError?: unknown;
}

let tracks: Timed[] = [];
let chips: Shown[] = [];
/** When `settle` next has something to do. While any of the chips has failed, that is 0. */
let due = 0;
let drawAll: (time: number) => void;
let showAll: (time: number) => void;
let frameMilliseconds: number = Timing.DefaultFrame;

function showerOf(chip: Shown): () => void {
  return function () {
    "ram";
    try {
      if (chip._off) chip._isWithheld = true;
      else if (due || !mustSkip(chip)) chip.show();
    } catch (error) {
      backOff(chip, (chip._showError = error));
      due = 0;
    }
  };
}

function frame(): void {
  "ram";
  const time = now();
  // A user's function of time can start and stop animations, which makes a new list.
  const drawn = tracks;
  drawAll(time);
  showAll(time);
  if (time >= due) settle(drawn, time);
}

/** @internal Follows a change of the tracks. */
export function enlist(): void {
  drawAll = inTurn(
    tracks.map(function (track) {
      if (uses.endings) due = Math.min(due, track._endTime!);
      track._drawnOn.forEach(function (chip) {
        if (chips.indexOf(chip) < 0) chips.push(chip);
      });
      return track._draw;
    }),
  );
  showAll = inTurn(chips.map(showerOf));
}

function enlistAndDraw(time: number): void {
  enlist();
  drawAll(time);
}

/** The error of a chip that has yet to answer again. */
function errorOf(chip: Shown): unknown {
  if (chip._pending < Pending.Lost) chip._showError = undefined;
  return chip._showError;
}

function settle(drawn: Timed[], time: number): void {
  drawn.forEach(function (track) {
    track._settle(time, track._drawnOn.map(errorOf).filter(Boolean)[0]);
  });
  // A last frame that did not arrive is still owed, whether or not its animation has ended.
  chips = chips.filter(function (chip) {
    return !chip._off && chip._pending >= Pending.Lost;
  });
  due = chips.length ? 0 : Infinity;
  enlist();
  // Stopping only here keeps the timer's pace for a sketch that stops and starts more often than it fires.
  if (uses.endings && due && !tracks.length) tickEvery(0, frame);
}

/** @internal Takes in that an animation has started, resumed, paused or ended. */
export function schedule(changed: Timed): void {
  if (uses.endings) {
    tracks = tracks.filter(function (track) {
      return track != changed;
    });
  }
  if (!uses.endings || changed._endTime !== undefined) {
    // One that only waits may have something to tell those that draw, so it goes first.
    if (uses.handle && !changed._drawnOn.length) tracks.unshift(changed);
    else tracks.push(changed);
    tickEvery(frameMilliseconds, frame);
  }
  due = 0;
  // However many start between two frames, one new list will do.
  if (uses.shortcuts && uses.rivals) drawAll = enlistAndDraw;
  else enlist();
}

/** @internal Takes in that an animation may end sooner than it was to. That is far quicker than `schedule`. */
export function expectEnd(time: number): void {
  if (time < due) due = time;
}

/** @internal The milliseconds from one frame to the next. */
export function frameInterval(): number {
  return frameMilliseconds;
}

/** Sets how many frames a second all animations get: 1 to 1000, and 50 at first. */
export function setFrameRate(framesPerSecond: number): void {
  frameMilliseconds = 1000 / checkNumber("setFrameRate", "fps", framesPerSecond, 1, 1000, true);
  if (chips.length || tracks.length) tickEvery(frameMilliseconds, frame);
}
