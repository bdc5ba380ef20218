// The control register, phase, spread spectrum and temperature of the IS31FL3237 and IS31FL3238.

import { checkBoolean, checkNumber, readOptions, refuse } from "../../../boards/check.js";
import { writeBlock } from "../../core/bus.js";
import type { Device, Leds } from "../../core/types.js";
import { byteOf, readByte, receiveFlags, resetChip, setBits } from "../shared/access.js";
import { snap } from "../shared/choices.js";
import { forgetCurrents } from "../shared/current.js";
import { chipOf, Family, strapBits } from "../shared/family.js";
import type { Strap } from "../shared/family.js";
import { Address, Control, Phase, Register, Size, Spread, Temperature } from "./registers.js";

/** How the PWM clock is swept, to spread its emissions. */
export interface SpreadSpectrum {
  /** Either way from the PWM frequency: 5, 15, 24 or 34. */
  percent: number;
  /** The time of one sweep: 1.98, 1.2, 0.82 or 0.66. */
  milliseconds: number;
}

/** Above `celsius` the current falls to `percent`. */
export interface ThermalRollOff {
  /** 140, 120, 100 or 90. */
  celsius: number;
  /** 100, 75, 55 or 30. */
  percent: number;
}

const FASTEST_OSCILLATOR = 16e6;
/** The datasheet marks every combination slower than this "NA". */
const SLOWEST_PWM = 122;

/** @internal */
export function chip323x(leds: Leds): Device {
  return chipOf(leds, "an IS31FL3237 or IS31FL3238", Family.Is3237);
}

/** @internal How many of the 36 PWM and scaling registers make one output: 1 or 2. */
export function halvesOf(chip: Device): number {
  return Size.ScalingBytes / chip.count;
}

/** The PWM frequency for each oscillator code that is allowed at a resolution. */
function frequenciesAt(maxPwm: number): number[] {
  return [1, 2, 16, 32, 64, 128, 256, 512]
    .map(function (divisor) {
      return Math.round(FASTEST_OSCILLATOR / divisor / (maxPwm + 1));
    })
    .filter(function (hertz) {
      return hertz >= SLOWEST_PWM;
    });
}

/** The address of a chip whose AD pin is tied to `ad`. */
export function addressOf(ad: Strap): number {
  return Address.Lowest | strapBits("ad", ad);
}

/** Puts the chip back as `connect` left it: dark, with every setting but `pwmBits` at its default. */
export function reset(leds: Leds): void {
  const chip = chip323x(leds);
  forgetCurrents(chip);
  resetChip(chip);
}

/** For `connect`'s `pwmBits`: the finest resolution that has the lowest PWM frequency of about `hertz` or more. */
export function pwmBitsFor(hertz: number): 8 | 10 | 12 | 16 {
  const least = 0.9 * checkNumber("pwmBitsFor", "hertz", hertz, 110, 68750, true);
  let best = Infinity;
  let bestBits: 8 | 10 | 12 | 16 = 8;
  ([8, 10, 12, 16] as const).forEach(function (bits) {
    frequenciesAt((1 << bits) - 1).forEach(function (frequency) {
      if (frequency < least || frequency > best) return;
      best = frequency;
      bestBits = bits;
    });
  });
  return bestBits;
}

/** Chooses the oscillator that comes nearest to `hertz` at the chip's resolution, and returns the frequency. */
export function setPwmFrequency(leds: Leds, hertz: number): number {
  const chip = chip323x(leds);
  const frequencies = frequenciesAt(chip.maxPwm);
  const code = snap(chip, "hertz at these pwmBits", hertz, frequencies);
  setBits(chip, Register.Control, Control.OscillatorMask, code << Control.OscillatorShift);
  return frequencies[code];
}

/** Sets the oscillator by its raw code, 0 to 7, unless the datasheet forbids that at the chip's resolution. */
export function setOscillator(leds: Leds, code: number): void {
  const chip = chip323x(leds);
  let codes = frequenciesAt(chip.maxPwm).length;
  // The 3238's preliminary sheet has a table that allows two more at 10 and 12 bits.
  if (halvesOf(chip) > 1 && codes > 2 && codes < 8) codes += 2;
  checkNumber(chip._name, "code at these pwmBits", code, 0, codes - 1);
  setBits(chip, Register.Control, Control.OscillatorMask, code << Control.OscillatorShift);
}

/** Staggers the outputs in six groups, so that they do not all switch on at once. */
export function setPhaseDelay(leds: Leds, enabled: boolean): void {
  const chip = chip323x(leds);
  setBits(chip, Register.Phase, Phase.Delay, checkBoolean(chip._name, "enabled", enabled) ? Phase.Delay : 0);
}

/** Shifts by 180 degrees the groups of outputs whose bits are set in `mask`, 0 to 0x3f. */
export function setClockPhase(leds: Leds, mask: number): void {
  const chip = chip323x(leds);
  setBits(chip, Register.Phase, Phase.SelectMask, checkNumber(chip._name, "mask", mask, 0, Phase.SelectMask));
}

/** Turns spread spectrum on and returns the settings chosen; or, given `false`, turns it off. */
export function setSpreadSpectrum(leds: Leds, options: false): undefined;
export function setSpreadSpectrum(leds: Leds, options?: Partial<SpreadSpectrum> | true): SpreadSpectrum;
export function setSpreadSpectrum(leds: Leds, given?: Partial<SpreadSpectrum> | boolean): SpreadSpectrum | undefined {
  const chip = chip323x(leds);
  if (given === false) return void setBits(chip, Register.SpreadSpectrum, Spread.Mask, 0);
  const percents = [5, 15, 24, 34];
  const cycles = [1.98, 1.2, 0.82, 0.66];
  const options = { percent: percents[0], milliseconds: cycles[0] };
  if (given === null) refuse(chip._name, "options", "an object, true or false", given);
  if (given !== undefined && given !== true) readOptions(chip._name, given, options);
  const range = snap(chip, "percent", options.percent, percents);
  const cycle = snap(chip, "milliseconds", options.milliseconds, cycles);
  setBits(chip, Register.SpreadSpectrum, Spread.Mask, Spread.Enable | (range << Spread.RangeShift) | cycle);
  return { percent: percents[range], milliseconds: cycles[cycle] };
}

/** Has one third of the outputs (`group` 0, 1 or 2) stay fully on, whatever their levels, or follow them again. */
export function setDcMode(leds: Leds, group: number, enabled: boolean): void {
  const chip = chip323x(leds);
  const bit = 1 << (Spread.DcShift + checkNumber(chip._name, "group", group, 0, Size.DcGroups - 1));
  setBits(chip, Register.SpreadSpectrum, bit, checkBoolean(chip._name, "enabled", enabled) ? bit : 0);
}

/** Has the current fall to `percent` while the chip is hotter than `celsius`. Returns the settings chosen. */
export function setThermalRollOff(leds: Leds, celsius: number, percent: number): ThermalRollOff {
  const chip = chip323x(leds);
  const points = [140, 120, 100, 90];
  const percents = [100, 75, 55, 30];
  const point = snap(chip, "celsius", celsius, points);
  const rollOff = snap(chip, "percent", percent, percents);
  setBits(chip, Register.Temperature, 0xff, (rollOff << Temperature.RollOffShift) | point);
  return { celsius: points[point], percent: percents[rollOff] };
}

/** @internal The flag may be fresh only after a write to its register. */
export function readTemperature(chip: Device): number {
  return readByte(chip, function () {
    writeBlock(chip, Register.Temperature, [byteOf(chip, Register.Temperature)]);
    return receiveFlags(chip, Register.Temperature);
  });
}

/** Whether the chip is hotter than the point set by `setThermalRollOff`, which is 140 °C at first. */
export function isOverheated(leds: Leds): boolean {
  return (readTemperature(chip323x(leds)) & Temperature.Flag) != 0;
}
