// What features are built from: changing a setting, resetting, and reading the chip.

import { isSilent, receive } from "../../../boards/runtime.js";
import { Bus, fail, keep, store } from "../../core/bus.js";
import { Pending } from "../../core/types.js";
import type { Device, Settings } from "../../core/types.js";
import { isScanning } from "./scan.js";

/** A one-byte setting as the chip should have it. */
export function byteOf(chip: Device, register: number): number {
  return chip._settings[register] ? chip._settings[register][0] : 0;
}

/** Changes the bits of a one-byte setting that `mask` covers. */
export function setBits(chip: Device, register: number, mask: number, bits: number): void {
  store(chip, register, [(byteOf(chip, register) & ~mask) | bits]);
}

/** Resets a chip, and forgets its picture. It gets `settings`, or else its defaults. A dimmer stays. */
export function resetChip(chip: Device, settings?: Settings): void {
  const control = chip._kind._control;
  chip._settings = settings || chip._kind._defaults(chip.maxPwm);
  keep(chip, control, chip._settings[control]);
  chip._levels.fill(0);
  chip._edits++;
  chip._cells.fill(0);
  chip._pending |= Pending.Reset;
  chip.show();
}

/**
 * Runs transfers on a chip that is known to be set up. If they fail it throws or, where `connect` was given `onError`,
 * returns nothing.
 */
export function transact<Result>(chip: Device, transfers: () => Result): Result | undefined {
  if (!isScanning(chip)) {
    if (chip._pending >= Pending.Lost) chip.show();
    if (chip._pending >= Pending.Lost || (chip._gate && chip._gate())) return;
  }
  try {
    return transfers();
  } catch (cause) {
    fail(chip, cause);
  }
}

/** The same for a read of one byte, which is NaN where there is no answer. */
export function readByte(chip: Device, transfers: () => number): number {
  const byte = transact(chip, transfers);
  return byte === undefined ? NaN : byte;
}

/** Reads a register that is never all ones, so that this is a silent bus with no chip on it. */
export function receiveFlags(chip: Device, register: number): number {
  const flags = receive(chip, register, 1)[0];
  if (flags == Bus.Nobody) throw "reads as ffh";
  return flags;
}

/** Reads registers. Where the register's number can be lost without a word, two reads must agree. */
export function receiveChecked(chip: Device, register: number, length: number): Uint8Array {
  const bytes = receive(chip, register, length);
  if (isSilent(chip._i2c) && bytes.join() != receive(chip, register, length).join()) throw "reads differ";
  return bytes;
}
