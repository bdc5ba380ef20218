// Every layout comes down to one map for each of its chips. This makes those, and finds where a range of channels lies.

import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import type { ChipMap, Span } from "../core/claims.js";
import { chipsOf } from "../core/every-chip.js";
import { levelOf } from "../core/levels.js";
import { channelFlags } from "../core/picture.js";
import type { Device } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { View, Wiring } from "./types.js";

/** @internal Is given one run of a chip's channels. */
export type RunVisitor = (map: ChipMap, first: number, end: number) => void;

/** @internal Calls `visit` for each run that holds channels of the layout from `first` up to `end`. It allocates nothing. */
export function visitRuns(view: View, first: number, end: number, visit: RunVisitor): void {
  "ram";
  const isWhole = end - first == view.count;
  if (isWhole && view._whole) {
    for (let i = 0, span; (span = view._whole[i]); i++) visit(span._map!, span._first, span._end);
  } else /* @__NOINLINE__ */ findRuns(view, first, end, isWhole, visit);
}

function findRuns(view: View, first: number, end: number, isWhole: boolean, visit: RunVisitor): void {
  view._flags.fill(1, first, end);
  for (let i = 0, map; (map = view._maps[i]); i++) {
    const flags = map._flags;
    const count = map._chip.count;
    gather(map._channels, flags, view._flags, 0);
    // With all of a board's LEDs, it may as well have the positions between them, which it keeps dark.
    if (isWhole && map._chip._fitted && map._chip._fitted == flags.join()) visit(map, 0, count);
    else
      for (let from = flags.indexOf(1), to; from < count; from = flags.indexOf(1, to)) {
        visit(map, from, (to = flags.indexOf(0, from)));
      }
  }
  view._flags.fill(0, first, end);
}

function spansIn(view: View, first: number, end: number): Span[] {
  const spans: Span[] = [];
  visitRuns(view, first, end, function (map, from, to) {
    spans.push({ _chip: map._chip, _first: from, _end: to, _map: map });
  });
  return spans;
}

/** @internal The chip that has one of a layout's channels. */
export function chipAt(view: View, channel: number): Device {
  return view._wired[view._chipOf[channel]];
}

/** The chips that show some pictures, which may be layers. */
function chipsUnder(pictures: Device[]): Device[] {
  return ([] as Device[]).concat.apply([], pictures.map(chipsOf)).filter(function (chip, place, all) {
    return all.indexOf(chip) == place;
  });
}

function invert(chips: Device[], chipOf: Cells, channelOf: Cells): Cells[] {
  "ram";
  const maps = [];
  for (let i = 0; chips[i]; i++) maps[i] = new Uint16Array(chips[i].count).fill(channelOf.length);
  for (let i = channelOf.length; i--;) maps[chipOf[i]][channelOf[i]] = i;
  return maps;
}

/**
 * @internal Makes a layout, as yet with no public methods. `straight` has its maps, if it is whole chips in order.
 * @makes
 * @uses maps
 */
export function createView(name: string, wiring: Wiring, straight?: Cells[]): View {
  const view = wiring as View;
  const count = wiring._channelOf.length;
  (view as { count: number }).count = count;
  view._name = name;
  view._chips = (uses.layers || uses.borrowing ? chipsUnder(wiring._wired) : wiring._wired).filter(function (chip) {
    return chip._kind;
  });
  (view as { maxPwm: number }).maxPwm = view._chips.reduce(function (most, chip) {
    return Math.max(most, chip.maxPwm);
  }, 0);
  // The last flag is for the chips' channels that the layout lacks, and is never set.
  view._flags = new Uint8Array(count + 1);
  view._maps = (straight || invert(wiring._wired, wiring._chipOf, wiring._channelOf)).map(function (channels, place) {
    const chip = wiring._wired[place];
    return { _chip: chip, _channels: channels, _isStraight: !!straight, _flags: channelFlags(chip.count) };
  });
  // A sketch with no ranges and no layouts of its own has only whole boards.
  view._whole =
    straight || !uses.scattering
      ? view._maps.map(function (map) {
          return { _chip: map._chip, _first: 0, _end: map._chip.count, _map: map };
        })
      : spansIn(view, 0, count);
  view._spansOf = function (first, end) {
    return uses.scattering && end - first < count ? spansIn(view, first, end) : view._whole;
  };
  if (uses.levels) {
    view._levelOf = function (channel, time) {
      "ram";
      return levelOf(view._wired[view._chipOf[channel]], view._channelOf[channel], time);
    };
  }
  return view;
}
