import { checkNumber, refuse, refuseAs } from "../../boards/check.js";
import { createCanvas, gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { newFrameKey, plan, play, surfaceOf, tableFor } from "../breath/index.js";
import type { Animation, AnimationOptions } from "../breath/index.js";
import { Fine } from "../core/gamma.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import { checkRounds } from "../effects/options.js";
import { inSteps } from "../effects/steps.js";
import { letteringOf } from "./accents.js";
import type { Dot } from "./accents.js";
import { plainTextOf } from "./characters.js";
import { widthOf } from "./shape.js";

export interface ScrollOptions extends Omit<AnimationOptions, "first" | "count"> {
  /** Pixels a second; 10 by default. */
  speed?: number;
  /** The text's level; 255 by default. */
  level?: number;
  /** The row of the text's top. By default it is centred. */
  y?: number;
  /** How many passes; endless by default. */
  repeat?: number;
}

/** Both graphics libraries keep coordinates in 16 bits. */
const LONGEST_TEXT = 1000;

function checkText(owner: string, text: string | number): string {
  const allowed = "a number, or a string of up to " + LONGEST_TEXT + " characters";
  if (typeof text != "string" && (typeof text != "number" || !isFinite(text))) refuse(owner, "text", allowed, text);
  const written = "" + text;
  return written.length > LONGEST_TEXT ? refuseAs(owner, "text", allowed, written.length + " characters") : written;
}

/** Draws the dots that fall on a picture `width` wide, for text whose top left corner is at `left` and `top`. */
function drawDots(dots: Dot[], levels: Cells, width: number, left: number, top: number, level: number): void {
  for (let i = 0, dot; (dot = dots[i]); i++) {
    const x = left + dot._x;
    const at = (top + dot._y) * width + x;
    if (x >= 0 && x < width && at >= 0 && at < levels.length) levels[at] = dot._isLit ? level : 0;
  }
}

/** Scrolls text from right to left, in the runtime's default font. It starts and ends dark. For colour, pass a `tint`. */
export function scrollText(leds: Leds, text: string | number, given?: ScrollOptions): Animation {
  const width = widthOf("scrollText", leds);
  const surface = surfaceOf(leds);
  const name = surface._name;
  const count = surface.count;
  const height = count / width;
  const options = plan(surface, given, { speed: 10, level: 255, y: undefined, repeat: Infinity });
  const plain = plainTextOf(name, checkText(name, text));
  if (options.count != count) refuseAs(name, "first and count", "left out", "a part of the matrix");
  // Espruino skips a character that starts in the last column, so the canvas has one column to spare.
  const canvas = createCanvas(width + 1, height);
  const font = canvas._font;
  const level = checkLevel(surface, "level", options.level);
  const y =
    options.y === undefined ? (height - font._height) >> 1 : checkNumber(name, "y", options.y, -font._height, height);
  const lettering = letteringOf(plain, font, y);
  const steps = width + canvas._textWidth(lettering._letters);
  const period = (steps * 1000) / checkNumber(name, "speed", options.speed, 0.01, 1000, true);
  const duration = checkRounds(surface, period, options.repeat);

  const places = new Uint16Array(count);
  for (let i = count; i--;) places[i] = i + ((i / width) | 0);
  const levels = new Uint8Array(count);
  const table = tableFor(surface, count, count);
  const effect = inSteps(period, duration, {
    _count: steps,
    _table: table,
    _keyOf: function (step, lastKey) {
      canvas._drawText(lettering._letters, width - step, y, level);
      gather(places, levels, canvas._levels(), 0);
      drawDots(lettering._dots, levels, width, width - step, y, level);
      gather(levels, table, surface._palette._cells, 0);
      return newFrameKey(lastKey);
    },
    _levelOf: function (_, index) {
      return levels[index] << Fine.Bits;
    },
  });
  return play(surface, options, effect);
}
