// Raw access to the function registers of the IS31FL3731. Its frames are the driver's own.

import { checkNumber } from "../../../boards/check.js";
import { receive } from "../../../boards/runtime.js";
import type { Device, Leds } from "../../core/types.js";
import { readByte, receiveFlags } from "../shared/access.js";
import { refuseRegister, writeSettingByte } from "../shared/raw.js";
import { chip3731 } from "./features.js";
import { selectPage } from "./frames.js";
import { Page, Register } from "./registers.js";

function locate(chip: Device, register: number): number {
  return (Page.Function << 8) | checkNumber(chip._name, "register", register, 0, Register.SampleTime & 0xff);
}

/** @internal */
export function readFunction(chip: Device, register: number): number {
  return readByte(chip, function () {
    selectPage(chip, Page.Function);
    // The sample time alone can be all ones.
    return register == Register.SampleTime ? receive(chip, register & 0xff, 1)[0] : receiveFlags(chip, register & 0xff);
  });
}

/** Reads a function register, 00h to 0Ch, back from the chip. */
export function readRegister(leds: Leds, register: number): number {
  const chip = chip3731(leds);
  return readFunction(chip, locate(chip, register));
}

/** Writes a function register, 02h to 0Ch. `restore()` writes it again. */
export function writeRegister(leds: Leds, register: number, value: number): void {
  const chip = chip3731(leds);
  const located = locate(chip, register);
  if (located <= Register.Picture) refuseRegister(chip, register, "call show or playFrames");
  if (located == Register.State) refuseRegister(chip, register, "it is read-only");
  if (located == Register.Fade) refuseRegister(chip, register, "call setFrameFade");
  writeSettingByte(chip, located, value, {});
}
