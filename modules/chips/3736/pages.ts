// The chip is left on its PWM page after every access, so a frame needs no page select. If an access fails half way,
// the chip counts as lost, and the next one starts from a page select.

import { isSilent, receive } from "../../../boards/runtime.js";
import { Bus, writeBlock } from "../../core/bus.js";
import type { Device, WriteRegisters } from "../../core/types.js";
import { receiveChecked } from "../shared/access.js";
import { Page, Register, Value } from "./registers.js";

/** @internal What breath-registers.ts needs: a say in every access that selects a page. */
export interface PageGuard {
  _write: WriteRegisters;
  _around(transfers: () => void): void;
}

/** @internal */
export interface Paged extends Device {
  _pageGuard?: PageGuard;
}

/** A power budget selects pages in every frame, so that must not allocate. */
const oneByte = [0];

/**
 * Where a lost byte goes unreported, the lock shows whether each step arrived: it opens, then shuts by itself. That
 * keeps data off the wrong page, and finds a missing chip.
 */
function step(chip: Device, register: number, value: number, lockIfLost: number): void {
  oneByte[0] = value;
  writeBlock(chip, register, oneByte);
  if (isSilent(chip._i2c)) {
    const lock = receive(chip, Register.CommandLock, 1)[0];
    if (lock == lockIfLost || lock == Bus.Nobody) throw "page not set";
  }
}

export function selectPage(chip: Device, page: number): void {
  step(chip, Register.CommandLock, Value.Unlock, 0);
  step(chip, Register.Command, page, Value.Unlock);
}

export function writeUnguarded(chip: Device, register: number, data: ArrayLike<number>): void {
  selectPage(chip, register >> 8);
  writeBlock(chip, register & 0xff, data);
  selectPage(chip, Page.Pwm);
}

export function writePaged(chip: Paged, register: number, data: ArrayLike<number>): void {
  (chip._pageGuard ? chip._pageGuard._write : writeUnguarded)(chip, register, data);
}

export function readPaged(chip: Paged, register: number, length: number): Uint8Array {
  let bytes: Uint8Array | undefined;
  function transfers(): void {
    selectPage(chip, register >> 8);
    bytes = receiveChecked(chip, register & 0xff, length);
    selectPage(chip, Page.Pwm);
  }
  if (chip._pageGuard) chip._pageGuard._around(transfers);
  else transfers();
  return bytes!;
}
