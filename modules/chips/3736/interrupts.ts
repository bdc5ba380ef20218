import { checkBoolean, checkFunction, readOptions } from "../../../boards/check.js";
import { after, watchFalling } from "../../../boards/runtime.js";
import { PinUse } from "../../../boards/types.js";
import type { Pin, Timer } from "../../../boards/types.js";
import { backOff, mustSkip } from "../../core/backoff.js";
import { callSafely } from "../../core/callbacks.js";
import type { Device, Leds } from "../../core/types.js";
import { setBits } from "../shared/access.js";
import { checkPin } from "../shared/pins.js";
import type { Stoppable } from "../shared/refresh.js";
import { chip3736 } from "./features.js";
import { Interrupt, Register } from "./registers.js";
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
    if (checkBoolean(chip._name, name, options[name])) bits |= 1 << place;
  });
  setBits(chip, Register.InterruptMask, mask, bits);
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

/** Returns the interrupt status and clears it, which lets INTB rise. */
export function readInterrupts(leds: Leds): InterruptStatus {
  const chip = chip3736(leds);
  collectStatus(chip);
  return takeUnread(chip);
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
