import { checkNumber } from "../../../boards/check.js";
import { checkLevel, put } from "../../core/picture.js";
import type { Device, Leds } from "../../core/types.js";
import * as uses from "../../core/uses.js";

/** @internal The channel at a row and a column of a matrix chip. */
export function channelIn(name: string, rows: number, columns: number, row: number, column: number): number {
  return checkNumber(name, "row", row, 0, rows - 1) * columns + checkNumber(name, "column", column, 0, columns - 1);
}

/** @internal Draws on a chip that `checkChip` accepts, or on a layer of one. */
export function setAt(leds: Leds, checkChip: (leds: Leds) => Device, row: number, column: number, level: number): void {
  const chip = leds as Device;
  const kind = checkChip(uses.covering && chip && chip._beneath && chip._address ? chip._beneath[0] : chip)._kind;
  const channel = channelIn(kind._name, chip.count / kind._columns!, kind._columns!, row, column);
  const checked = checkLevel(chip, "level", level);
  put(chip, channel, checked, chip._curve._cells[checked]);
}
