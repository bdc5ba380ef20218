import type { Effect } from "../breath/types.js";
import type { StoredClip } from "./types.js";

/** The frame that shows at a time of the file's, given one that showed before. */
function frameAt(starts: ArrayLike<number>, time: number, frame: number): number {
  "ram";
  if (time < starts[frame]) frame = 0;
  while (time >= starts[frame + 1]) frame++;
  return frame;
}

/** @internal Makes the `_shiftAt` that has `load` bring each frame into the pattern when it is due. */
export function frameTimer(
  clip: StoredClip,
  period: number,
  duration: number,
  load: (frame: number) => void,
): Effect["_shiftAt"] {
  const starts = clip.starts;
  const last = clip.frames - 1;
  // Frames that are all as long are their own measure of time.
  const whole = starts ? clip.period : clip.frames;
  let shown = clip.frames;
  return function (time, table) {
    "ram";
    const at = ((time * whole) / period) % whole;
    const frame = time < duration ? (starts ? frameAt(starts, at, shown) : at | 0) : last;
    if (frame != shown) {
      load((shown = frame));
      table._refresh();
    }
    return 0;
  };
}
