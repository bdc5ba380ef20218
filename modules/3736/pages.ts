// The chip is left on its PWM page after every access, so a frame needs no page select. If an access fails half way,
// the chip counts as lost, and the next one starts from a page select.

import { isSilent, receive } from "../../boards/runtime.js";
import { writeBlock } from "../core/bus.js";
import { Bus } from "../core/types.js";
import type { Device } from "../core/types.js";
import { Page, Register, Value } from "./registers.js";

/** A power budget selects pages in every frame, so that must not allocate. */
const oneByte = [0];

/**
 * Where a lost byte goes unreported, the lock shows whether each step arrived: it opens, then shuts by itself. That
 * keeps data off the wrong page, and finds a missing chip.
 */
function step(leds: Device, register: number, value: number, lockIfLost: number): void {
  oneByte[0] = value;
  writeBlock(leds, register, oneByte);
  if (isSilent(leds._i2c)) {
    value = receive(leds, Register.CommandLock, 1)[0];
    if (value == lockIfLost || value == Bus.Nobody) throw "page not set";
  }
}

export function selectPage(leds: Device, page: number): void {
  step(leds, Register.CommandLock, Value.Unlock, 0);
  step(leds, Register.Command, page, Value.Unlock);
}

export function writePaged(leds: Device, register: number, data: ArrayLike<number>): void {
  selectPage(leds, register >> 8);
  writeBlock(leds, register & 0xff, data);
  selectPage(leds, Page.Pwm);
}
