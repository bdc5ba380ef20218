import { checkNumber, refuseAs } from "../../boards/check.js";
import { frameLoader, LIKES_WIDE_CELLS, stillGatherer } from "../../boards/runtime.js";
import type { Animation, AnimationOptions } from "../breath/index.js";
import { checkRounds } from "../breath/options.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import type { Playable } from "../breath/types.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { coloredBy } from "../rgb/listed.js";
import type { Pixels, PixelView } from "../rgb/types.js";
import { checkClip } from "./check.js";
import { inFrames } from "./timing.js";
import type { Clip, StoredClip } from "./types.js";

export interface ClipOptions extends Omit<AnimationOptions, "first" | "count"> {
  /** The column of the clip's left edge. By default it is centred. */
  x?: number;
  /** The row of its top. By default it is centred. */
  y?: number;
  /** Milliseconds for all its frames; by default as its file says. */
  period?: number;
  /** How many times it plays; by default as its file says. */
  repeat?: number;
}

/** Espruino's graphics keep coordinates in 16 bits. */
const FARTHEST = 30000;

/** The pixels as LEDs on which a level is the number of one of the clip's colours. */
function inColorsOf(clip: StoredClip, pixels: PixelView): Playable {
  const colors =
    clip.colors ||
    new Uint32Array(clip.levels).map(function (level) {
      return level * 0x10101;
    });
  return coloredBy(pixels._name, pixels, colors, LIKES_WIDE_CELLS);
}

/** Plays a clip, and leaves its last frame showing. The LEDs around it are dark. LEDs that have no rows are one row. */
export function playClip(leds: Leds | Pixels, given: Clip, options?: ClipOptions): Animation {
  const clip = checkClip("playClip", given);
  const pixels = (leds || {}) as Partial<PixelView>;
  const surface = pixels._levelsOf ? inColorsOf(clip, leds as PixelView) : surfaceOf(leds as Leds);
  const name = surface._name;
  const count = surface.count;
  const columns = surface._columns || count;
  const planned = plan(surface, options, {
    x: (columns - clip.width) >> 1,
    y: (count / columns - clip.height) >> 1,
    period: clip.period,
    repeat: clip.repeat || Infinity,
  });
  if (uses.range && planned.count != count) refuseAs(name, "first and count", "left out", "a part of the LEDs");
  const duration = checkRounds(surface, planned.period, planned.repeat);
  const pattern = new (clip.bits > 8 ? Uint16Array : Uint8Array)(count);
  if (options !== undefined) {
    checkNumber(name, "x", planned.x, -FARTHEST, FARTHEST);
    checkNumber(name, "y", planned.y, -FARTHEST, FARTHEST);
  }
  const load = frameLoader(clip, pattern, columns, planned.x, planned.y);
  const effect = inFrames(clip, planned.period, duration, pattern, load);
  if (pixels._levelsOf) effect._gatherer = stillGatherer;
  else effect._wholeLevels = clip.levels;
  return play(surface, planned, effect);
}
