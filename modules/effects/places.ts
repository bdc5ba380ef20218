// Values for the option `spread` that go by where each LED is.

import { checkFinite, checkNumber, refuse, refuseAs } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import type { Spread } from "../breath/index.js";
import { Timing } from "../breath/types.js";
import { spreadBy } from "./delayed.js";
import { checkCoordinate, gridOf, rowByRow } from "./grid.js";
import type { Grid } from "./grid.js";

/** A place on the LEDs: x from the left and y from the top, counted from 0. It may lie between them, or outside. */
export interface Point {
  x: number;
  y: number;
}

function checkDelay(owner: string, milliseconds: number): number {
  return checkNumber(owner, "milliseconds", milliseconds, -Timing.Longest, Timing.Longest, true);
}

/** Makes a spread from a function that writes the delays of one row, given its y and the grid. */
function byRows(writeRow: (delays: Cells, y: number, grid: Grid) => void): Spread {
  return spreadBy(function (leds, first, count) {
    return rowByRow(gridOf(leds), writeRow).subarray(first, first + count);
  });
}

/** The same, for a function that is given the row's y and the first LED's x as seen from a centre. */
function fromPoint(
  owner: string,
  center: Point | undefined,
  writeRow: (delays: Cells, y: number, left: number) => void,
): Spread {
  if (center !== undefined && (!center || typeof center != "object"))
    refuse(owner, "center", "like { x: 3, y: 0 }", center);
  const centerX = center && checkCoordinate(owner, "x", center.x);
  const centerY = center && checkCoordinate(owner, "y", center.y);
  return byRows(function (delays, y, grid) {
    writeRow(delays, y - (center ? centerY! : (grid._height - 1) / 2), -(center ? centerX! : (grid._width - 1) / 2));
  });
}

/** Travels in a straight line, `milliseconds` from one LED to the next. 0 degrees is to the right, and 90 is down. */
export function atAngle(degrees: number, milliseconds: number): Spread {
  checkFinite("atAngle", "degrees", degrees);
  const right = Math.cos((degrees * Math.PI) / 180) * checkDelay("atAngle", milliseconds);
  const down = Math.sin((degrees * Math.PI) / 180) * milliseconds;
  return byRows(function (delays, y, grid) {
    "ram";
    const start = y * down - Math.min(0, right * (grid._width - 1)) - Math.min(0, down * (grid._height - 1));
    for (let x = delays.length; x--;) delays[x] = start + x * right;
  });
}

/** Travels outwards in rings, `milliseconds` from one LED to the next, or inwards if that is negative. */
export function fromCenter(milliseconds: number, center?: Point): Spread {
  checkDelay("fromCenter", milliseconds);
  return fromPoint("fromCenter", center, function (delays, y, left) {
    "ram";
    for (let i = 0, x = left; i < delays.length; x++) delays[i++] = Math.sqrt(x * x + y * y) * milliseconds;
  });
}

/** Sweeps round like a clock's hand, from the top and once in `milliseconds`, or backwards if that is negative. */
export function aroundCenter(milliseconds: number, center?: Point): Spread {
  const perRadian = checkDelay("aroundCenter", milliseconds) / 2 / Math.PI;
  return fromPoint("aroundCenter", center, function (delays, y, left) {
    "ram";
    for (let i = 0, x = left; i < delays.length; x++)
      delays[i++] = Math.atan2(x, -y) * perRadian + (x < 0 ? milliseconds : 0);
  });
}

/** Your own delay for each LED, in milliseconds: an array that counts from `first`, or a function of x, y and the channel. */
export function byDelays(delays: ArrayLike<number> | ((x: number, y: number, channel: number) => number)): Spread {
  const isFunction = typeof delays == "function";
  if (!isFunction && (!delays || typeof delays != "object" || !(delays.length > 0))) {
    refuse("byDelays", "delays", "an array or a function", delays);
  }
  return spreadBy(function (leds, first, count) {
    if (!isFunction && delays.length < count)
      refuseAs("byDelays", "delays", "one for each of " + count + " LEDs", delays.length);
    const width = gridOf(leds)._width;
    const checked = new Float32Array(count);
    for (let i = 0, channel = first; i < count; i++, channel++) {
      checked[i] = checkDelay(
        "byDelays",
        isFunction ? delays(channel % width, (channel / width) | 0, channel) : delays[i],
      );
    }
    return checked;
  });
}
