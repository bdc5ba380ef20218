import { FRAMES, type Functions } from "./is31fl3731-registers.js";

/** Which frame shows, and how brightly, from 0 to 1. */
export interface Showing {
  frame: number;
  level: number;
}

/** What shows `elapsed` milliseconds after one frame began to give way to another. */
function duringChange(from: number, to: number, elapsed: number, fade: Functions["fade"]): Showing {
  if (!fade) return { frame: to, level: 1 };
  if (elapsed < fade.fadeOut + fade.gap) return { frame: from, level: Math.max(0, 1 - elapsed / fade.fadeOut) };
  return { frame: to, level: Math.min(1, (elapsed - fade.fadeOut - fade.gap) / fade.fadeIn) };
}

/** How long auto play spends on a frame, its fade to the next included. */
function stepOf({ play, fade }: Functions): number {
  return play.frameTime + (fade ? fade.fadeOut + fade.gap + fade.fadeIn : 0);
}

/** The part of an IS31FL3731 that chooses among its frames as time passes. */
export class FramePlayer {
  #change = { from: 0, to: 0, at: -Infinity };
  #startedAt = 0;

  /** The frame that picture mode has settled on, or is on its way to. */
  get picture(): number {
    return this.#change.to;
  }

  /** Shows a picture with no fade, and starts any auto play afresh. */
  restart(picture: number, now: number): void {
    this.#change = { from: picture, to: picture, at: -Infinity };
    this.#startedAt = now;
  }

  /** A change that comes during a fade-in is ignored. One that comes before that takes the last one's place. */
  choose(frame: number, now: number, { fade, awake, mode }: Functions): void {
    const elapsed = now - this.#change.at;
    if (!fade || !awake || mode !== "picture") this.#change = { from: frame, to: frame, at: -Infinity };
    else if (elapsed < fade.fadeOut + fade.gap) this.#change.to = frame;
    else if (elapsed >= fade.fadeOut + fade.gap + fade.fadeIn && frame !== this.picture) {
      this.#change = { from: this.picture, to: frame, at: now };
    }
  }

  /** When auto play will end; Infinity if it will not. */
  endTime(functions: Functions): number {
    const { mode, play, awake } = functions;
    return mode === "auto" && awake ? this.#startedAt + play.loops * play.frames * stepOf(functions) : Infinity;
  }

  /** `loudness` is from 0 to 1. */
  showing(functions: Functions, now: number, loudness: number): Showing {
    const { mode, play, fade } = functions;
    if (mode === "picture") return duringChange(this.#change.from, this.#change.to, now - this.#change.at, fade);
    if (mode === "audio") return { frame: Math.min(FRAMES - 1, Math.floor(loudness * FRAMES)), level: 1 };
    const frameAt = (step: number): number =>
      (play.first + (step < play.loops * play.frames ? step % play.frames : play.frames)) % FRAMES;
    const step = Math.floor((now - this.#startedAt) / stepOf(functions));
    const sinceHold = now - this.#startedAt - step * stepOf(functions) - play.frameTime;
    if (sinceHold < 0 || step >= play.loops * play.frames) return { frame: frameAt(step), level: 1 };
    return duringChange(frameAt(step), frameAt(step + 1), sinceHold, fade);
  }
}
