import { checkBoolean, checkNumber } from "../../../boards/check.js";
import { store } from "../../core/bus.js";
import { checkChannel } from "../../core/picture.js";
import type { Device, Leds } from "../../core/types.js";
import { resetChip, setBits } from "../shared/access.js";
import { snap } from "../shared/choices.js";
import { forgetCurrents } from "../shared/current.js";
import { chipOf, Family, strapBits } from "../shared/family.js";
import type { Strap } from "../shared/family.js";
import { refuseRegister, writeDutyByte, writeOnce, writeSettingByte } from "../shared/raw.js";
import { Address, controlsOf, LedControl, Register } from "./registers.js";

/** @internal */
export function chip3235a(leds: Leds): Device {
  return chipOf(leds, "an IS31FL3235A or 3236", Family.Is3235A);
}

/** The address of a chip whose AD pin is tied to `ad`. */
export function addressOf(ad: Strap): number {
  return Address.Lowest | strapBits("ad", ad);
}

/** Puts the chip back as `connect` left it: dark, with every setting at its default. */
export function reset(leds: Leds): void {
  const chip = chip3235a(leds);
  forgetCurrents(chip);
  resetChip(chip);
}

/** Turns one output on or off, keeping its level. */
export function setEnabled(leds: Leds, channel: number, enabled: boolean): void {
  const chip = chip3235a(leds);
  const control = chip._settings[controlsOf(chip)];
  const others = control[checkChannel(chip, channel)] & ~LedControl.On;
  control[channel] = others | (checkBoolean(chip._name, "enabled", enabled) ? LedControl.On : 0);
  store(chip, controlsOf(chip), control);
}

/** Turns all outputs off or back on, keeping the picture. */
export function setBlanked(leds: Leds, blanked: boolean): void {
  const chip = chip3235a(leds);
  setBits(chip, Register.GlobalControl, 1, checkBoolean(chip._name, "blanked", blanked) ? 1 : 0);
}

/** Chooses 3000 or 22000 Hz, whichever is nearer, and returns it. */
export function setPwmFrequency(leds: Leds, hertz: number): number {
  const chip = chip3235a(leds);
  const frequencies = [3000, 22000];
  const code = snap(chip, "hertz", hertz, frequencies);
  setBits(chip, Register.Frequency, 1, code);
  return frequencies[code];
}

/** Writes any register and latches it. `restore()` writes it again. */
export function writeRegister(leds: Leds, register: number, value: number): void {
  const chip = chip3235a(leds);
  const channel = checkNumber(chip._name, "register", register, 0, 0xff) - controlsOf(chip) + LedControl.AfterPwm;
  if (register == Register.Reset) refuseRegister(chip, register, "call reset");
  if (channel >= chip.count && register < Register.Update) refuseRegister(chip, register, "PWM ends at 0x20");
  if (register == Register.Update) writeOnce(chip, register, value);
  else if (channel >= 0 && channel < chip.count) writeDutyByte(chip, register, value, channel, channel);
  else writeSettingByte(chip, register, value, { [controlsOf(chip)]: chip.count });
}
