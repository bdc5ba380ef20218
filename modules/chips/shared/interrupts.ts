import { checkBoolean, checkFunction, readOptions } from "../../../boards/check.js";
import { after, watchFalling } from "../../../boards/runtime.js";
import { PinUse } from "../../../boards/types.js";
import type { Pin, Timer } from "../../../boards/types.js";
import { backOff, mustSkip } from "../../core/backoff.js";
import { callSafely } from "../../core/callbacks.js";
import type { Device } from "../../core/types.js";
import { setBits } from "./access.js";
import { checkPin } from "./pins.js";
import type { Stoppable } from "./refresh.js";
import { Interrupt, Unpaged } from "./unpaged.js";
import { collectStatus, statusOf } from "./status.js";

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

/** Gets `null` and what has happened, or an error. */
export type InterruptCallback = (error: Error | null, status: InterruptStatus) => void;

/** @internal `bitOf` has the chip's bit for each of the options that it has. */
export function maskInterrupts(chip: Device, given: InterruptMask, bitOf: Record<string, number>): void {
  const options: Record<string, unknown> = {};
  let mask = 0;
  let bits = 0;
  for (const name in bitOf) options[name] = undefined;
  readOptions(chip._name, given, options);
  for (const name in bitOf) {
    if (options[name] === undefined) continue;
    mask |= bitOf[name];
    if (checkBoolean(chip._name, name, options[name])) bits |= bitOf[name];
  }
  setBits(chip, Unpaged.InterruptMask, mask, bits);
}

function takeUnread(chip: Device): InterruptStatus {
  const bits = statusOf(chip)._unread;
  statusOf(chip)._unread = 0;
  return {
    open: (bits & Interrupt.Open) != 0,
    short: (bits & Interrupt.Short) != 0,
    breath: [1, 2, 3].filter(function (mode) {
      return bits & (Interrupt.Breath << (mode - 1));
    }),
  };
}

/** @internal */
export function takeInterrupts(chip: Device): InterruptStatus {
  collectStatus(chip);
  return takeUnread(chip);
}

/** @internal */
export function watchIntb(chip: Device, intb: Pin, callback: InterruptCallback): Stoppable {
  let isStopped = false;
  let isFailing = false;
  let timer: Timer;
  checkFunction(chip._name, "callback", callback);

  function readAfter(milliseconds: number): void {
    if (timer) timer._cancel();
    timer = after(milliseconds, read);
  }

  function readSoon(): void {
    readAfter(0);
  }

  function tell(error: unknown, status: InterruptStatus): void {
    callSafely(function () {
      if (!isStopped) callback(error as Error | null, status);
    });
  }

  function read(): void {
    try {
      // INTB stays low, and so cannot fall again, until a read succeeds.
      if (mustSkip(chip) || collectStatus(chip) === undefined) return readAfter(RETRY_MILLISECONDS);
    } catch (error) {
      const isNews = !isFailing;
      isFailing = true;
      backOff(chip, error);
      readAfter(RETRY_MILLISECONDS);
      if (isNews) tell(error, { open: false, short: false, breath: [] });
      return;
    }
    const status = takeUnread(chip);
    isFailing = false;
    timer._cancel();
    if (status.open || status.short || status.breath.length) tell(null, status);
  }

  const unwatch = watchFalling(checkPin(chip, intb, PinUse.Watch), read);
  // Another reader of the status can let INTB rise before its fall is seen. It may also be low already.
  statusOf(chip)._onUnread = readSoon;
  readSoon();
  return {
    stop: function () {
      if (isStopped) return;
      isStopped = true;
      statusOf(chip)._onUnread = undefined;
      timer._cancel();
      unwatch();
    },
  };
}
