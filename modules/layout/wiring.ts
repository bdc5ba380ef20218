// Working out which LED each channel of a layout is, and the reverse.

import { refuseAs } from "../../boards/check.js";
import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { countTo } from "../core/counting.js";
import { channelFlags } from "../core/picture.js";
import type { Device, LevelSource, Surface } from "../core/types.js";
import type { View, Wiring } from "./types.js";

/** @internal In an order of channels, this stands for a place with no LED. */
export const enum Order {
  Gap = 0xffff,
}

/** Stands in for a chip behind a layout's gaps. It has levels to draw on, and no bus. */
function nowhere(count: number, like: Surface): Device {
  return {
    _name: "a gap",
    count: count,
    maxPwm: like.maxPwm,
    _palette: like._palette,
    _levels: new Float64Array(count) as Cells,
    _sources: [] as LevelSource[],
    _edits: 0,
    _cells: new Uint32Array(count) as Cells,
    _dirty: channelFlags(count),
    _pending: 0,
  } as Device;
}

/** Lists the channels of chips and layouts, one after another. */
function joined(parts: Surface[]): Wiring {
  const count = parts.reduce(function (sum, part) {
    return sum + part.count;
  }, 0);
  const wiring: Wiring = { _holders: [], _holderOf: new Uint8Array(count), _channelOf: new Uint16Array(count) };
  let at = 0;
  function placeOf(holder: Device): number {
    if (wiring._holders.indexOf(holder) < 0) wiring._holders.push(holder);
    return wiring._holders.indexOf(holder);
  }
  parts.forEach(function (part) {
    const view = part as View;
    const holderOf = wiring._holderOf.subarray(at, at + part.count);
    if (view._holders) gather(view._holderOf, holderOf, new Uint8Array(view._holders.map(placeOf)), 0);
    else holderOf.fill(placeOf(part as Device));
    wiring._channelOf.set(view._channelOf || countTo(part.count), at);
    at += part.count;
  });
  return wiring;
}

/** @internal Joins `parts` end to end. With `order`, channel `i` is channel `order[i]` of that, or a gap. */
export function wiringOf(parts: Surface[], order?: Cells): Wiring {
  const all = joined(parts);
  if (!order) return all;
  let gaps = 0;
  for (let i = order.indexOf(Order.Gap); i >= 0; i = order.indexOf(Order.Gap, i))
    order[i] = all._holderOf.length + gaps++;
  const source = gaps ? joined(parts.concat([nowhere(gaps, parts[0])])) : all;
  const holderOf = new Uint8Array(order.length);
  gather(order, holderOf, source._holderOf, 0);
  gather(order, order, source._channelOf, 0);
  return { _holders: source._holders, _holderOf: holderOf, _channelOf: order };
}

/** @internal The same as `mapsOf`, for whole chips that are joined in order and all different. */
export function straightMaps(chips: Surface[], count: number): Cells[] {
  const all = countTo(count);
  let end = 0;
  return chips.map(function (chip) {
    end += chip.count;
    return all.subarray(end - chip.count, end);
  });
}

/** @internal For each holder, the layout's channel for each of its own; or the layout's count, for one that it lacks. */
export function mapsOf(name: string, wiring: Wiring): Cells[] {
  const holderOf = wiring._holderOf;
  const channelOf = wiring._channelOf;
  const count = channelOf.length;
  const maps = wiring._holders.map(function (holder): Cells {
    return new Uint16Array(holder.count).fill(count);
  });
  for (let i = 0, map; i < count; i++) {
    map = maps[holderOf[i]];
    if (map[channelOf[i]] < count) {
      const led = "channel " + channelOf[i] + " of " + wiring._holders[holderOf[i]]._name;
      refuseAs(name, "each LED", "used once", led + " twice");
    }
    map[channelOf[i]] = i;
  }
  return maps;
}
