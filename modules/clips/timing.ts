import { stillTranslator } from "../../boards/runtime.js";
import type { Cells, Painter } from "../../boards/types.js";
import type { Effect } from "../breath/types.js";
import type { StoredClip } from "./types.js";

/** The frame that shows at a time of the file's, given one that showed before. */
function frameAt(starts: ArrayLike<number>, time: number, frame: number): number {
  "ram";
  if (time < starts[frame]) frame = 0;
  while (time >= starts[frame + 1]) frame++;
  return frame;
}

/** @internal The effect that has `load` bring each frame into `pattern` when it is due. */
export function inFrames(
  clip: StoredClip,
  period: number,
  duration: number,
  pattern: Cells,
  load: (frame: number) => void,
): Effect {
  const starts = clip.starts;
  const last = clip.frames - 1;
  // Frames that are all as long are their own measure of time.
  const whole = starts ? clip.period : clip.frames;
  let shown = clip.frames;
  let translate: Painter;
  return {
    _duration: duration,
    _pattern: pattern,
    _writeTo: function (cells, entries) {
      translate = stillTranslator(pattern, cells, entries);
    },
    _shiftAt: function (time, table) {
      "ram";
      const at = ((time * whole) / period) % whole;
      const frame = time < duration ? (starts ? frameAt(starts, at, shown) : at | 0) : last;
      if (frame != shown) {
        load((shown = frame));
        translate(0);
        table._shown = -1;
      }
      return 0;
    },
  };
}
