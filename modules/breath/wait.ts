import { watchClaims } from "../core/claims.js";
import type { Span } from "../core/claims.js";
import { startTrack } from "./track.js";
import type { AnimationHandle, KeyFunction, Route } from "./types.js";

function nothing(): number {
  return 0;
}

/**
 * @internal An animation that draws nothing, so that a wait runs on the engine's timer and pauses like any other. It takes
 * `spans` from no one, but ends if newer claims take them all. `onFrame` gets its time.
 */
export function wait(
  milliseconds: number,
  spans: Span[],
  onFrame: KeyFunction = nothing,
  onDone?: () => void,
): AnimationHandle {
  const effect = { _duration: milliseconds, _keyAt: onFrame, _levelAt: nothing };
  const track = startTrack(effect, { first: 0, count: 0, onDone: onDone }, [], spans as Span<Route>[]);
  watchClaims(track, spans);
  return track._handle;
}
