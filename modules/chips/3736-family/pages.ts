// The chip is left on its PWM page after every access, so a frame needs no page select. If an access fails half way,
// the chip counts as lost, and the next one starts from a page select.

import { writeBlock } from "../../core/bus.js";
import type { Device, WriteRegisters } from "../../core/types.js";
import { receiveChecked } from "../shared/access.js";
import { selectPage } from "../shared/pages.js";
import { Page } from "./registers.js";

/** @internal What breath-registers.ts needs: a say in every access that selects a page. */
export interface PageGuard {
  _write: WriteRegisters;
  _around(transfers: () => void): void;
}

/** @internal */
export interface Paged extends Device {
  _pageGuard?: PageGuard;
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
