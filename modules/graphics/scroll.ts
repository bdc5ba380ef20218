import { checkNumber, refuseAs } from "../../boards/check.js";
import { createCanvas, FONT_ROWS, gather } from "../../boards/runtime.js";
import { checkRounds } from "../breath/options.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import type { Animation, AnimationOptions } from "../breath/index.js";
import { writeBlank } from "../breath/table.js";
import type { Playable } from "../breath/types.js";
import { checkLevel } from "../core/picture.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { linesOf } from "./characters.js";
import { faceOf, nativeFace, widest } from "./face.js";
import type { Face, Font } from "./face.js";
import { font5 } from "./fonts.js";
import { letterer } from "./letters.js";
import { widthOf } from "./shape.js";

export interface ScrollOptions extends Omit<AnimationOptions, "first" | "count"> {
  /** Pixels a second; 10 by default. */
  speed?: number;
  /** The text's level; 255 by default. */
  level?: number;
  /** The row of the text's top. By default it is centred. */
  y?: number;
  /** `font5` or `font7`. By default the runtime's own, or `font5` where that is too high. */
  font?: Font;
  /** How many passes; endless by default. */
  repeat?: number;
}

/** The text is drawn this many columns beyond the LEDs, and drawn again when they have moved that far along it. */
const AHEAD = 16;

/** The font that was given, or else the runtime's where that fits. No bare chip and no board of plain LEDs is too low. */
function faceFor(leds: Playable, font: Font | undefined, rows: number): Face {
  if (uses.font && font !== undefined) return faceOf(leds._name, font);
  const mayBeLow = FONT_ROWS > 5 && uses.defaultFont && (uses.arranging || uses.coloring);
  return mayBeLow && rows < FONT_ROWS ? faceOf(leds._name, font5) : nativeFace();
}

/**
 * Scrolls text from right to left. It starts and ends dark. For colour, pass a `tint`.
 * @endless
 */
export function scrollText(leds: Leds, text: string | number, given?: ScrollOptions): Animation {
  const width = widthOf("scrollText", leds);
  const surface = surfaceOf(leds);
  const name = surface._name;
  const count = surface.count;
  const height = count / width;
  const options = plan(surface, given, { speed: 10, level: 255, y: undefined, font: undefined, repeat: Infinity });
  const lines = linesOf(name, text);
  if (options.count != count) refuseAs(name, "first and count", "left out", "a part of the matrix");
  // Espruino skips a character that starts in the last column, which no LED gets to.
  const canvas = createCanvas(width + AHEAD, height);
  const face = faceFor(surface, options.font, height);
  const level = checkLevel(surface, "level", options.level);
  const y =
    options.y === undefined ? (height - face._height) >> 1 : checkNumber(name, "y", options.y, -face._height, height);
  const steps = width + widest(lines, face);
  const period = (steps * 1000) / checkNumber(name, "speed", options.speed, 0.01, 1000, true);
  const duration = checkRounds(surface, period, options.repeat);

  const places = new Uint16Array(count);
  for (let i = count; i--;) places[i] = i + ((i / width) | 0) * AHEAD;
  const pattern = canvas._cells;
  const drawAt = letterer(canvas, face, lines, y);
  let drawnFrom = -1;

  return play(surface, options, {
    _duration: duration,
    _places: places,
    _pattern: pattern,
    _size: pattern.length,
    _wholeLevels: new Uint8Array([0, level]),
    _writeTo: writeBlank,
    _shiftAt: function (time, table) {
      "ram";
      const step = time < duration ? (((time % period) * steps) / period) | 0 : 0;
      if (step - (step % AHEAD) != drawnFrom) {
        drawAt(width - (drawnFrom = step - (step % AHEAD)));
        gather(canvas._levels(), table._cells, table._ofLevels, 0);
        table._shown = -1;
      }
      return step % AHEAD;
    },
  });
}
