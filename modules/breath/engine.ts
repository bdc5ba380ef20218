// The one timer. Each frame draws every running animation and shows each of their chips once. `frame` allocates nothing,
// and leaves all that is rare (endings, errors, callbacks) to `settle`.

import { checkNumber } from "../../boards/check.js";
import { now, tickEvery } from "../../boards/runtime.js";
import { backOff, mustSkip } from "../core/backoff.js";
import { Pending } from "../core/types.js";
import type { Device } from "../core/types.js";
import { inTurn } from "./in-turn.js";
import { Timing } from "./types.js";

/** @internal An animation, as the timer sees it. */
export interface Player {
  _chips: Device[];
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

let players: Player[] = [];
let chips: Shown[] = [];
/** Whether any of those chips has failed. */
let isFailing = false;
/** When `settle` next has something to do. */
let due = 0;
let drawAll: (time: number) => void;
let showAll: (time: number) => void;
let frameMilliseconds: number = Timing.DefaultFrame;

function noteFailure(chip: Shown, error: unknown): void {
  chip._showError = error;
  backOff(chip, error);
  isFailing = true;
}

function showerOf(chip: Shown): () => void {
  return function () {
    "ram";
    try {
      if (chip._off) chip._isWithheld = true;
      else if (!isFailing || !mustSkip(chip)) chip.show();
    } catch (error) {
      noteFailure(chip, error);
    }
  };
}

/** Follows a change of the players or of their chips. */
function compose(): void {
  const drawers = players.map(function (player) {
    return player._draw;
  });
  drawAll = inTurn(drawers);
  showAll = inTurn(chips.map(showerOf));
}

function frame(): void {
  "ram";
  const time = now();
  // A user's function of time can start and stop animations, which makes a new list.
  const drawn = players;
  drawAll(time);
  showAll(time);
  if (isFailing || time >= due) settle(drawn, time);
}

/** The error of a chip that has yet to answer again. */
function errorOf(chip: Shown): unknown {
  if (chip._pending < Pending.Lost) chip._showError = undefined;
  return chip._showError;
}

function settle(drawn: Player[], time: number): void {
  drawn.forEach(function (player) {
    player._settle(time, player._chips.map(errorOf).filter(Boolean)[0]);
  });
  // A last frame that did not arrive is still owed, whether or not its animation has ended.
  chips = chips.filter(function (chip) {
    return !chip._off && chip._pending >= Pending.Lost;
  });
  isFailing = chips.length > 0;
  due = Infinity;
  players.forEach(enlist);
  compose();
  // Stopping only here keeps the timer's pace for a sketch that stops and starts more often than it fires.
  if (!players.length && !isFailing) tickEvery(0, frame);
}

function enlist(player: Player): void {
  due = Math.min(due, player._endTime!);
  player._chips.forEach(function (chip) {
    if (chips.indexOf(chip) < 0) chips.push(chip);
  });
}

/** @internal Takes in that an animation has started, resumed, paused or ended. */
export function schedule(changed: Player): void {
  players = players.filter(function (player) {
    return player != changed;
  });
  due = 0;
  if (changed._endTime !== undefined) {
    players.push(changed);
    enlist(changed);
    tickEvery(frameMilliseconds, frame);
  }
  compose();
}

/** @internal The milliseconds from one frame to the next. */
export function frameInterval(): number {
  return frameMilliseconds;
}

/** Sets how many frames a second all animations get: 1 to 1000, and 50 at first. */
export function setFrameRate(framesPerSecond: number): void {
  frameMilliseconds = 1000 / checkNumber("setFrameRate", "fps", framesPerSecond, 1, 1000, true);
  if (chips.length || players.length) tickEvery(frameMilliseconds, frame);
}
