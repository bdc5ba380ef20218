import { readOptions } from "../../boards/check.js";
import { after, watchFalling } from "../../boards/runtime.js";
import { PinUse } from "../../boards/types.js";
import type { Pin } from "../../boards/types.js";
import type { Leds } from "../core/types.js";
import { checkPin, report } from "../features/common.js";
import type { Stoppable } from "../features/common.js";
import { checkBoolean, checkFunction, receiveFlags, setBits, transact } from "../features/settings.js";
import { chip3736 } from "./features.js";
import type { Matrix } from "./features.js";
import { Interrupt, Register } from "./registers.js";

/** What pulls INTB low. Those left out stay as they are; all are off at first. */
export interface InterruptMask {
  /** A fault scan has found an open LED. */
  open?: boolean;
  /** A fault scan has found a shorted LED. */
  short?: boolean;
  /** An auto breath has ended. */
  breath?: boolean;
  /** INTB rises by itself after 8 ms, and the status is lost then. */
  autoClear?: boolean;
}

/** What has happened since the status was last read. */
export interface InterruptStatus {
  open: boolean;
  short: boolean;
  /** The auto breath modes, 1 to 3, that have ended. */
  breath: number[];
}

const RETRY_MILLISECONDS = 100;

/** Chooses what pulls INTB low. */
export function setInterrupts(leds: Leds, given: InterruptMask): void {
  const chip = chip3736(leds);
  const options: InterruptMask = { open: undefined, short: undefined, breath: undefined, autoClear: undefined };
  let mask = 0;
  let bits = 0;
  readOptions(chip._name, given, options);
  (["open", "short", "breath", "autoClear"] as const).forEach(function (name, place) {
    if (options[name] === undefined) return;
    mask |= 1 << place;
    if (checkBoolean(chip, name, options[name])) bits |= 1 << place;
  });
  setBits(chip, Register.InterruptMask, mask, bits);
}

/** @internal Reading the status clears it, so whoever reads it keeps it for `readInterrupts`. */
export function receiveStatus(chip: Matrix): number {
  const status = receiveFlags(chip, Register.InterruptStatus) & ~chip._ignored!;
  chip._unread! |= status;
  if (status && chip._onUnread) chip._onUnread();
  return status;
}

/** @internal Reads the status, and tells auto breath. */
export function collectStatus(chip: Matrix): number {
  const status = transact(chip, receiveStatus.bind(0, chip));
  if (chip._onStatus) chip._onStatus(status);
  return status;
}

/** Returns the interrupt status and clears it, which lets INTB rise. */
export function readInterrupts(leds: Leds): InterruptStatus {
  const chip = chip3736(leds);
  collectStatus(chip);
  const status = chip._unread!;
  chip._unread = 0;
  return {
    open: (status & Interrupt.Open) != 0,
    short: (status & Interrupt.Short) != 0,
    breath: [1, 2, 3].filter(function (mode) {
      return status & (Interrupt.Breath << (mode - 1));
    }),
  };
}

/**
 * Reads the status each time INTB, wired to `intb`, falls. `callback` gets `null` and what has happened; or an error,
 * once until the chip answers again.
 */
export function watchInterrupts(
  leds: Leds,
  intb: Pin,
  callback: (error: Error | null, status: InterruptStatus) => void,
): Stoppable {
  const chip = chip3736(leds);
  let stopped = false;
  let failing = false;
  let cancel: (() => void) | undefined;
  checkFunction(chip, "callback", callback);

  function readAfter(milliseconds: number): void {
    if (cancel) cancel();
    cancel = after(milliseconds, read);
  }

  function read(): void {
    let error: Error | null = null;
    let status: InterruptStatus = { open: false, short: false, breath: [] };
    try {
      status = readInterrupts(chip);
      if (cancel) cancel();
    } catch (thrown) {
      error = thrown as Error;
      // INTB stays low, and so cannot fall again, until a read succeeds.
      readAfter(RETRY_MILLISECONDS);
    }
    const isNews = error ? !failing : status.open || status.short || status.breath.length;
    failing = !!error;
    try {
      if (isNews && !stopped) callback(error, status);
    } catch (thrown) {
      report(thrown);
    }
  }

  const unwatch = watchFalling(checkPin(chip, intb, PinUse.Watch), read);
  // Another reader of the status can let INTB rise before its fall is seen. It may also be low already.
  (chip._onUnread = readAfter.bind(0, 0))();
  return {
    stop: function () {
      if (stopped) return;
      stopped = true;
      chip._onUnread = undefined;
      cancel!();
      unwatch();
    },
  };
}
