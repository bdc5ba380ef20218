// Selecting a page through the command lock.

import { isSilent, receive } from "../../../boards/runtime.js";
import { Bus, writeBlock } from "../../core/bus.js";
import type { Device } from "../../core/types.js";
import { Lock, Unpaged } from "./unpaged.js";

/** Pages may be selected in every frame, so that must not allocate. */
const oneByte = [0];

/**
 * Where a lost byte goes unreported, the lock shows whether each step arrived: it opens, then shuts by itself. That
 * keeps data off the wrong page, and finds a missing chip.
 */
function step(chip: Device, register: number, value: number, lockIfLost: number): void {
  oneByte[0] = value;
  writeBlock(chip, register, oneByte);
  if (isSilent(chip._i2c)) {
    const lock = receive(chip, Unpaged.CommandLock, 1)[0];
    if (lock == lockIfLost || lock == Bus.Nobody) throw "page not set";
  }
}

export function selectPage(chip: Device, page: number): void {
  step(chip, Unpaged.CommandLock, Lock.Open, 0);
  step(chip, Unpaged.Command, page, Lock.Open);
}
