import { mostMilliamps } from "../3235a-family/current.js";

export * from "../3235a-family/exports.js";
export { connect } from "./chip.js";

/** The most that an output can draw, in mA, with `ohms` on the R_EXT pin. */
export function maxMilliamps(ohms: number): number {
  return mostMilliamps("IS31FL3236", ohms);
}
