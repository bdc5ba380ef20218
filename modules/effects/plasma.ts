import { checkNumber } from "../../boards/check.js";
import { breathe, plan, surfaceOf } from "../breath/index.js";
import type { Animation } from "../breath/index.js";
import type { Leds } from "../core/types.js";
import { spreadBy } from "./delayed.js";
import { gridOf, rowByRow } from "./grid.js";
import type { RangeOptions } from "./options.js";

export interface PlasmaOptions extends RangeOptions {
  /** Milliseconds for each LED to go once from `min` to `max` and back; 3000 by default. */
  period?: number;
  /** How many LEDs lie between one swell and the next; 12 by default. */
  size?: number;
}

/** How many periods each of the three swells puts an LED ahead or behind. */
const DEPTH = 0.3;

/** Light and dark well up and flow into each other, without end. It is at its best through a `palette`. */
export function plasma(leds: Leds, given?: PlasmaOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { period: 3000, size: 12, min: 0, max: 255 });
  const turn = (2 * Math.PI) / checkNumber(surface._name, "size", options.size, 2, 1000, true);
  const slant = turn * 0.6;
  const depth = options.period * DEPTH;
  // It is a breath whose delays are the sum of a swell across, one down, and one aslant.
  const spread = spreadBy(function (_, first, count) {
    const all = rowByRow(gridOf(surface), function (delays, y) {
      "ram";
      const down = Math.sin(y * turn);
      for (let x = delays.length; x--;) delays[x] = (down + Math.sin(x * turn) + Math.sin((x + y) * slant)) * depth;
    });
    return all.subarray(first, first + count);
  });
  return breathe(leds, {
    period: options.period,
    min: options.min,
    max: options.max,
    spread: spread,
    first: options.first,
    count: options.count,
    onDone: options.onDone,
    onError: options.onError,
  });
}
