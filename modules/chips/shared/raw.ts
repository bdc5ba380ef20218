import { checkNumber, refuseAs } from "../../../boards/check.js";
import { store, writeRegisters } from "../../core/bus.js";
import { hex } from "../../core/connect.js";
import { markRaw } from "../../core/levels.js";
import { Pending } from "../../core/types.js";
import type { Device } from "../../core/types.js";
import { transact } from "./access.js";

/** Writes a register that is no setting, and so is not kept. */
export function writeOnce(chip: Device, register: number, value: number): void {
  checkNumber(chip._name, "value", value, 0, 255);
  transact(chip, function () {
    writeRegisters(chip, register, [value]);
  });
}

/** Under smooth dimming, changes one byte of the chip's own duty that a fine duty stands for. */
function writeFineByte(chip: Device, value: number, offset: number, channel: number): void {
  const fine = new Uint16Array(chip._cells.buffer);
  const isWide = chip._kind._frameBytes > chip.count + 1;
  const index = isWide ? offset >> 1 : channel;
  const old = Math.round(fine[index] / chip._fineness!);
  const duty = isWide && offset & 1 ? (value << 8) | (old & 0xff) : (old & 0xff00) | value;
  fine[index] = (duty & chip.maxPwm) * chip._fineness!;
}

/** Writes a PWM register, which is the byte at `offset` in the frame and part of the duty of `channel`. */
export function writeDutyByte(chip: Device, register: number, value: number, offset: number, channel: number): void {
  checkNumber(chip._name, "value", value, 0, 255);
  if (chip._fineness) writeFineByte(chip, value, offset, channel);
  else new Uint8Array(chip._cells.buffer)[offset] = value;
  markRaw(chip, channel);
  // A dimmer, a fault scan and a lost chip all need a duty to come by way of the frame.
  if (chip._stage || chip._pending >= Pending.Lost || (chip._gate && chip._gate())) {
    chip._pending |= Pending.All;
    return chip.show();
  }
  transact(chip, function () {
    writeRegisters(chip, register, [value]);
    if (chip._kind._latch) chip._kind._latch(chip);
  });
}

/** Writes one register as part of its setting. `blocks` gives the length of each of several bytes by its first register. */
export function writeSettingByte(chip: Device, register: number, value: number, blocks: Record<number, number>): void {
  checkNumber(chip._name, "value", value, 0, 255);
  let first = register;
  for (const start in blocks) if (register >= +start && register < +start + blocks[start]) first = +start;
  const data = chip._settings[first] || new Uint8Array(blocks[first] || 1);
  data[register - first] = value;
  store(chip, first, data);
}

/** Refuses raw access to a register that the driver must be the only one to touch. */
export function refuseRegister(chip: Device, register: number, instead: string): never {
  return refuseAs(chip._name, "register", "one that is safe to touch (" + instead + ")", hex(register));
}
