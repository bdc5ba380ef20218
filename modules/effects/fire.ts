// One gust of heat after another rises up every column, each column at its own point among them. For each band of rows
// the pattern has those gusts, cooled by that band's height.

import { cellsLike } from "../../boards/cells.js";
import { checkBoolean, checkNumber } from "../../boards/check.js";
import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { checkDuration } from "../breath/options.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import { inSteps } from "../breath/steps.js";
import type { Steps } from "../breath/steps.js";
import type { Animation, AnimationOptions } from "../breath/index.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import { gridOf } from "./grid.js";
import { Noise } from "./noise.js";

export interface FireOptions extends AnimationOptions {
  /** How far up the tallest flames reach, 0.1 to 1 of the way; 1 by default. */
  height?: number;
  /** The level of the hottest flame; 255 by default. */
  max?: number;
  /** Burns from the top row down, or on a line from the last channel. */
  reverse?: boolean;
  /** Milliseconds until it ends, dark; endless by default. */
  duration?: number;
}

const enum Fire {
  /** The gusts repeat after this many steps, in each of which they rise by a row. */
  Steps = 89,
  StepMilliseconds = 50,
  /** How many steps one column is ahead of the next. */
  Stride = 34,
  MostBands = 12,
  /** Heat runs from 0 up to this. A gust is drawn from a range that reaches beyond it. */
  Hottest = 31,
  LeastGust = 4,
  GustRange = 38,
}

function createGusts(): Cells {
  const heats = new Uint8Array(Fire.Steps);
  let noise: number = Noise.Seed;
  let heat: number = Fire.Hottest;
  for (let step = Fire.Steps; step--;) {
    noise = (noise * Noise.Multiplier) % Noise.Modulus;
    // The mean with the last step joins the gusts up into tongues.
    heat = Math.min(Fire.Hottest, (heat + Fire.LeastGust + (noise % Fire.GustRange)) >> 1);
    heats[step] = heat;
  }
  return heats;
}

const gusts = /* @__PURE__ */ createGusts();

/**
 * Flames rise from the bottom row of a matrix, or along a line from its first channel. Try `palette(pixels, heatColors)`.
 * @endless
 */
export function fire(leds: Leds, given?: FireOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, { height: 1, max: 255, reverse: false, duration: Infinity });
  const reach = checkNumber(surface._name, "height", options.height, 0.1, 1, true);
  const max = checkLevel(surface, "max", options.max);
  const reverse = checkBoolean(surface._name, "reverse", options.reverse);
  const duration = checkDuration(surface, options.duration);
  const grid = gridOf(surface);
  // A line is one column, on its side.
  const isLine = grid._height == 1;
  const width = isLine ? 1 : grid._width;
  const first = options.first % width;
  const count = options.count;
  const rows = Math.ceil((first + count) / width);
  const bands = Math.min(rows, Fire.MostBands);

  // The first half is for flames that have cooled to nothing.
  const levels = new Uint8Array(Fire.Hottest * 2 + 1);
  for (let heat = Fire.Hottest; heat; heat--) levels[Fire.Hottest + heat] = (heat * max) / Fire.Hottest + 0.5;

  const places = new Uint16Array(count);
  for (let row = 0, i = 0, isDown = isLine != reverse; row < rows; row++) {
    const above = isDown ? row : rows - 1 - row;
    const start = (((above * bands) / rows) | 0) * Fire.Steps * 2;
    let ahead = Fire.Steps - (above % Fire.Steps) + (row ? 0 : first * Fire.Stride);
    for (const end = (row + 1) * width - first; i < end && i < count; ahead += Fire.Stride)
      places[i++] = start + (ahead % Fire.Steps);
  }

  const steps: Steps = {
    _count: Fire.Steps,
    _start: 0,
    _stride: 1,
    _places: places,
    _wholeLevels: levels,
    _size: bands * Fire.Steps * 2,
    _writeTo: function (cells, entries) {
      const band = cellsLike(cells, Fire.Steps);
      for (let above = bands; above--;) {
        gather(gusts, band, entries, Math.max(0, Fire.Hottest - Math.round((above * Fire.Hottest) / bands / reach)));
        cells.set(band, above * Fire.Steps * 2);
        cells.set(band, above * Fire.Steps * 2 + Fire.Steps);
      }
    },
  };
  return play(surface, options, inSteps(Fire.Steps * Fire.StepMilliseconds, duration, steps));
}
