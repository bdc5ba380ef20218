// LEDs that fade by themselves once they are struck. Each keeps a heat, which is the logarithm of its level: all fall by
// the same amount in a frame, so one native look-up at a moving offset draws it, and a colour's three parts keep their proportions.

import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { newFrameKey, play, tableFor } from "../breath/index.js";
import type { AnimationHandle, Plan, Playable } from "../breath/types.js";
import { countTo } from "../core/counting.js";
import { Fine } from "../core/gamma.js";

/** A level falls to 1/e as its heat falls by this. At a heat of 1 it is 3, and at 0 it is off. */
const HEAT_PER_E = 58;
const HOTTEST = 255;

/** @internal */
export interface Embers {
  _handle: AnimationHandle;
  /** Each planned channel's heat, plus `_fallen`. To strike one, raise it and set `_hottest`. */
  _heats: Cells;
  /** How far all heats have fallen since that was last taken off them. */
  _fallen: number;
  /** No heat is above this. It is negative once the dark has been drawn. */
  _hottest: number;
  /** Milliseconds from full to dark. */
  _decay: number;
  /** Set to have it end when it is dark. */
  _isAbandoned?: boolean;
}

function createLevels(): Cells {
  const levels = new Uint8Array(256);
  const ratio = Math.exp(-1 / HEAT_PER_E);
  for (let heat = HOTTEST, level = 255.5; heat; heat--, level *= ratio) levels[heat] = level;
  return levels;
}

function createCooling(): Cells {
  const heats = new Uint8Array(512);
  heats.set(countTo(256), 256);
  return heats;
}

// These are made as the sketch starts, so that the first key press does not wait for them.
const levelOfHeat = /* @__PURE__ */ createLevels();
/** 256 zeros, and then each heat. */
const cooling = /* @__PURE__ */ createCooling();

/** @internal The heat that shows a level, or the nearest below it. */
export function heatOf(level: number): number {
  return level >= 3 ? Math.max(1, Math.floor(HOTTEST + Math.log((level + 0.99) / 255.5) * HEAT_PER_E)) : 0;
}

function takeOffFall(embers: Embers): void {
  gather(embers._heats, embers._heats, cooling, 256 - embers._fallen);
  embers._fallen = 0;
}

/** @internal Takes the planned channels, and shows them dark. */
export function startEmbers(leds: Playable, options: Plan, decay: number): Embers {
  const heats = new Uint16Array(options.count);
  const embers = { _heats: heats as Cells, _fallen: 0, _hottest: 0, _decay: decay } as Embers;
  const table = tableFor(leds, options.count, options.count);
  const cellOfHeat = tableFor(leds, 256, 256);
  gather(levelOfHeat, cellOfHeat.subarray(256), leds._palette._cells, 0);
  let cooledAt = 0;
  let key = ~0;

  function keyAt(time: number): number {
    "ram";
    if (embers._hottest < 0) {
      cooledAt = time;
      if (embers._isAbandoned) embers._handle.stop();
      return key;
    }
    // It cools after it has drawn, so that what was struck since the last frame is seen at its full level.
    gather(heats, table, cellOfHeat, 256 - embers._fallen);
    const fall = Math.min(HOTTEST, ((time - cooledAt) * HOTTEST) / embers._decay) | 0;
    cooledAt = fall < HOTTEST ? cooledAt + (fall * embers._decay) / HOTTEST : time;
    if (embers._fallen + fall > HOTTEST) /* @__NOINLINE__ */ takeOffFall(embers);
    embers._fallen += fall;
    embers._hottest = embers._hottest ? Math.max(0, embers._hottest - fall) : -1;
    key = newFrameKey(key);
    return key;
  }

  embers._handle = play(leds, options, {
    _duration: Infinity,
    _table: table,
    _keyAt: keyAt,
    _levelAt: function (_, index) {
      return levelOfHeat[Math.max(0, heats[index] - embers._fallen)] << Fine.Bits;
    },
  });
  return embers;
}

/** @internal Where embers for `leds` burn. A tint's are on its pixels' channels, so that colours mix. */
export function hearthOf(leds: Playable): Playable {
  return leds._color ? leds._channels! : leds;
}

/** @internal The plan for the channels of LEDs that have `parts` each. */
export function inChannels(options: Plan, parts: number): Plan {
  return { first: options.first * parts, count: options.count * parts, onError: options.onError };
}
