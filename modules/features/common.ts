// The features that need to know nothing of the chip.

import { checkNumber } from "../../boards/check.js";
import { after, checkPinUse, writePin } from "../../boards/runtime.js";
import { PinUse } from "../../boards/types.js";
import type { Pin } from "../../boards/types.js";
import { restore } from "../core/bus.js";
import { Pending } from "../core/types.js";
import type { Chip, Device, Leds } from "../core/types.js";
import { checkChoice, checkFunction, chipOf } from "./settings.js";

declare const console: { log(text: string): void };

/** What an address pin is tied to. */
export type Strap = "GND" | "SCL" | "SDA" | "VCC";

/** Something that goes on in the background. */
export interface Stoppable {
  stop(): void;
}

const HIGHEST_PIN = 48;

/** @internal The two address bits that a strap gives. */
export function strapBits(name: string, strap: Strap): number {
  return checkChoice("addressOf", name, strap, ["GND", "SCL", "SDA", "VCC"]);
}

/** @internal */
export function checkPin(leds: Leds, pin: Pin, use = PinUse.Drive): Pin {
  // Espruino's pins are numbers to `typeof`, but not strictly equal to any.
  checkNumber(leds._name, "pin", typeof pin == "number" ? +pin : pin, 0, HIGHEST_PIN);
  checkPinUse(leds._name, "pin", pin, use);
  return pin;
}

/** @internal Passes an error to a handler or, without one, prints it. */
export function report(error: unknown, onError?: (error: Error) => void): void {
  try {
    if (!onError) throw error;
    onError(error as Error);
  } catch (thrown) {
    console.log("" + thrown);
  }
}

/** @internal Resets a chip, and forgets its picture and all settings but `settings`. A dimmer stays. */
export function resetTo(leds: Device, settings: Chip["_settings"]): void {
  if (leds._forget) leds._forget();
  leds._balance = leds._currents = undefined;
  leds._settings = settings;
  leds._cells.fill(0);
  leds._pending |= Pending.Reset;
  leds.show();
}

/** Pulls the chip's SDB pin low, for its lowest power. It keeps its settings and picture, and still answers. */
export function hardwareSleep(leds: Leds, sdb: Pin): void {
  const chip = chipOf(leds);
  writePin(checkPin(chip, sdb), 0);
  chip._sdbLow = true;
}

/** Takes the SDB pin high. The chip is rewritten first, as its datasheet advises in case the supply has sagged. */
export function hardwareWake(leds: Leds, sdb: Pin): void {
  const chip = chipOf(leds);
  checkPin(chip, sdb);
  try {
    restore.call(chip);
  } finally {
    writePin(sdb, 1);
    chip._sdbLow = false;
  }
  // No datasheet promises that a picture can be written and latched while SDB is low.
  restore.call(chip);
}

/**
 * Calls `restore()` every so often, to recover from a brown-out or a lost byte that no error reveals. A failure goes to
 * `onError`, or is printed, once until the chip answers again.
 */
export function autoRefresh(leds: Leds, milliseconds: number, onError?: (error: Error) => void): Stoppable {
  const chip = chipOf(leds);
  let failing = false;
  if (onError !== undefined) checkFunction(chip, "onError", onError);
  let cancel = after(checkNumber(chip._name, "milliseconds", milliseconds, 1, 1e9, true), refresh);
  let stopped = false;

  function refresh(): void {
    try {
      restore.call(chip);
      failing = false;
    } catch (error) {
      if (!failing) report(error, onError);
      failing = true;
    }
    // Counting from the end of one to the start of the next means that they never pile up.
    if (!stopped) cancel = after(milliseconds, refresh);
  }

  return {
    stop: function () {
      stopped = true;
      cancel();
    },
  };
}
