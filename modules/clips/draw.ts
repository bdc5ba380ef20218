import { checkFinite, checkNumber } from "../../boards/check.js";
import { frameBytes, ROW_UNIT } from "../../boards/runtime.js";
import { refuseLeds } from "../core/picture.js";
import type { Leds, Surface } from "../core/types.js";
import type { Pixels, PixelView } from "../rgb/types.js";
import { checkClip } from "./check.js";
import type { Clip } from "./types.js";

const NAME = "drawClip";

/**
 * Sets the LEDs of one frame, whose top left corner is at `x` and `y`. Where it is dark or see-through they keep what they
 * had. `show()` sends them.
 * @uses set
 */
export function drawClip(leds: Leds | Pixels, given: Clip, x: number, y: number, frame = 0): void {
  "ram";
  if (!leds || !(leds as Surface)._name) refuseLeds(NAME, "leds", "from connect", leds);
  const clip = checkClip(NAME, given);
  const bytes = frameBytes(clip, checkNumber(NAME, "frame", frame, 0, clip.frames - 1));
  checkFinite(NAME, "x", x);
  checkFinite(NAME, "y", y);
  const bits = clip.bits;
  const rowBits = Math.ceil((clip.width * bits) / ROW_UNIT) * ROW_UNIT;
  const mask = (1 << bits) - 1;
  const isColor = (leds as Partial<PixelView>)._levelsOf;
  const inks = (isColor && clip.colors) || clip.levels;
  const scale = isColor && !clip.colors ? 0x10101 : 1;
  const columns = (leds as Surface)._columns || leds.count;
  const left = Math.floor(x + 0.5);
  const top = Math.floor(y + 0.5);
  const first = Math.max(left, 0);
  const length = Math.min(left + clip.width, columns) - first;
  for (let row = Math.min(top + clip.height, leds.count / columns); row-- > Math.max(top, 0);) {
    let bit = (row - top) * rowBits + (first - left) * bits;
    for (let led = row * columns + first, end = led + length, color; led < end; led++, bit += bits) {
      color =
        bits > 12
          ? bytes[bit >> 3] | (bytes[(bit >> 3) + 1] << 8)
          : (((bytes[bit >> 3] << 8) | bytes[(bit >> 3) + 1]) >> (16 - bits - (bit & 7))) & mask;
      if (color) leds.set(led, inks[color] * scale);
    }
  }
}
