// The master brightness and the power budget. Both come down to one gain, in 256ths, on a whole chip. The chips that share
// a budget are all dimmed by the same share, so each tells the others what it would draw.

import { checkNumber, refuse, refuseAs } from "../../../boards/check.js";
import type { Cells } from "../../../boards/types.js";
import { chipsOf, onEveryChip } from "../../core/every-chip.js";
import { checkLevel } from "../../core/picture.js";
import { Pending } from "../../core/types.js";
import type { ChipKind, Device, Leds, Stage, Surface } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { resistorOf } from "./current.js";

/** @internal The weight of a channel at full current, and the gain that changes nothing. */
export const enum Gain {
  Full = 256,
}

interface Budget {
  _milliamps: number;
  _dimmers: Dimmer[];
}

/** @internal A load is a sum of duties, each times its channel's weight. */
export interface Dimmer {
  _chip: Device;
  /** The duty that the master brightness's level stands for. */
  _brightness: number;
  /** The chip's gamma table as it was connected. */
  _duties: Cells;
  _budget?: Budget;
  /** The mA for a load of 1 at a gain of 1. */
  _unit: number;
  /** The mA that the chip would draw with no budget. */
  _demand: number;
  /** From smooth dimming through a global current: the gain that the frame's duties have been raised to suit. */
  _lowered?: number;
  /** From smooth dimming with none: redoes the duties that a gain has scaled. Returns whether all must be sent. */
  _refine?(scaled: Cells, gain: number, isTight: boolean): boolean;
}

/** @internal How a dimmer works on its chip. */
export interface DimmerStage extends Stage {
  /** Brings the chip into line with a new brightness or budget. */
  _update(): void;
  /** The same after another chip's demand has changed. It sends nothing if the gain stays. */
  _adjust(): void;
  /** The global current with no budget and no smooth dimming; 0 while an output that ignores its duty depends on it. */
  _gainToTrade?(): number;
  /** Where the duties are what is dimmed: a picture, as the present gain makes it. */
  _dimmed?(duties: Cells): Cells;
}

/** @internal Makes the stage that stands in front of a dimmer's, and works out the `coarse` duties from the `fine` ones. */
export type Smoothing = (chip: Device, dimmer: Dimmer, coarse: Cells, fine: Cells) => DimmerStage;

/** @internal What a kind of chip says about dimming it. */
export interface Dimming {
  _createStage(chip: Device, dimmer: Dimmer): DimmerStage;
  /** What one duty draws when it, its weight and the gain are all full. */
  _fullMilliamps(owner: string, ohms: number): number;
  /** A chip with no control of its current has none. */
  _smooth?: Smoothing | false;
}

/** @internal */
export interface DimmableKind extends ChipKind {
  _dimming: Dimming | false;
}

interface Dimmed extends Device {
  _dimmer?: Dimmer;
}

/** What `setBrightness` and `limitPower` take: a chip, a layout, or RGB pixels. */
export type Dimmable = Leds | { readonly channels: Leds };

/** @internal A chip's cells as single duties, of which a cell may hold two. */
export function dutiesIn(chip: Device): Cells {
  return chip._curve._unit ? new Uint16Array(chip._cells.buffer, 0, chip.count * 2) : chip._cells;
}

/** @internal The gain with no budget, for a chip that would have `undimmed` with no dimmer. */
export function wantedGain(dimmer: Dimmer, undimmed: number): number {
  return Math.ceil((undimmed * dimmer._brightness) / dimmer._chip.maxPwm);
}

/** @internal The share of their demands that the budget's chips may have, if this one's load times gain is `amount`. */
export function shareOf(dimmer: Dimmer, amount: number): number {
  const budget = dimmer._budget;
  if (!budget) return 1;
  let total = amount * dimmer._unit;
  for (let i = 0, other; (other = budget._dimmers[i]); i++) if (other != dimmer) total += other._demand;
  return total > budget._milliamps ? budget._milliamps / total : 1;
}

/**
 * @internal Tells the budget's other chips of this one's load times gain. A rise must be told before it comes, and a fall
 * only after.
 */
export function declareDemand(dimmer: Dimmer, amount: number, isBefore: boolean): void {
  const demand = amount * dimmer._unit;
  if (!dimmer._budget || demand == dimmer._demand || (isBefore && demand < dimmer._demand)) return;
  dimmer._demand = demand;
  for (let i = 0, other; (other = dimmer._budget._dimmers[i]); i++) {
    const chip = other._chip;
    // A chip that is lost or off works its gain out afresh when it comes back.
    if (other == dimmer || chip._off || chip._pending >= Pending.Lost) continue;
    try {
      (chip._stage as DimmerStage)._adjust();
    } catch {
      // Its own next `show()` reports that.
      chip._pending |= Pending.Lost;
    }
  }
}

/** @internal */
export function dimmingOf(chip: Device): Dimming {
  return (chip._kind as DimmableKind)._dimming as Dimming;
}

function addStage(chip: Dimmed): void {
  chip._stage = dimmingOf(chip)._createStage(chip, chip._dimmer!);
}

/**
 * @internal
 * @uses dimmer
 */
export function dimmerOf(chip: Dimmed): Dimmer {
  if (!chip._dimmer) {
    chip._dimmer = { _chip: chip, _brightness: chip.maxPwm, _duties: chip._curve._duties, _unit: 0, _demand: 0 };
    // A stage starts from the picture that the chip is showing.
    if (uses.covering && chip._whileShown) chip._whileShown(addStage.bind(0, chip));
    else addStage(chip);
  }
  return chip._dimmer;
}

function update(chip: Device): void {
  (chip._stage as DimmerStage)._update();
}

/** @internal */
export function checkDimmable(leds: Dimmable): Surface {
  const surface = leds as Surface;
  return surface && (surface._chips || (leds as Device)._kind)
    ? surface
    : refuse("is31fl", "leds", "from connect", leds);
}

/**
 * Dims a whole chip at once, or all the chips under a layout or pixels. `level` is perceived, 0 to 255, and applies to all
 * that is shown from then on.
 */
export function setBrightness(leds: Dimmable, level: number): void {
  const surface = checkDimmable(leds);
  const checked = checkLevel(surface, "level", level);
  chipsOf(surface).forEach(function (chip) {
    const dimmer = dimmerOf(chip);
    dimmer._brightness = dimmer._duties[checked];
  });
  onEveryChip(chipsOf(surface), update);
}

function leaveBudget(dimmer: Dimmer): void {
  if (dimmer._budget) dimmer._budget._dimmers.splice(dimmer._budget._dimmers.indexOf(dimmer), 1);
  dimmer._budget = undefined;
  dimmer._demand = 0;
}

/**
 * Dims a chip whenever its LEDs together would draw more than `milliamps`; or likewise all the chips under a layout or
 * pixels, as one. `ohms` is their resistor, or one for each chip in order; some named boards know their own.
 * `Infinity` lifts the limit.
 */
export function limitPower(leds: Dimmable, milliamps: number, ohms?: number | number[]): void {
  const surface = checkDimmable(leds);
  const chips = chipsOf(surface);
  if (Array.isArray(ohms) && ohms.length != chips.length) {
    refuseAs(surface._name, "ohms", "a number, or " + chips.length + " numbers", ohms.length + " numbers");
  }
  const fulls = chips.map(function (chip, place) {
    return dimmingOf(chip)._fullMilliamps(chip._name, resistorOf(chip, Array.isArray(ohms) ? ohms[place] : ohms));
  });
  const budget: Budget = {
    _milliamps: checkNumber(surface._name, "milliamps", milliamps, 0, Infinity, true),
    _dimmers: [],
  };
  chips.forEach(function (chip, place) {
    const dimmer = dimmerOf(chip);
    leaveBudget(dimmer);
    if (milliamps == Infinity) return;
    dimmer._budget = budget;
    dimmer._unit = fulls[place] / (chip.maxPwm + 1) / Gain.Full / Gain.Full;
    budget._dimmers.push(dimmer);
  });
  onEveryChip(chips, update);
}
