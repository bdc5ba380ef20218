import { countTo } from "../../boards/cells.js";
import type { Cells } from "../../boards/types.js";
import type { Curve } from "./types.js";
import * as uses from "./uses.js";

/** @internal A fine level is a level times 4096. Kaluma keeps a whole number off its heap only up to 2^27. */
export const enum Fine {
  Bits = 12,
  One = 4096,
  FractionMask = 4095,
  JustUnderHalf = 2047,
}

export const DEFAULT_GAMMA = 2.2;

const powers: Record<string, Curve> = {};

/** The curve whose cells are plain duties. */
export function plainCurve(duties: Cells, id: number): Curve {
  return { _duties: duties, _id: id, _cells: duties };
}

/** A power curve, built once for all the chips that use it. No lit level rounds to off. */
export function powerCurve(exponent: number, maxPwm: number): Curve {
  // No exponent is large enough to pass for another resolution.
  const id = maxPwm + exponent;
  if (!powers[id]) {
    const table = new Uint16Array(256);
    for (let level = 256, pow = Math.pow; --level;) table[level] = (pow(level / 255, exponent) * maxPwm + 0.5) | 0 || 1;
    powers[id] = plainCurve(table, id);
  }
  return powers[id];
}

/** The curve whose cells are the levels themselves, as are those of a gamma of 1 at 8 bits. */
export function levelCurve(): Curve {
  return plainCurve(countTo(256), 255 + 1);
}

/** Makes the function from a fine level to its cell, which lies between those of two whole levels. */
export function shaderOf(curve: Curve): (fine: number) => number {
  const duties = curve._duties;
  const unit = curve._unit || 1;
  return function (fine) {
    "ram";
    const low = duties[fine >> Fine.Bits];
    // At level 255 the missing entry weighs nothing.
    return (
      (low +
        (((duties[(fine >> Fine.Bits) + 1] - low) * (fine & Fine.FractionMask) + Fine.JustUnderHalf) >> Fine.Bits)) *
      unit
    );
  };
}

/** Whether a curve has no more duties than levels, so that whole levels lose next to nothing. */
export function isCoarse(curve: Curve): boolean {
  return !uses.fineSteps || curve._duties[255] <= 255;
}
