import { mostMilliamps } from "../3736-family/current.js";
import { Size } from "../3736-family/registers.js";
import { channelIn } from "../shared/matrix.js";
import { Matrix } from "./chip.js";

export * from "../3736-family/exports.js";
export { addressOf } from "../3736-family/features.js";
export { connect } from "./chip.js";

/** The channel at a row (SW, 0 to 11) and a column (CS, 0 to 15). */
export function channelAt(row: number, column: number): number {
  return channelIn("IS31FL3733", Size.Rows, Matrix.Columns, row, column);
}

/** The most that an LED can draw on average, in mA, with `ohms` on the RSET pin. Its pulses are 12.75 times that. */
export function maxMilliamps(ohms: number): number {
  return mostMilliamps("IS31FL3733", ohms);
}
