// The curve of a breath, as a function of time and as a table.

import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { Fine, isCoarse, shaderOf } from "../core/gamma.js";
import type { Palette } from "../core/types.js";

/** @internal When in its period a breath reaches its top, starts to fall and reaches its bottom; and its two levels. */
export interface Shape {
  _risen: number;
  _falling: number;
  _fallen: number;
  _period: number;
  _min: number;
  _max: number;
}

/** @internal Makes the function from a time to the fine level of one breath after another. */
export function cycleOf(shape: Shape): (time: number) => number {
  const risen = shape._risen;
  const falling = shape._falling;
  const fallen = shape._fallen;
  const period = shape._period;
  const min = shape._min;
  const max = shape._max;
  return function (time) {
    "ram";
    const at = time % period;
    let height: number = Fine.One;
    if (at < risen) height = ((at * Fine.One) / risen) | 0;
    else if (at >= fallen) height = 0;
    else if (at >= falling) height = (((fallen - at) * Fine.One) / (fallen - falling)) | 0;
    // Smoothstep, 3x^2 - 2x^3, rounds off both ends of each ramp.
    const eased = (((height * height) >> Fine.Bits) * (3 * Fine.One - 2 * height)) >> Fine.Bits;
    return (min << Fine.Bits) + eased * (max - min);
  };
}

/** Writes the smoothstep from `low` to `high` over the samples from `first`, where it starts, to `last`, either way. Each is also written as far before `mirror`, unless that is 0. */
function writeRamp(values: Cells, first: number, last: number, low: number, high: number, mirror: number): void {
  const length = last - first;
  const range = high - low;
  const end = Math.max(first, last);
  for (let i = Math.ceil(Math.min(first, last)), x; i < end; i++) {
    x = (i - first) / length;
    values[i] = low + range * x * x * (3 - 2 * x);
    if (mirror) values[mirror - i] = values[i];
  }
}

/** @internal Fills `table` with the cells of one period. It makes no call for each sample, as `cycleOf` would need. */
export function sampleBreath(shape: Shape, palette: Palette, table: Cells): void {
  const samples = table.length;
  const perMillisecond = samples / shape._period;
  const risen = shape._risen * perMillisecond;
  const falling = shape._falling * perMillisecond;
  const fallen = shape._fallen * perMillisecond;
  const unit = isCoarse(palette) ? 1 : Fine.One;
  const low = shape._min * unit + 0.5;
  const high = shape._max * unit + 0.5;
  // The period's end, where a ramp may finish, has a place too.
  const values: Cells = unit > 1 ? new Uint32Array(samples + 1) : new Uint8Array(samples + 1);
  values.fill(low).fill(high, Math.ceil(risen), Math.ceil(falling));
  // A fall that is the rise backwards, sample for sample, is written along with it.
  const isMirrored = shape._risen == shape._fallen - shape._falling && Math.abs(fallen - Math.round(fallen)) < 0.01;

  if (isMirrored && risen) values[Math.ceil(falling)] = high;
  writeRamp(values, 0, risen, low, high, isMirrored ? Math.round(fallen) : 0);
  if (!isMirrored) writeRamp(values, fallen, falling, low, high, 0);
  if (unit == 1) return gather(values.subarray(0, samples), table, palette._cells, 0);
  const shade = shaderOf(palette);
  for (let i = samples; i--;) table[i] = shade(values[i]);
}
