import { checkNumber } from "../../../boards/check.js";
import { checkChannel } from "../../core/picture.js";
import type { Device, Leds } from "../../core/types.js";
import { resetChip } from "../shared/access.js";
import { storeBit } from "../shared/bits.js";
import { chipOf, Family } from "../shared/family.js";
import { refuseRegister, writeDutyByte, writeOnce, writeSettingByte } from "../shared/raw.js";
import { placeOf, Register, Size } from "./registers.js";

function chip3218(leds: Leds): Device {
  return chipOf(leds, "an IS31FL3218", Family.Is3218);
}

/** Puts the chip back as `connect` left it: dark, with every output on. */
export function reset(leds: Leds): void {
  resetChip(chip3218(leds));
}

/** Turns one output on or off, keeping its level. */
export function setEnabled(leds: Leds, channel: number, enabled: boolean): void {
  const chip = chip3218(leds);
  storeBit(chip, Register.OnOff, placeOf(checkChannel(chip, channel)), "enabled", enabled);
}

/** Writes any register and latches it. `restore()` writes it again. */
export function writeRegister(leds: Leds, register: number, value: number): void {
  const chip = chip3218(leds);
  const channel = checkNumber(chip._name, "register", register, 0, Register.Reset) - Register.FirstPwm;
  if (register == Register.Reset) refuseRegister(chip, register, "call reset");
  if (register == Register.Update) writeOnce(chip, register, value);
  else if (channel >= 0 && channel < Size.Channels) writeDutyByte(chip, register, value, channel, channel);
  else writeSettingByte(chip, register, value, { [Register.OnOff]: Size.OnOffBytes });
}
