// The embers that all the ripples on the same LEDs share. The engine sees only those, and they wake each ripple when it is
// due, so that several ripples cost little more than one, and a key press does not disturb the timer.

import { now } from "../../boards/runtime.js";
import { expectEnd } from "../breath/engine.js";
import { startTrack } from "../breath/track.js";
import type { Track } from "../breath/track.js";
import type { AnimationHandle, AnimationOptions, Plan, Playable } from "../breath/types.js";
import { blankDrawing } from "../breath/wait.js";
import type { Span } from "../core/claims.js";
import { followSpeed } from "../core/handle.js";
import * as uses from "../core/uses.js";
import { rateOf, startEmbers } from "./embers.js";
import type { Embers } from "./embers.js";

/** It is a track too only in a sketch that could tell: one that keeps a handle, or asks to be called back. */
interface Ripple extends Track {
  /** When it began, as if it had never been paused. */
  _start: number;
  /** Given the time since then, it strikes what is due, and returns the time at which it is next needed, if ever. */
  _advance(time: number): number;
}

/** @internal */
export interface Pond extends Embers {
  _first: number;
  /** The LEDs that it began with. */
  _spans: Span[];
  _ripples: Ripple[];
  /** When each of those next has something to do, on the engine's clock. */
  _dues: number[];
  /** When the last of them is over, if they are no tracks. */
  _until: number;
}

interface Flooded extends Playable {
  _pond?: Pond;
}

function createPond(leds: Playable, options: Plan, decay: number): Pond {
  const pond = startEmbers(leds, options, decay) as Pond;
  const ripples: Ripple[] = (pond._ripples = []);
  const dues: number[] = (pond._dues = []);
  const born = now();
  let time: number;

  function wake(place: number): void {
    "ram";
    const ripple = ripples[place];
    if (uses.handle && !(time < ripple._endTime!)) return /* @__NOINLINE__ */ rest(pond, place);
    // At another speed only its track knows the time.
    if (uses.handle && uses.speed) return ripple._draw(time);
    const due = (dues[place] = ripple._start + ripple._advance(time - ripple._start));
    if (due < Infinity) return;
    if (uses.handle) dues[place] = ripple._endTime!;
    else leave(pond, place);
  }

  pond._first = options.first;
  pond._spans = pond._handle._spans();
  pond._stir = function (age) {
    "ram";
    time = uses.handle && uses.speed ? now() : born + age;
    for (let i = dues.length; i--;) if (time >= dues[i]) wake(i);
    if (uses.handle ? !ripples[0] && pond._hottest < 0 : time >= pond._until) dry(pond);
  };
  if (uses.handle) {
    pond._handle._listeners.push(function (isDry) {
      while (ripples.length) ripples[0]._handle._end(isDry);
    });
  }
  return pond;
}

/** Ends a pond after this frame, which is dark however late the frames before it were. */
function dry(pond: Pond): void {
  pond._heats.fill(0);
  pond._hottest = Math.min(0, pond._hottest);
  expectEnd((pond._effect._duration = 0));
}

function leave(pond: Pond, place: number): void {
  pond._ripples.splice(place, 1);
  pond._dues.splice(place, 1);
}

/** For a ripple that is paused or over. The last ends with its pond. */
function rest(pond: Pond, place: number): void {
  const ripple = pond._ripples[place];
  pond._dues[place] = Infinity;
  if (ripple._endTime === undefined) return;
  if (pond._ripples[1]) ripple._handle._end(true);
  else dry(pond);
}

/** @internal The pond on the planned channels: the one that is there, if it still has just those. */
export function pondOn(leds: Flooded, options: Plan, decay: number): Pond {
  "ram";
  let pond = leds._pond;
  if (
    !(pond && pond._handle.running !== false && pond._effect._duration) ||
    (uses.scattering &&
      (pond._first != options.first || pond._heats.length != options.count || pond._handle._spans() != pond._spans))
  ) {
    pond = leds._pond = createPond(leds, options, decay);
  }
  pond._rate = rateOf(decay);
  return pond;
}

/** All the ripples on a pond fade as one, at the speed of the last that was started or changed, until that ends. */
function shareSpeed(ripple: AnimationHandle, embers: AnimationHandle): void {
  const onSpeed = ripple._onSpeed;
  ripple._onSpeed = function (speed) {
    onSpeed(speed);
    followSpeed(embers, speed);
  };
  followSpeed(embers, 1);
  ripple._listeners.push(followSpeed.bind(0, embers, 1));
}

/**
 * @internal Runs a ripple on a pond, which ends with its last. `advance` returns the time at which it is next needed.
 * @uses rivals ponds
 */
export function launch(
  pond: Pond,
  duration: number,
  advance: (time: number) => number,
  options: AnimationOptions,
): AnimationHandle {
  "ram";
  const ripples = pond._ripples;
  if (!uses.handle) {
    const start = now();
    ripples.push({ _start: start, _advance: advance } as Ripple);
    if (!(pond._until > start + duration)) pond._until = start + duration;
    return pond._dues.push(0) as never;
  }
  const drawing = blankDrawing(duration, function (time) {
    "ram";
    if (uses.speed) advance(time);
    return 0;
  });
  drawing._host = function (track: Ripple) {
    "ram";
    let place = ripples.indexOf(track);
    if (place < 0) place = ripples.push(track) - 1;
    pond._dues[place] = 0;
    track._start = track._endTime! - duration;
    if (track._hasEnded) leave(pond, place);
  };
  const ripple = startTrack(drawing, options, [], pond._spans) as Ripple;
  ripple._advance = advance;
  if (uses.speed) shareSpeed(ripple._handle, pond._handle);
  return ripple._handle;
}
