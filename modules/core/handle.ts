// What the handles of all animations have in common: the engine's, a sequence's, and those of a chip's own breaths.

import { checkNumber } from "../../boards/check.js";
import type { Span } from "./claims.js";
import * as uses from "./uses.js";

const FASTEST = 1000;

declare const Promise: new (executor: (resolve: () => void) => void) => PromiseLike<void>;

/** Something that comes to an end. `await` waits for that, however it comes. */
export interface Ending extends PromiseLike<void> {
  /** True until it has ended. A pause is no end. */
  readonly running: boolean;
}

/** @internal A handle as a sequence sees it. */
export interface Handle extends Ending {
  running: boolean;
  stop(): void;
  pause?(): void;
  resume?(): void;
  setSpeed(factor: number): void;
  /** Its own speed, and that of the sequence that it is a step of, if either has been set. */
  _ownSpeed?: number;
  _outerSpeed?: number;
  /** Is given the product of those whenever that changes. */
  _onSpeed(speed: number): void;
  /** Each is called at the end, and told whether that came by itself, and not by a stop or the loss of its LEDs. */
  _listeners: ((finished: boolean) => void)[];
  /** The LEDs that it has, or had last. */
  _spans(): Span[];
  /** On the engine's clock: when it is due to end, and how to have it count from `time` if it began just after. */
  _dueAt?(): number;
  _backdate?(time: number): void;
}

/** @internal Completes a handle. `then` does not rely on `this`, which Espruino's `Promise.resolve` does not give it. */
export function makeAwaitable(handle: Handle): void {
  handle.running = true;
  handle._listeners = [];
  if (!uses.waiting) return;
  handle.then = function (onEnded, onRejected) {
    return new Promise(function (resolve) {
      if (!handle.running) return resolve();
      handle._listeners.push(function () {
        resolve();
      });
    }).then(onEnded, onRejected);
  };
}

function speedOf(own = 1, outer = 1): number {
  return own * outer;
}

function changeSpeeds(handle: Handle, own: number | undefined, outer: number | undefined): void {
  const speed = speedOf(own, outer);
  if (handle.running && speed != speedOf(handle._ownSpeed, handle._outerSpeed)) handle._onSpeed(speed);
  handle._ownSpeed = own;
  handle._outerSpeed = outer;
}

/** @internal Tells a step the speed of its sequence. */
export function followSpeed(step: Handle, speed: number): void {
  changeSpeeds(step, step._ownSpeed, speed);
}

/** @internal Gives a handle its `setSpeed`. */
export function attachSpeed(handle: Handle, onSpeed: (speed: number) => void): void {
  handle._onSpeed = onSpeed;
  handle.setSpeed = function (factor) {
    changeSpeeds(handle, checkNumber("setSpeed", "factor", factor, 0, FASTEST, true), handle._outerSpeed);
  };
}

/** @internal The same for what a chip plays by its own clock. */
export function refuseSpeed(handle: Handle, what: string): void {
  handle.setSpeed = handle._onSpeed = function () {
    throw Error("setSpeed: the chip times " + what + " itself; start it again with other times");
  };
}

/** @internal Tells those who wait for a handle that it has ended. */
export function announceEnd(handle: Handle, finished: boolean): void {
  handle._listeners.splice(0, handle._listeners.length).forEach(function (listener) {
    listener(finished);
  });
}
