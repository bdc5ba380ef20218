// What a fault scan needs on every chip: the chip to itself for a moment, and everything put back afterwards.

import { after, isSilent, receive } from "../../boards/runtime.js";
import { busFailed, restore } from "../core/bus.js";
import { Pending } from "../core/types.js";
import type { Device } from "../core/types.js";
import { report } from "./common.js";
import { checkFunction } from "./settings.js";
import type { Switched } from "./settings.js";

/** The channels found at fault, in order. */
export interface Faults {
  open: number[];
  short: number[];
}

/** Gets `null` and the faults, or the error and no faults. */
export type FaultCallback = (error: Error | null, faults: Faults) => void;

/** @internal One chip's way of scanning. */
export interface ScanPlan {
  /** Each does some transfers, and `_milliseconds` pass before the next. */
  _steps: ((faults: Faults) => void)[];
  _milliseconds: number;
  /** Puts back, after any number of the steps, what rewriting the settings will not. */
  _undo?(): void;
  /** What the chip needs from the next `show()` if that fails. */
  _otherwise: Pending;
}

/** @internal Who is waiting for the scan under way, and whether anything has asked for a `show()` meanwhile. */
export interface Scan {
  _waiting: FaultCallback[];
  _showWanted: boolean;
}

/** @internal The channels whose bit is set, where each has `width` bits and the lowest counts. */
export function flagged(bytes: Uint8Array, count: number, width: number): number[] {
  const channels = [];
  for (let bit = 0; bit < count * width; bit += width) {
    if (!bytes[bit >> 3]) bit += 8 - width;
    else if ((bytes[bit >> 3] >> (bit & 7)) & 1) channels.push(bit / width);
  }
  return channels;
}

/** @internal Reads registers. Where the register's number can be lost without a word, two reads must agree. */
export function receiveChecked(leds: Device, register: number, length: number): Uint8Array {
  const bytes = receive(leds, register, length);
  const text = isSilent(leds._i2c) && (bytes as unknown as number[]).join();
  if (isSilent(leds._i2c) && text != (receive(leds, register, length) as unknown as number[]).join())
    throw "reads differ";
  return bytes;
}

/** Has `show()` wait while a scan is under way. Settings wait too, since the chip counts as lost meanwhile. */
function installHold(leds: Device): Scan {
  const scan: Scan = { _waiting: [], _showWanted: false };
  const show = leds.show;
  leds.show = function () {
    if (scan._waiting.length) scan._showWanted = true;
    else show.call(leds);
  };
  return scan;
}

/** @internal Runs a scan, or joins the one under way. `done` is never called before this returns. */
export function runScan(leds: Switched, plan: ScanPlan, done: FaultCallback): void {
  checkFunction(leds, "done", done);
  const scan = (leds._scan = leds._scan || installHold(leds));
  const faults: Faults = { open: [], short: [] };
  let error: unknown = null;
  let stepsTaken = 0;

  /** Keeps the first error, and returns whether there was none this time. */
  function attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (thrown) {
      error = error || thrown;
      return false;
    }
  }

  function transfer(transfers: (faults: Faults) => void): boolean {
    return attempt(function () {
      try {
        transfers(faults);
      } catch (cause) {
        busFailed(leds, cause);
      }
    });
  }

  function putBack(): void {
    if (plan._undo) plan._undo();
    // New settings must not meet the old picture.
    if (scan._showWanted) return;
    for (const register in leds._settings) leds._write(leds, +register, leds._settings[register]);
  }

  function finish(): void {
    const waiting = scan._waiting;
    const unshown = leds._pending & (Pending.Some | Pending.All);
    const undone = transfer(putBack) || transfer(putBack);
    scan._waiting = [];
    if (!undone) leds._pending |= plan._otherwise;
    // After a failure the chip may have lost its picture. The buffer can stand in for it, unless it has been drawn on.
    if (scan._showWanted || (error && !unshown)) attempt(restore.bind(leds));
    else if (!error) leds._pending &= ~Pending.Lost;
    waiting.forEach(function (callback) {
      try {
        callback(error as Error | null, error ? { open: [], short: [] } : faults);
      } catch (thrown) {
        report(thrown);
      }
    });
  }

  function step(): void {
    const index = stepsTaken++;
    if (leds._sdbLow) error = error || Error(leds._name + ": a fault scan needs SDB high; call hardwareWake");
    if (!error) transfer(plan._steps[index]);
    if (index && (error || index == plan._steps.length - 1)) finish();
    else after(plan._milliseconds, step);
  }

  if (scan._waiting.length) return void scan._waiting.push(done);
  if (leds._pending >= Pending.Lost) attempt(leds.show.bind(leds));
  scan._waiting.push(done);
  // A chip that is still lost gets one more try at the end.
  scan._showWanted = !!error;
  leds._pending |= Pending.Lost;
  // An animation would take the mark of being lost, beside an old error, for a new failure.
  if (!error) leds._error = undefined;
  step();
}
