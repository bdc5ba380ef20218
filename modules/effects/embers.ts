// LEDs that fade by themselves once they are struck. Each keeps a heat, which is the logarithm of its level: all fall by
// the same amount in a frame, so one native look-up at a moving offset draws it, and a colour's three parts keep their proportions.

import { cellsLike, countTo } from "../../boards/cells.js";
import { gather } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { isUnmapped } from "../breath/mapped.js";
import { play } from "../breath/play.js";
import { writeBlank } from "../breath/table.js";
import type { AnimationHandle, Effect, Plan, Playable, Table } from "../breath/types.js";
import { Fine } from "../core/gamma.js";
import * as uses from "../core/uses.js";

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
  _rate: number;
  _effect: { _duration: number };
  /** Called with the effect's time before each frame. */
  _stir?(time: number): void;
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
  return level >= 3 ? (HOTTEST + Math.log((level + 0.99) / 255.5) * HEAT_PER_E) | 0 : 0;
}

/** Takes all but the latest fall off the heats, before the table runs out. Returns the shift that then draws them. */
function takeOffFall(embers: Embers, latest: number): number {
  gather(embers._heats, embers._heats, cooling, 256 - embers._fallen + latest);
  embers._fallen = Math.min(HOTTEST, latest);
  return 256;
}

/** @internal How far heats fall in a millisecond, if they take `decay` to go from full to dark. */
export function rateOf(decay: number): number {
  return HOTTEST / decay;
}

/** @internal Takes the planned channels, and shows them dark. */
export function startEmbers(leds: Playable, options: Plan, decay: number): Embers {
  const heats = new Uint16Array(options.count);
  const effect: Effect = { _duration: Infinity, _shiftAt: cool, _wholeLevels: levelOfHeat };
  // A map is folded into an effect's places once. Without one, the heats can be the places, which spares a frame a copy.
  const arePlaces = !uses.maps || isUnmapped(leds, effect);
  const embers = { _heats: heats as Cells, _fallen: 0, _hottest: 0, _rate: rateOf(decay), _effect: effect } as Embers;
  let cooledAt = 0;
  let entryOfHeat: Cells;

  function cool(time: number, table: Table): number {
    "ram";
    if (embers._stir) embers._stir(time);
    if (embers._hottest < 0) {
      cooledAt = time;
      return table._shown;
    }
    // It draws as it was before this fall, so that what was struck since the last frame is seen at its full level.
    const fall = ((time - cooledAt) * embers._rate) | 0;
    let shift = 256 - embers._fallen;
    cooledAt += fall / embers._rate;
    if ((embers._fallen += fall) > HOTTEST) shift = takeOffFall(embers, fall);
    embers._hottest = embers._hottest > fall ? embers._hottest - fall : embers._hottest ? 0 : -1;
    table._shown = -1;
    if (arePlaces) return shift;
    gather(heats, table._cells, entryOfHeat, shift);
    return 0;
  }

  if (uses.levels) {
    effect._drawnAt = function (_, channel) {
      return levelOfHeat[Math.max(0, heats[channel] - embers._fallen)] << Fine.Bits;
    };
  }
  if (arePlaces) {
    effect._places = heats;
    effect._size = cooling.length;
  }
  effect._writeTo = function (cells, entries) {
    entryOfHeat = arePlaces ? cells : cellsLike(entries, cooling.length);
    // A heat that has fallen below 0 is dark too.
    writeBlank(entryOfHeat, entries);
    entryOfHeat.set(entries, 256);
  };
  embers._handle = play(leds, options, effect);
  return embers;
}

/** @internal The plan for the channels of LEDs that have `parts` each. */
export function inChannels(options: Plan, parts: number): Plan {
  return { first: options.first * parts, count: options.count * parts, onError: options.onError };
}
