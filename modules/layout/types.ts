import type { Cells } from "../../boards/types.js";
import type { Playable, Route } from "../breath/types.js";
import type { Span } from "../core/claims.js";
import type { Device } from "../core/types.js";

/** @internal Where each of a layout's channels is: on which of `_holders`, and as which channel of that. */
export interface Wiring {
  /** The chips, and the stand-ins for any gaps. */
  _holders: Device[];
  _holderOf: Cells;
  _channelOf: Cells;
}

/** @internal A layout's channels on one chip. `_map` has the layout's count for a channel that is not among them. */
export interface Part extends Route {
  _chip: Device;
  /** Whether they are in the layout's order, with none skipped. */
  _isStraight: boolean;
  /** Room for a flag and a level for each of the chip's channels. */
  _flags: Cells;
  _bytes: Cells;
}

/** @internal A `leds` made of other chips' channels. It keeps no picture: the chips do. */
export interface View extends Playable, Wiring {
  _chips: Device[];
  _parts: Part[];
  /** The spans of all its channels. */
  _whole: Span<Part>[];
  /** Room for a flag and a level for each of its own channels. */
  _flags: Cells;
  _bytes: Cells;
  _spansOf(first: number, end: number): Span<Part>[];
  _levelOf(channel: number, time?: number): number;
}

/** @internal What a layout can be made of: any plain `leds`, or RGB pixels, which arrange themselves. */
export interface Arrangeable {
  readonly count: number;
  _name: string;
  _columns?: number;
  /** Joins `parts` end to end, as `arrange` does. */
  _arrange?(name: string, parts: Arrangeable[], order?: Cells): Arrangeable;
}
