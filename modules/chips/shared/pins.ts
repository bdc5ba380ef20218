// The SDB pin, which every chip has.

import { checkNumber } from "../../../boards/check.js";
import { checkPinUse, writePin } from "../../../boards/runtime.js";
import { PinUse } from "../../../boards/types.js";
import type { Pin } from "../../../boards/types.js";
import { restore } from "../../core/bus.js";
import { Off } from "../../core/types.js";
import type { Device, Leds } from "../../core/types.js";
import { chipOf } from "./family.js";

const HIGHEST_PIN = 48;

/** @internal */
export interface Switchable extends Device {
  /** For a chip that answers nothing while SDB is low. It must not throw. */
  _beforeSdbLow?(): void;
}

/** @internal */
export function checkPin(chip: Device, pin: Pin, use: PinUse): Pin {
  // Espruino's pins are numbers to `typeof`, but not strictly equal to any.
  checkNumber(chip._name, "pin", typeof pin == "number" ? +pin : pin, 0, HIGHEST_PIN);
  checkPinUse(chip._name, "pin", pin, use);
  return pin;
}

/** Pulls the chip's SDB pin low, for its lowest power. It keeps its settings and picture, and may still be drawn on. */
export function hardwareSleep(leds: Leds, sdb: Pin): void {
  const chip: Switchable = chipOf(leds);
  checkPin(chip, sdb, PinUse.Drive);
  if (chip._beforeSdbLow) chip._beforeSdbLow();
  writePin(sdb, 0);
  chip._off |= Off.SdbLow;
}

/** Takes the SDB pin high. The chip is rewritten first, as its datasheet advises in case the supply has sagged. */
export function hardwareWake(leds: Leds, sdb: Pin): void {
  const chip = chipOf(leds);
  checkPin(chip, sdb, PinUse.Drive);
  try {
    restore(chip);
  } finally {
    writePin(sdb, 1);
    chip._off &= ~Off.SdbLow;
  }
  // No datasheet promises that a picture can be written and latched while SDB is low.
  restore(chip);
}
