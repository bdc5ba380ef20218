import type { Cells } from "../../boards/types.js";
import type { Span } from "../core/claims.js";
import type { Ending, Handle } from "../core/handle.js";
import type { Surface } from "../core/types.js";

/** What every animation takes. */
export interface AnimationOptions {
  /** The first channel; 0 by default. */
  first?: number;
  /** How many channels; by default all from `first` on. */
  count?: number;
  /** Called once at the end. Not called after `stop()`, or when newer animations have taken every channel. */
  onDone?: () => void;
  /** Called when the chip stops answering, once until it answers again. By default the error is printed. */
  onError?: (error: Error) => void;
}

/** An animation that has been started. `await` waits for its end. */
export interface Animation extends Ending {
  /** Ends it, leaving the LEDs as they are. */
  stop(): void;
  /** Stops its clock. */
  pause(): void;
  /** Goes on from where it was paused. */
  resume(): void;
}

/** @internal */
export type AnimationHandle = Handle & Animation;

/** @internal An animation's options, once checked. */
export interface Plan extends AnimationOptions {
  first: number;
  count: number;
}

/**
 * @internal A key says what to draw, so that native calls can draw it. From 0 up it is a cell to fill with. A negative
 * one is `~offset` of a window in the effect's table. Nothing is drawn while the key stays the same.
 */
export type KeyFunction = (milliseconds: number) => number;

/** @internal The quick way to draw an effect. */
export interface Frames {
  _keyAt: KeyFunction;
  /** What negative keys point into. Without `_indices` it ends in one spare window. */
  _table?: Cells;
  /** Each LED's place in a window, if they are not side by side. These never change. */
  _indices?: Cells;
}

/** @internal What an animation shows, as a function of the time since its start. It knows no chip and no layout. */
export interface Effect extends Frames {
  _duration: number;
  /** The fine level of an LED, counted from the animation's first. This is asked seldom, and may be slow. */
  _levelAt(milliseconds: number, index: number): number;
  /** After how many LEDs its levels repeat, if they do: 1 in unison, and 3 for one colour. */
  _pattern?: number;
  /** The same once it has ended, if that is less. */
  _lastPattern?: number;
  /** Set by an effect that goes on from the levels that it finds. */
  _takesOver?: TakeOver;
  /** Given LEDs that it loses, returns those that must go with them. */
  _losesWith?(taken: Span[]): Span[];
}

/** @internal An effect in which all LEDs have one level. A spread has each of them show it late. */
export interface Unison extends Effect {
  /** If it repeats for ever. */
  _period?: number;
  /** The longest step of time that is too small to see, if that is more than a frame. */
  _coarsest?: number;
  /** Fills a table with one period, sooner than `_keyAt` would. */
  _sample?(table: Cells): void;
}

/** Delays that go by where each LED is. `is31fl/effects` makes them. */
export interface Spread {
  readonly kind: "spread";
  /** @internal The delay of each of `count` LEDs from `first`. */
  _delaysOf(leds: Shaped, first: number, count: number): Cells;
  /** @internal */
  _apply(leds: Surface, options: Plan, unison: Unison): Effect;
}

/** @internal Any `leds`, or pixels, as far as places go. */
export type Shaped = Pick<Surface, "_name" | "count" | "_columns">;

/** @internal */
export interface TakeOver {
  /** When it read those levels, if it is to count from then. */
  _time?: number;
  /** Its first key, if the LEDs show that already. */
  _key?: number;
}

/** @internal Draws a key on some cells. */
export type Painter = (key: number) => void;

/** @internal How a layout's channels lie on one chip. A span of a chip's own channels has none. */
export interface Route {
  /** The layout's channel for each of the chip's. */
  _map: Cells;
  /** Makes the painter for a span, of an effect that starts at the layout's channel `first`. */
  _painter(span: Span, frames: Frames, first: number): Painter;
}

/** @internal What the engine asks of a `leds` that is no chip. */
export interface Playable extends Surface {
  /** A layout: where its channels from `first` up to `end` are. */
  _spansOf?(first: number, end: number): Span<Route>[];
  /** A layout: the entries of `_levels` for those channels, where a native call can fetch them. */
  _recordOf?(first: number, end: number): Cells | undefined;
  /** A tint or a palette, which has no LEDs of its own: plays an effect by way of its pixels' `_channels`. */
  _play?(options: Plan, effect: Effect): AnimationHandle;
  _channels?: Playable;
  /** A tint: its red, green and blue levels. */
  _color?: number[];
  /** Any: as `levelOf` in core/levels.ts. */
  _levelOf?(channel: number, time?: number): number;
  /** Any: takes in that its chips may have new palettes. */
  _refresh?(): void;
}

/** @internal Milliseconds. */
export const enum Timing {
  DefaultPeriod = 2000,
  DefaultFrame = 20,
  /** Eleven days: the longest that any one stretch of an animation may be. */
  Longest = 1e9,
}
