// Raw access to the registers of the IS31FL3733, 3736 and 3737.

import { checkNumber, refuseAs } from "../../../boards/check.js";
import { store, writeBlock } from "../../core/bus.js";
import { hex } from "../../core/connect.js";
import type { Device, Leds } from "../../core/types.js";
import { readByte, receiveFlags } from "../shared/access.js";
import { refuseRegister, writeDutyByte, writeOnce, writeSettingByte } from "../shared/raw.js";
import { isScanning } from "../shared/scan.js";
import { timerGuardOf } from "./breath-registers.js";
import { chip3736 } from "./features.js";
import { readPaged } from "./pages.js";
import { placesOf } from "./places.js";
import { Lock, Unpaged } from "../shared/unpaged.js";
import { Page, Register, Size } from "./registers.js";
import { collectStatus } from "../shared/status.js";

/** Puts the page in a register's high byte. Those from F0h up have none. */
function locate(chip: Device, register: number, page: number | undefined): number {
  if (checkNumber(chip._name, "register", register, 0, 0xff) >= Unpaged.InterruptMask) return register;
  const located = (checkNumber(chip._name, "page", page, 0, 3) << 8) | register;
  return located == Register.Reset ? refuseRegister(chip, register, "call reset") : located;
}

/** Reads F1h or FEh, or with `page` 0 one of the fault registers, 18h to 47h. The chip lets no other be read. */
export function readRegister(leds: Leds, register: number, page?: number): number {
  const chip = chip3736(leds);
  const located = locate(chip, register, page);
  if (located == Unpaged.InterruptStatus) {
    const bits = collectStatus(chip);
    return bits === undefined ? NaN : bits;
  }
  if (located == Unpaged.CommandLock) {
    return readByte(chip, function () {
      return receiveFlags(chip, located);
    });
  }
  if (located < Register.Open || located >= Register.Short + Size.OnOffBytes) {
    refuseAs(chip._name, "register", "0xf1, 0xfe, or 0x18 to 0x47 on page 0", hex(register));
  }
  return readByte(chip, function () {
    const value = readPaged(chip, located, 1)[0];
    // A fault scan takes a shut lock for a loss of power.
    if (isScanning(chip)) writeBlock(chip, Unpaged.CommandLock, [Lock.Open]);
    return value;
  });
}

/**
 * Writes any register, on `page` if it is below F0h. `restore()` writes it again. A write to a breath timer or to their
 * update register starts the three modes afresh.
 */
export function writeRegister(leds: Leds, register: number, value: number, page?: number): void {
  const chip = chip3736(leds);
  const located = locate(chip, register, page);
  if (located == Unpaged.Command || located == Unpaged.CommandLock) refuseRegister(chip, register, "pass a page");
  checkNumber(chip._name, "value", value, 0, 255);
  if (located >= Register.BreathTimers && located <= Register.TimeUpdate) timerGuardOf(chip)._isStale = true;
  if (located == Register.TimeUpdate) {
    return store(chip, Register.BreathTimers, chip._settings[Register.BreathTimers] || new Uint8Array(Size.TimerBytes));
  }
  if (located >> 8 == Page.Pwm && register < Size.Places) {
    const channel = placesOf(chip).indexOf(register);
    // A place with no LED drives nothing, and is no part of the picture.
    if (channel < 0) return writeOnce(chip, located, value);
    return writeDutyByte(chip, located, value, channel * Math.ceil(chip._kind._frameBytes / chip.count), channel);
  }
  writeSettingByte(chip, located, value, {
    [Register.OnOff]: Size.OnOffBytes,
    [Register.BreathSelect]: Size.Places,
    [Register.BreathTimers]: Size.TimerBytes,
    [Register.DeGhost]: 2,
  });
}
