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
export function checkPin(chip: Device, pin: Pin, use: PinUse): Pin {
  // Espruino's pins are numbers to `typeof`, but not strictly equal to any.
  checkNumber(chip._name, "pin", typeof pin == "number" ? +pin : pin, 0, HIGHEST_PIN);
  checkPinUse(chip._name, "pin", pin, use);
  return pin;
}

/** Pulls the chip's SDB pin low, for its lowest power. It keeps its settings and picture, and still answers. */
export function hardwareSleep(leds: Leds, sdb: Pin): void {
  const chip = chipOf(leds);
  writePin(checkPin(chip, sdb, PinUse.Drive), 0);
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
