// Raw access to the registers of the IS31FL3741.

import { checkNumber, refuseAs } from "../../../boards/check.js";
import { store } from "../../core/bus.js";
import { hex } from "../../core/connect.js";
import type { Device, Leds } from "../../core/types.js";
import { readByte, receiveChecked, receiveFlags } from "../shared/access.js";
import { selectPage } from "../shared/pages.js";
import { refuseRegister, writeDutyByte, writeSettingByte } from "../shared/raw.js";
import { collectStatus } from "../shared/status.js";
import { Unpaged } from "../shared/unpaged.js";
import { chip3741 } from "./features.js";
import { channelOf, Register, Size } from "./registers.js";

/** @internal */
export function readPaged(chip: Device, register: number, length: number): Uint8Array {
  selectPage(chip, register >> 8);
  return receiveChecked(chip, register & 0xff, length);
}

/** Puts the page in a register's high byte. Those from F0h up have none. */
function locate(chip: Device, register: number, page: number | undefined): number {
  if (checkNumber(chip._name, "register", register, 0, 0xff) >= Unpaged.InterruptMask) return register;
  const located = (checkNumber(chip._name, "page", page, 0, Register.Configuration >> 8) << 8) | register;
  if (located < Register.Configuration) {
    checkNumber(chip._name, "register", register, 0, (page! & 1 ? Size.Channels - Size.FirstPage : Size.FirstPage) - 1);
  }
  return located == Register.Reset ? refuseRegister(chip, register, "call reset") : located;
}

/** Reads a register back from the chip, on `page` if it is below F0h. FCh is its ID, which is twice its address. */
export function readRegister(leds: Leds, register: number, page?: number): number {
  const chip = chip3741(leds);
  const located = locate(chip, register, page);
  if (located == Unpaged.InterruptMask || located == Unpaged.Command)
    refuseAs(chip._name, "register", "readable", hex(register));
  if (located == Unpaged.InterruptStatus) {
    const bits = collectStatus(chip);
    return bits === undefined ? NaN : bits;
  }
  return readByte(chip, function () {
    return register < Unpaged.InterruptMask ? readPaged(chip, located, 1)[0] : receiveFlags(chip, register);
  });
}

/** Writes any register, on `page` if it is below F0h. `restore()` writes it again. */
export function writeRegister(leds: Leds, register: number, value: number, page?: number): void {
  const chip = chip3741(leds);
  const located = locate(chip, register, page);
  if (located == Unpaged.Command || located == Unpaged.CommandLock) refuseRegister(chip, register, "pass a page");
  if (register >= Unpaged.InterruptMask || located >= Register.Configuration)
    return writeSettingByte(chip, located, value, {});
  const place = register + (page! & 1) * Size.FirstPage;
  if (located < Register.Scaling) return writeDutyByte(chip, located, value, channelOf(place), channelOf(place));
  chip._settings[Register.Scaling][place] = checkNumber(chip._name, "value", value, 0, 255);
  store(chip, Register.Scaling, chip._settings[Register.Scaling]);
}
