import { mostMilliamps } from "../3237-family/current.js";

export * from "../3237-family/exports.js";
export { connect } from "./chip.js";

/** The most that an output can draw, in mA, with `ohms` on the ISET pin. */
export function maxMilliamps(ohms: number): number {
  return mostMilliamps("IS31FL3237", 1, ohms);
}
