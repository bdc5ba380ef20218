// A ripple only strikes each LED as its front arrives. The pond under it does the fading.

import { checkNumber } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { plan, surfaceOf } from "../breath/play.js";
import type { Animation, AnimationOptions } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { heatOf, inChannels } from "./embers.js";
import type { Embers } from "./embers.js";
import { gridOf } from "./grid.js";
import { launch, pondOn } from "./pond.js";

export interface RippleOptions extends AnimationOptions {
  /** The LED that it starts from, from the left and from the top; by default the middle one. */
  x?: number;
  y?: number;
  /** LEDs a second; 10 by default. */
  speed?: number;
  /** How many LEDs far it goes; by default, to the last. */
  radius?: number;
  /** Milliseconds for an LED to go dark behind the front; 400 by default. */
  decay?: number;
  /** The front's level; 255 by default. */
  max?: number;
}

/** A step from a ripple's start is packed as its distance, in 16ths of an LED, above its place in the grid. */
const enum Step {
  PerLed = 16,
  PlaceBits = 16,
  PlaceMask = 0xffff,
  /** The distance of one LED, as it is packed. */
  Led = PerLed << PlaceBits,
}

let steps: Cells;
let stepsWidth: number;

/** The steps right and down that fit a grid, nearest first. Mirrored, they are all there are from any start. */
function findSteps(width: number, height: number): void {
  const found = (steps = new Uint32Array(width * height));
  const sqrt = Math.sqrt;
  stepsWidth = width;
  for (let y = 0, place = 0; y < height; y++) {
    for (let x = 0; x < width; x++) found[place] = ((sqrt(x * x + y * y) * Step.PerLed) << Step.PlaceBits) | place++;
  }
  if (height > 1) found.sort();
}

/** Makes the function that strikes every LED that the front has newly reached. It returns when it is next needed. */
function frontOf(
  x: number,
  y: number,
  first: number,
  embers: Embers,
  color: number[],
  reach: number,
  speed: number,
): (time: number) => number {
  let fallen: number;
  let next = 0;
  const heats = embers._heats;
  const red = color[0];
  const green = color[1];
  const blue = color[2];
  const all = steps;
  const width = stepsWidth;
  const above = y * width;
  const start = above + x - first;
  const right = width - x;
  const count = all.length;
  const below = count - above;

  // These count from the first LED that is planned, and leave any other alone.
  const strike =
    color.length > 1
      ? function (led: number) {
          "ram";
          if (uses.range && led < 0) return;
          if (heats[(led *= 3)] < red + fallen) heats[led] = red + fallen;
          if (heats[++led] < green + fallen) heats[led] = green + fallen;
          if (heats[++led] < blue + fallen) heats[led] = blue + fallen;
        }
      : function (led: number) {
          "ram";
          if ((!uses.range || led >= 0) && heats[led] < red + fallen) heats[led] = red + fallen;
        };

  return function (time) {
    "ram";
    let step, across;
    embers._hottest = 255;
    fallen = embers._fallen;
    // A step's place, which is below the count, must not delay it.
    if ((time = time * speed + count) > reach) time = reach;
    while ((step = all[next]) <= time) {
      next++;
      step &= Step.PlaceMask;
      step -= across = step % width;
      if (step < below) {
        if (across < right) strike(start + step + across);
        if (across && across <= x) strike(start + step - across);
      }
      if (step && step <= above) {
        if (across < right) strike(start - step + across);
        if (across && across <= x) strike(start - step - across);
      }
    }
    return step <= reach ? (step - count) / speed : Infinity;
  };
}

/** Sends a ring of light out from one LED. Ripples on the same LEDs run together, and on tints their colours mix. */
export function ripple(leds: Leds, given?: RippleOptions): Animation {
  "ram";
  const surface = surfaceOf(leds);
  const name = surface._name;
  const tint = surface._tint;
  const grid = gridOf(surface);
  const width = grid._width;
  const height = grid._height;
  const options = plan(surface, given, {
    x: width >> 1,
    y: height >> 1,
    speed: 10,
    radius: Infinity,
    decay: 400,
    max: 255,
  });
  const x = checkNumber(name, "x", options.x, 0, width - 1);
  const y = checkNumber(name, "y", options.y, 0, height - 1);
  const speed = (checkNumber(name, "speed", options.speed, 0.01, 1e4, true) * Step.Led) / 1000;
  const decay = checkNumber(name, "decay", options.decay, 1, Timing.Longest, true);
  const max = checkLevel(surface, "max", options.max) / 255;
  const across = Math.max(x, width - 1 - x);
  const down = Math.max(y, height - 1 - y);
  const radius = checkNumber(name, "radius", options.radius, 0, Infinity, true);
  const farthest = Math.min(radius, Math.sqrt(across * across + down * down)) * Step.PerLed;
  const reach = (farthest | 0) * (Step.PlaceMask + 1) + surface.count;
  const color = (tint ? tint._color : [255]).map(function (part) {
    "ram";
    // A part that is dark need never be struck.
    return heatOf(part * max) || -Infinity;
  });

  // A tint's ripples are on its pixels' channels, so that their colours mix.
  const pond = pondOn(tint ? tint._channels : surface, inChannels(options, color.length), decay);
  if (stepsWidth != width || steps.length != surface.count) findSteps(width, height);
  return launch(pond, reach / speed + decay, frontOf(x, y, options.first, pond, color, reach, speed), options);
}
