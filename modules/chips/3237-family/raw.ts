// Raw access to the registers of the IS31FL3237 and IS31FL3238.

import { checkNumber, refuseAs } from "../../../boards/check.js";
import { isSilent, receive } from "../../../boards/runtime.js";
import { Bus } from "../../core/bus.js";
import { hex } from "../../core/connect.js";
import type { Leds } from "../../core/types.js";
import { readByte, receiveFlags } from "../shared/access.js";
import { refuseRegister, writeDutyByte, writeOnce, writeSettingByte } from "../shared/raw.js";
import { chip323x, readTemperature } from "./features.js";
import { Register, Size } from "./registers.js";

/** Reads a register back from the chip. */
export function readRegister(leds: Leds, register: number): number {
  const chip = chip323x(leds);
  checkNumber(chip._name, "register", register, 0, 0xff);
  if (register == Register.Update || register == Register.Reset)
    refuseAs(chip._name, "register", "readable", hex(register));
  if (register == Register.Temperature) return readTemperature(chip);
  return readByte(chip, function () {
    const value = receive(chip, register, 1)[0];
    // On a silent bus a missing chip reads as all ones, which the control register never is.
    if (value == Bus.Nobody && isSilent(chip._i2c)) receiveFlags(chip, Register.Control);
    return value;
  });
}

/** Writes any register and latches it. `restore()` writes it again. */
export function writeRegister(leds: Leds, register: number, value: number): void {
  const chip = chip323x(leds);
  const offset = checkNumber(chip._name, "register", register, 0, 0xff) - Register.FirstPwm;
  const channel = Math.floor((offset * chip.count) / Size.PwmBytes);
  if (register == Register.Reset) refuseRegister(chip, register, "call reset");
  if (register == Register.Update) writeOnce(chip, register, value);
  else if (offset >= 0 && offset < Size.PwmBytes) writeDutyByte(chip, register, value, offset, channel);
  else writeSettingByte(chip, register, value, { [Register.Scaling]: Size.ScalingBytes });
}
