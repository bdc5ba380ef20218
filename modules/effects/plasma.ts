import { checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { breathOf } from "../breath/breathe.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import { delayed } from "../breath/wave.js";
import type { Animation } from "../breath/index.js";
import type { Leds } from "../core/types.js";
import { byPlace, gridOf } from "./grid.js";
import type { RangeOptions } from "./options.js";

export interface PlasmaOptions extends RangeOptions {
  /** Milliseconds for each LED to go once from `min` to `max` and back; 3000 by default. */
  period?: number;
  /** How many LEDs lie between one swell and the next; 12 by default. */
  size?: number;
}

/** How many periods each of the three swells puts an LED ahead or behind. */
const DEPTH = 0.3;

/** The swell that runs aslant is longer than the other two. */
const SLANT = 0.6;

/** The delays that one swell gives `count` LEDs in a line, from the place `first` on. */
function swellOf(first: number, count: number, turn: number, depth: number): Cells {
  const delays = new Float32Array(count);
  for (let i = count; i--;) delays[i] = Math.sin((first + i) * turn) * depth;
  return delays;
}

/** A plasma is a breath whose delays are the sum of a swell across, one down, and one aslant. */
function writeSwells(delays: Cells, left: number, width: number, top: number, turn: number, depth: number): void {
  "ram";
  const height = delays.length / width;
  const across = swellOf(left, width, turn, depth);
  const aslant = swellOf(left + top, width + height, turn * SLANT, depth);
  for (let y = 0, i = 0; y < height; y++) {
    const down = Math.sin((top + y) * turn) * depth;
    for (let x = 0; x < width; x++) delays[i++] = down + across[x] + aslant[x + y];
  }
}

/**
 * Light and dark well up and flow into each other, without end. It is at its best through a `palette`.
 * @endless
 */
export function plasma(leds: Leds, given?: PlasmaOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { period: 3000, size: 12, min: 0, max: 255 });
  const turn = (2 * Math.PI) / checkNumber(surface._name, "size", options.size, 2, 1000, true);
  const breath = breathOf(surface, options);
  const delays = byPlace(gridOf(surface), options.first, options.count, function (values, left, right, top) {
    writeSwells(values, left, right - left, top, turn, options.period * DEPTH);
  });
  return play(surface, options, delayed(surface, breath, delays));
}
