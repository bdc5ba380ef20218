import { watchClaims } from "../core/claims.js";
import type { Span } from "../core/claims.js";
import { startTrack, stillKey } from "./track.js";
import type { AnimationHandle, Drawing } from "./types.js";

/** @internal The drawing of a track that only keeps time. */
export function blankDrawing(milliseconds: number, onFrame: (time: number) => 0): Drawing {
  return {
    _effect: { _duration: milliseconds, _levelAt: onFrame },
    _table: { _shown: 0 },
    _moment: {},
  } as unknown as Drawing;
}

/**
 * @internal An animation that draws nothing, so that a wait runs on the engine's timer and pauses like any other. It takes
 * `spans` from no one, but ends if newer claims take them all.
 * @animates
 * @uses keeping rivals
 */
export function wait(milliseconds: number, spans: Span[]): AnimationHandle {
  const track = startTrack(blankDrawing(milliseconds, stillKey), {}, [], spans);
  watchClaims(track, spans);
  return track._handle;
}
