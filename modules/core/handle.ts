// What the handles of all animations have in common: the engine's, a sequence's, and those of a chip's own breaths.

import type { Span } from "./claims.js";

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
  /** Each is called at the end, and told whether that came by itself, and not by a stop or the loss of its LEDs. */
  _listeners: ((finished: boolean) => void)[];
  /** The LEDs that it has, or had last. */
  _spans(): Span[];
  /** On the engine's clock: when it is due to end, and how to have it count from `time` if it began just after. */
  _endTime?(): number;
  _backdate?(time: number): void;
}

/** @internal Completes a handle. `then` does not rely on `this`, which Espruino's `Promise.resolve` does not give it. */
export function makeAwaitable(handle: Handle): void {
  handle.running = true;
  handle._listeners = [];
  handle.then = function (onEnded, onRejected) {
    return new Promise(function (resolve) {
      if (!handle.running) return resolve();
      handle._listeners.push(function () {
        resolve();
      });
    }).then(onEnded, onRejected);
  };
}

/** @internal Tells those who wait for a handle that it has ended. */
export function announceEnd(handle: Handle, finished: boolean): void {
  handle._listeners.splice(0, handle._listeners.length).forEach(function (listener) {
    listener(finished);
  });
}
