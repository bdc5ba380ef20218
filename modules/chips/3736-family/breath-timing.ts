// An auto breath's options, as the four bytes that the chip takes for one mode.

import { checkChoice, checkNumber, refuse } from "../../../boards/check.js";
import type { Device } from "../../core/types.js";
import { nearest } from "../shared/choices.js";
import { breathUnitOf, needsRest } from "./frequency.js";

/** `breathe`'s options, and the chip's own. The chip always breathes from 0 to 255 and in unison. */
export interface AutoBreathOptions {
  /** One whole breath in milliseconds, half rise and half fall. With any of the next four, it must be their sum. */
  period?: number;
  rise?: number;
  hold?: number;
  fall?: number;
  rest?: number;
  /** These three are taken only at their defaults of 0, 255 and 0. */
  min?: number;
  max?: number;
  spread?: number;
  /** How many breaths; endless by default. */
  repeat?: number;
  /** The channels; by default all from `first` on. */
  first?: number;
  count?: number;
  /** Called once at the end. */
  onDone?: () => void;
  /** Called if the chip does not answer then. By default the error is printed. */
  onError?: (error: Error) => void;
  /** Which of the chip's three modes to use, 1 to 3. By default, one that is free. */
  mode?: number;
  /** Where the first breath begins; `"rise"` by default. */
  start?: "rise" | "hold" | "fall" | "rest";
  /** How the LEDs are left after `repeat` breaths; `"off"` by default. */
  end?: "off" | "on";
}

/** The times that the chip was given, in milliseconds. */
export interface BreathTimes {
  rise: number;
  hold: number;
  fall: number;
  rest: number;
  period: number;
}

/** @internal */
export interface BreathTiming {
  _times: BreathTimes;
  _bytes: number[];
  /** To the end of the last breath, in the chip's units of time, which follow its PWM frequency. */
  _units: number;
}

const enum Limit {
  /** In units: half as much again as the longest rise and fall. */
  LongestRamps = 384,
  RampCodes = 8,
  HoldCodes = 9,
  RestCodes = 11,
  Loops = 4095,
}

const DEFAULT_PERIOD = 2000;

/** The times that `codes` codes stand for: each twice the one before, after a first of 0 if `fromZero`. */
function timesOf(unit: number, codes: number, fromZero: boolean): number[] {
  const times = fromZero ? [0] : [];
  for (let time = unit; times.length < codes; time *= 2) times.push(time);
  return times;
}

/** @internal Checks the options, and snaps the times to those that the chip has. */
export function timingOf(chip: Device, options: AutoBreathOptions): BreathTiming {
  const name = chip._name;
  const unit = breathUnitOf(chip);
  const period = options.period === undefined ? DEFAULT_PERIOD : options.period;
  const longest = options.rise === undefined || options.fall === undefined ? Limit.LongestRamps * unit : Infinity;
  const half = checkNumber(name, "period", period, unit, longest, true) / 2;
  const phases = ["rise", "hold", "fall", "rest"] as const;
  const codes: number[] = [];
  const times: BreathTimes = { rise: 0, hold: 0, fall: 0, rest: 0, period: 0 };
  let asked = 0;
  let skipped = 0;
  const start = checkChoice(name, "start", options.start, phases);
  const end = checkChoice(name, "end", options.end, ["off", "on"]);
  const loops = options.repeat === Infinity ? 0 : checkNumber(name, "repeat", options.repeat, 1, Limit.Loops);

  phases.forEach(function (phase, i) {
    const flat = i % 2 == 1;
    const choices = timesOf(unit, flat ? (i == 1 ? Limit.HoldCodes : Limit.RestCodes) : Limit.RampCodes, flat);
    const wanted = options[phase] === undefined ? (flat ? 0 : half) : options[phase];
    asked += checkNumber(name, phase, wanted, choices[0] / 2, choices[choices.length - 1] * 1.5, true);
    codes[i] = Math.max(nearest(wanted, choices), phase == "rest" && needsRest(chip) ? 1 : 0);
    times[phase] = choices[codes[i]];
    times.period += times[phase];
    if (i < start) skipped += times[phase];
  });
  if (options.period !== undefined && period != asked) refuse(name, "period", "rise+hold+fall+rest", period);
  if (options.min !== 0) refuse(name, "min", "0 for a breath on the chip", options.min);
  if (options.max !== 255) refuse(name, "max", "255 for a breath on the chip", options.max);
  if (options.spread !== 0) refuse(name, "spread", "0 for a breath on the chip", options.spread);

  // A breath is counted as its fall ends. A first rest comes on top, and so do a last rest and rise to end "on".
  const lead = phases[start] == "rest" ? times.rest : -skipped;
  return {
    _times: times,
    _bytes: [
      (codes[0] << 5) | (codes[1] << 1),
      (codes[2] << 5) | (codes[3] << 1),
      (end << 6) | (start << 4) | (loops >> 8),
      loops & 0xff,
    ],
    _units: loops ? (lead + loops * times.period + (end ? times.rise : -times.rest)) / unit : Infinity,
  };
}
