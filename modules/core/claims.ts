// Who has which LED. The newest claim wins, whether an animation makes it, through whatever layout, or a chip's own
// breath does. The claimants are listed on the chips, where every prebuilt module finds them.

import type { Cells } from "../../boards/types.js";
import type { Device, Run } from "./types.js";

/** @internal How a layout's channels lie on one chip. */
export interface ChipMap {
  _chip: Device;
  /** For each of the chip's channels, the layout's; or the layout's count, for one that it lacks. */
  _channels: Cells;
  /** Whether it has them all, and in order. */
  _isStraight: boolean;
}

/** @internal A run of one chip's channels. */
export interface Span extends Run {
  _chip: Device;
  /** The map that led to it, if a layout's did. */
  _map?: ChipMap;
}

/** @internal */
export interface Claimant {
  /** Called with the LEDs that a newer claim has taken, which need not include any of its own. */
  _lose(taken: Span[]): void;
  _hasEnded?: boolean;
}

interface Claimed extends Device {
  _claimants?: Claimant[];
}

/** Has `claimant` told of later claims on the spans' chips. Returns the others that are there. */
export function watchClaims(claimant: Claimant, spans: Span[]): Claimant[] {
  const others: Claimant[] = [];
  spans.forEach(function (span) {
    const chip: Claimed = span._chip;
    chip._claimants = (chip._claimants || []).filter(function (other) {
      const stays = other != claimant && !other._hasEnded;
      if (stays && others.indexOf(other) < 0) others.push(other);
      return stays;
    });
    chip._claimants.push(claimant);
  });
  return others;
}

/** Lets go of a claimant that has ended, and of all that it holds. */
export function forget(claimant: Claimant, chips: Claimed[]): void {
  claimant._hasEnded = true;
  for (let i = chips.length, list; i--;) {
    if ((list = chips[i]._claimants) && list.indexOf(claimant) >= 0) list.splice(list.indexOf(claimant), 1);
  }
}

/** Whether anything has any of a chip's LEDs, or waits on them. */
export function isClaimed(chip: Claimed): boolean {
  return (chip._claimants || []).some(function (claimant) {
    return !claimant._hasEnded;
  });
}

/**
 * Takes the LEDs from whoever has them.
 * @uses rivals
 */
export function claim(claimant: Claimant, spans: Span[]): void {
  watchClaims(claimant, spans).forEach(function (other) {
    other._lose(spans);
  });
}

/** Takes the LEDs from whoever has them, and leaves them free. */
export function takeLeds(spans: Span[]): void {
  claim({ _hasEnded: true, _lose: function () {} }, spans);
}

/** The same spans, with `cut` taken out of the one at `place`. */
function cutOut(spans: Span[], place: number, cut: Span): Span[] {
  const span = spans[place];
  const left = spans.slice(0, place);
  if (span._first < cut._first)
    left.push({ _chip: span._chip, _first: span._first, _end: cut._first, _map: span._map });
  if (cut._end < span._end) left.push({ _chip: span._chip, _first: cut._end, _end: span._end, _map: span._map });
  return left.concat(spans.slice(place + 1));
}

/** What is left of `spans`: the very same array, if none of it is taken. */
export function without(spans: Span[], taken: Span[]): Span[] {
  if (spans == taken) return [];
  for (let i = 0, cut; (cut = taken[i]); i++) {
    for (let place = spans.length, span; place--;) {
      if ((span = spans[place])._end > cut._first && span._first < cut._end && span._chip == cut._chip)
        spans = cutOut(spans, place, cut);
    }
  }
  return spans;
}
