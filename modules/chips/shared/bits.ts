import { checkBoolean } from "../../../boards/check.js";
import { store } from "../../core/bus.js";
import type { Device } from "../../core/types.js";

/** @internal One bit of a setting of many bytes, counted from the lowest of the first. */
export function bitOf(chip: Device, register: number, place: number): number {
  return (chip._settings[register][place >> 3] >> (place & 7)) & 1;
}

/** @internal Sets or clears such a bit. `name` is that of the user's argument. */
export function storeBit(chip: Device, register: number, place: number, name: string, isSet: boolean): void {
  const bytes = chip._settings[register];
  const bit = 1 << (place & 7);
  bytes[place >> 3] = (bytes[place >> 3] & ~bit) | (checkBoolean(chip._name, name, isSet) ? bit : 0);
  store(chip, register, bytes);
}
