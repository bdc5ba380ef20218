import type { Cells, Painter, Shifted } from "../../boards/types.js";
import type { Span } from "../core/claims.js";
import type { Ending, Handle } from "../core/handle.js";
import type { Curve, Surface } from "../core/types.js";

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
  /** From now on its time runs `factor` times as fast as the clock. 0 holds it still. */
  setSpeed(factor: number): void;
}

/** @internal */
export type AnimationHandle = Handle & Animation & { _end(finished: boolean): void };

/** @internal An animation's options, once checked. */
export interface Plan extends AnimationOptions {
  first: number;
  count: number;
}

/**
 * @internal What an animation shows, by the milliseconds since its start. It knows levels, and no chip, map or colour.
 * It has `_levelAt` if all its LEDs are alike. Otherwise it has a pattern of levels, in which LED `i` shows the one at
 * `_places[i] + _shiftAt(time)`.
 * @private
 */
export interface Effect {
  _duration: number;
  /** The fine level of all its LEDs. */
  _levelAt?(time: number): number;
  /** Set if that gives their cell, and not their level. */
  _isShaded?: boolean;
  /** Called for each frame. Nothing is drawn while the shift stays the same, unless it sets `table._shown` to -1. */
  _shiftAt?(time: number, table: Table): number;
  /** Where in the pattern each LED is. Through a map they must never change. Without them, the LEDs are side by side. */
  _places?: Cells;
  /** The levels that the pattern is made of. With neither list, those are 0 to 255. */
  _fineLevels?: Cells;
  _wholeLevels?: Cells;
  /** Writes the pattern to `cells`, given what stands for each of those levels: an entry of the table, or its own number. */
  _writeTo?(cells: Cells, entries: Cells, table?: Table): void;
  /** How many cells that takes, if not one for each LED. */
  _size?: number;
  /** The number of the level at each place. An effect that changes this brings its table up to date itself. */
  _pattern?: Cells;
  /** With a shift that is always 0, it may bring its own way to look its table up through a map. */
  _gatherer?(places: Cells, cells: Cells, table: Cells): Painter;
  _fading?: Fading;
  /** The fine level that it gave an LED at a time, where no pattern tells. */
  _drawnAt?(time: number, led: number): number;
}

/** @internal @private What only a fade has: it goes on from the levels that it finds, and another may go on from it. */
export interface Fading {
  /** An LED's level at any time, with every fraction, so that however often a fade is started again it gets on. */
  _exactAt(time: number, led: number): number;
  /** After how many LEDs its levels repeat at a time. */
  _repeatsAt(time: number): number;
  /** When it read the levels, if it is to count from then. */
  _since?: number;
  /** Its first cell, if the LEDs show that already. */
  _shown?: number;
  /** Set if those values are duties, and not levels. */
  _isLight?: boolean;
}

/** @internal @private An effect in which all LEDs have one level. A spread has each of them show it late. */
export interface Unison extends Effect {
  _levelAt(time: number): number;
  /** If it repeats for ever. */
  _period?: number;
  /** The times in a period at which it comes to rest and moves again, by turns. The last is the period's end. */
  _rests?: number[];
  /** Set if up to this time it is the same backwards as forwards. */
  _mirror?: number;
  /** The longest step of time that is too small to see, if that is more than a frame. */
  _coarsest?: number;
}

/** @internal @private An effect's pattern as the LEDs need it: with colour and gamma worked in. */
export interface Table extends Shifted {
  /** The entry for each of the effect's levels. */
  _ofLevels: Cells;
  /** For an effect that writes it: sets one place and any twin of it to a level. Returns the cell. */
  _set(fine: number, place: number, twin?: number): number;
}

/** @internal @private What an animation last drew. One that loses LEDs starts another, so those keep the levels that they had. */
export interface Moment {
  /** The effect's time, which is negative until the first frame; and the level or the shift that it gave then. */
  _time: number;
  _key: number;
  /** When on the engine's clock the effect's time was 0, and whether that still runs. */
  _start: number;
  _isLive?: boolean;
}

/** @internal @private An effect on `_count` LEDs from `_from`, and all that it takes to draw it. */
export interface Drawing {
  _leds: Playable;
  _from: number;
  _count: number;
  _effect: Effect;
  /** For an effect in unison: gives the cell for its level. */
  _shade?: Ink["_shade"] | false;
  _table: Table;
  _moment: Moment;
  /** Set for a track that another one drives in place of the engine. It is called when that starts, pauses or ends. */
  _host?(track: { _hasEnded?: boolean }): void;
  /** Its places, by its layout's channels. See mapped.ts. */
  _folded?: Cells;
}

/** @internal How levels become the entries of a table. */
export interface Ink {
  _shade(fine: number): number;
  /** The entry for each whole level. A tint's list is empty: it mixes those that it is asked for, by default all. */
  _entries: Cells;
  _mix?(levels?: Cells): Cells;
}

/** @internal How a tint or a palette shows one level on a pixel's three channels. */
export interface Coloring {
  /** An entry holds a pixel's three cells, as `Lanes` side by side. */
  _inkFor(curve: Curve): Ink;
  /** A table's entries as single cells. */
  _lanesOf(entries: Cells): Cells;
  /** For each channel of `count` pixels at these places, its place among those cells. */
  _placesOf(places: Cells | undefined, count: number): Cells;
  /** The level of the red, green or blue in a level. */
  _partOf(level: number, part: number): number;
  /** All the LEDs of each pixel that has one among `taken`. */
  _pixelsOf(taken: Span[]): Span[];
}

/** @internal */
export const enum Lanes {
  PerPixel = 4,
}

/** @internal Any `leds`. A chip has none of these members. */
export interface Playable extends Surface {
  /** Where its LEDs from `first` up to `end` are. */
  _spansOf?(first: number, end: number): Span[];
  /** As `levelOf` in core/levels.ts. */
  _levelOf?(led: number, time?: number): number;
  /** A layout on one chip: the chip's channel for each of its own. */
  _channelOf?: Cells;
  _coloring?: Coloring;
  /** A tint's red, green and blue levels, and its pixels' channels, for an effect that mixes colours there. */
  _tint?: { _color: number[]; _channels: Playable };
}

/** Delays that go by where each LED is. `is31fl/effects` makes them. */
export interface Spread {
  readonly kind: "spread";
  /** @internal The delay of each of `count` LEDs from `first`. */
  _delaysOf(leds: Shaped, first: number, count: number): Cells;
}

/** @internal Any `leds`, or pixels, as far as places go. */
export type Shaped = Pick<Surface, "_name" | "count" | "_columns">;

/** @internal Milliseconds. */
export const enum Timing {
  DefaultPeriod = 2000,
  DefaultFrame = 20,
  /** Eleven days: the longest that any one stretch of an animation may be. */
  Longest = 1e9,
}

/** @internal */
export const enum Place {
  /** No table or frame is this long, so nothing is read from there, and nothing drawn. */
  Nowhere = 0xffff,
}
