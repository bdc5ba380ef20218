import type { Cells } from "../../boards/types.js";
import type { Palette } from "./types.js";

/** @internal A fine level is a level times 4096. Kaluma keeps a whole number off its heap only up to 2^27. */
export const enum Fine {
  Bits = 12,
  One = 4096,
  FractionMask = 4095,
  JustUnderHalf = 2047,
}

export const DEFAULT_GAMMA = 2.2;

const powers: Record<string, Palette> = {};

/** The palette whose cells are plain duties. */
export function plainPalette(duties: Cells, curve: number): Palette {
  return { _duties: duties, _curve: curve, _unit: 1, _cells: duties };
}

/** A power curve, built once for all the chips that use it. No lit level rounds to off. */
export function powerCurve(exponent: number, maxPwm: number): Palette {
  // No exponent is large enough to pass for another resolution.
  const curve = maxPwm + exponent;
  if (!powers[curve]) {
    const table = new Uint16Array(256);
    for (let level = 256; --level;) table[level] = Math.round(Math.pow(level / 255, exponent) * maxPwm) || 1;
    powers[curve] = plainPalette(table, curve);
  }
  return powers[curve];
}

/** Whether two palettes give the same cells. */
export function isSamePalette(a: Palette, b: Palette): boolean {
  return a._curve == b._curve && a._unit == b._unit;
}

/** Makes the function from a fine level to its cell, which lies between those of two whole levels. */
export function shaderOf(palette: Palette): (fine: number) => number {
  const duties = palette._duties;
  const unit = palette._unit;
  return function (fine) {
    "ram";
    const low = duties[fine >> Fine.Bits];
    // At level 255 the missing entry weighs nothing.
    const rise = (duties[(fine >> Fine.Bits) + 1] - low) * (fine & Fine.FractionMask);
    return (low + ((rise + Fine.JustUnderHalf) >> Fine.Bits)) * unit;
  };
}

/** Whether a palette has no more duties than levels, so that a table of whole levels loses next to nothing. */
export function isCoarse(palette: Palette): boolean {
  return palette._duties[255] <= 255;
}
