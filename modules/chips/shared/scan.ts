// What a fault scan needs on every chip: the chip to itself for a moment, and everything put back afterwards.

import { checkFunction } from "../../../boards/check.js";
import { after } from "../../../boards/runtime.js";
import type { Timer } from "../../../boards/types.js";
import { lose, restore, writeSettings } from "../../core/bus.js";
import { callSafely } from "../../core/callbacks.js";
import { Off, Pending } from "../../core/types.js";
import type { Device } from "../../core/types.js";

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

interface Scanned extends Device {
  /** Who is waiting for the scan under way. */
  _scanCallbacks?: FaultCallback[];
}

/** @internal */
export function isScanning(chip: Scanned): boolean {
  return !!chip._scanCallbacks;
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

/** @internal Runs a scan, or joins the one under way. `done` is never called before this returns. */
export function runScan(chip: Scanned, plan: ScanPlan, done: FaultCallback): void {
  checkFunction(chip._name, "done", done);
  if (chip._scanCallbacks) {
    chip._scanCallbacks.push(done);
    // The sketch may have cleared the scan's timer, which this sets going again.
    return void chip._gate!();
  }
  const callbacks = [done];
  const outerGate = chip._gate;
  let faults: Faults = { open: [], short: [] };
  let error: unknown = null;
  let isShowWanted = false;
  let stepsTaken = 0;
  let timer: Timer;

  /** Keeps the first error, and returns whether there was none this time. */
  function transfer(transfers: (faults: Faults) => void): boolean {
    try {
      transfers(faults);
      return true;
    } catch (cause) {
      const failure = lose(chip, cause);
      error = error || failure;
      return false;
    }
  }

  function restoreChip(): void {
    try {
      restore(chip);
    } catch (thrown) {
      error = error || thrown;
    }
  }

  function putBack(): void {
    if (plan._undo) plan._undo();
    // New settings must not meet the old picture.
    if (!isShowWanted) writeSettings(chip);
  }

  function finish(): void {
    const isUnshown = chip._pending & Pending.Drawn;
    const isUndone = transfer(putBack) || transfer(putBack);
    chip._scanCallbacks = undefined;
    chip._gate = outerGate;
    if (!isUndone) chip._pending |= plan._otherwise;
    // After a failure the chip may have lost its picture. The buffer can stand in for it, unless it has been drawn on.
    if (isShowWanted || (error && !isUnshown)) restoreChip();
    else if (!error) chip._pending &= ~Pending.Lost;
    if (error) faults = { open: [], short: [] };
    callbacks.forEach(function (callback) {
      callSafely(function () {
        callback(error as Error | null, faults);
      });
    });
  }

  function step(): void {
    const index = stepsTaken++;
    if (chip._off & Off.SdbLow) error = error || Error(chip._name + ": a fault scan needs SDB high; call hardwareWake");
    if (!error) transfer(plan._steps[index]);
    if (index && (error || index == plan._steps.length - 1)) finish();
    else timer = after(plan._milliseconds, step);
  }

  if (chip._pending >= Pending.Lost) restoreChip();
  // A chip that is still lost gets one more try at the end.
  if (chip._pending >= Pending.Lost) {
    error = error || lose(chip, "it has yet to come back");
    isShowWanted = true;
  }
  chip._scanCallbacks = callbacks;
  chip._gate = function () {
    isShowWanted = true;
    timer._revive();
    return true;
  };
  // The scan changes the chip's registers, so until it ends they are not the settings.
  chip._pending |= Pending.Lost;
  step();
}
