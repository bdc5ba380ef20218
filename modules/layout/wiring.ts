// Working out which LED each channel of a layout is, from the layouts and chips that it is made of.

import { countTo } from "../../boards/cells.js";
import { refuseAs } from "../../boards/check.js";
import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { channelFlags } from "../core/picture.js";
import type { Device, LevelSource, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { View, Wiring } from "./types.js";
import { chipAt, createView } from "./view.js";

/** @internal In an order of channels, this stands for a place with no LED. */
export const enum Order {
  Gap = 0xffff,
}

/** Stands in for a chip behind a layout's gaps. It has levels to draw on, and no bus. */
function nowhere(count: number, like: Device): Device {
  const gap = {
    _name: "a gap",
    count: count,
    maxPwm: like.maxPwm,
    _curve: like._curve,
    _levels: new Float32Array(count) as Cells,
    _sources: [] as LevelSource[],
    _edits: 0,
    _cells: new Uint32Array(count) as Cells,
    _dirty: channelFlags(count),
    _pending: 0,
  } as Device;
  if (uses.set) {
    gap.set = function (channel, level) {
      gap._levels[channel] = level;
      gap._edits++;
    };
  }
  if (uses.setPwm) gap.setPwm = like.setPwm;
  return gap;
}

/** Lists the channels of chips and layouts, one after another. */
function joined(parts: Surface[]): Wiring {
  const count = parts.reduce(function (sum, part) {
    return sum + part.count;
  }, 0);
  const wiring: Wiring = { _wired: [], _chipOf: new Uint8Array(count), _channelOf: new Uint16Array(count) };
  let at = 0;
  function placeOf(chip: Device): number {
    if (wiring._wired.indexOf(chip) < 0) wiring._wired.push(chip);
    return wiring._wired.indexOf(chip);
  }
  parts.forEach(function (part) {
    const view = part as View;
    const chipOf = wiring._chipOf.subarray(at, at + part.count);
    if (view._wired) gather(view._chipOf, chipOf, new Uint8Array(view._wired.map(placeOf)), 0);
    else chipOf.fill(placeOf(part as Device));
    wiring._channelOf.set(view._channelOf || countTo(part.count), at);
    at += part.count;
  });
  return wiring;
}

function reordered(parts: Surface[], all: Wiring, order: Cells): Wiring {
  let gaps = 0;
  for (let i = 0; uses.picking && (i = order.indexOf(Order.Gap, i)) >= 0;) order[i] = all._chipOf.length + gaps++;
  const source = uses.picking && gaps ? joined(parts.concat([nowhere(gaps, all._wired[0])])) : all;
  const chipOf = new Uint8Array(order.length);
  gather(order, chipOf, source._chipOf, 0);
  gather(order, order, source._channelOf, 0);
  return { _wired: source._wired, _chipOf: chipOf, _channelOf: order };
}

/** The maps of whole chips that are joined in order. They need no JavaScript for each LED. */
function straightMaps(chips: Surface[], count: number): Cells[] {
  const all = countTo(count);
  let end = 0;
  return chips.map(function (chip) {
    return all.subarray(end, (end += chip.count));
  });
}

/**
 * A map has only one channel for an LED, so an LED that is there twice makes the spans too short. On a board they may have
 * more than its LEDs, and then tell nothing.
 */
function checkOnce(view: View): void {
  const found = view._whole.reduce(function (sum, span) {
    return sum + span._end - span._first;
  }, 0);
  for (let i = 0; found != view.count && i < view.count; i++) {
    if (view._maps[view._chipOf[i]]._channels[view._channelOf[i]] != i) {
      refuseAs(
        view._name,
        "each LED",
        "used once",
        "channel " + view._channelOf[i] + " of " + chipAt(view, i)._name + " twice",
      );
    }
  }
}

/**
 * @internal Joins `parts` end to end. With `order`, channel `i` is channel `order[i]` of that, or a gap.
 * @uses arranging
 */
export function join(name: string, parts: Surface[], order?: Cells): View {
  const all = joined(parts);
  const isStraight =
    uses.shortcuts &&
    uses.joining &&
    !order &&
    all._wired.length == parts.length &&
    parts.every(function (part) {
      return !(part as View)._maps || ((part as View)._maps[0]._isStraight && (part as View)._maps.length == 1);
    });
  if (uses.shortcuts && uses.joining && isStraight)
    return createView(name, all, straightMaps(parts, all._chipOf.length));
  const view = createView(name, order ? reordered(parts, all, order) : all);
  if (uses.mixing) checkOnce(view);
  return view;
}
