// Dimming through a global current register, which costs no PWM resolution. Before each change the gain falls to suit
// the highest load that the chip can pass through, and only afterwards does it rise, so a budget holds at every byte.

import { weightedSum } from "../../../boards/runtime.js";
import type { Cells } from "../../../boards/types.js";
import { store } from "../../core/bus.js";
import { Pending } from "../../core/types.js";
import type { Device } from "../../core/types.js";
import { declareDemand, dutiesIn, Gain, shareOf, wantedGain } from "./dimmer.js";
import type { Dimmer, DimmerStage } from "./dimmer.js";

/** @internal How a chip's settings bear on what it draws. */
export interface LoadModel {
  /** The global current register. */
  _register: number;
  /** Set where the duties do not reach the chip in the order of their channels. */
  _isUnordered?: boolean;
  /** The settings that `_weightOf` reads. */
  _weighed: number[];
  /** A duty's weight. It is negative where the output may be fully on whatever the duty. */
  _weightOf(index: number): number;
}

/** With no latch, a frame replaces the last one duty by duty. This is the highest load on the way from `load`. */
function peakBetween(from: Cells, to: Cells, weights: Cells, load: number): number {
  "ram";
  let running = load;
  let peak = load;
  for (let i = 0; i < to.length; i++) {
    running += (to[i] - from[i]) * weights[i];
    if (running > peak) peak = running;
  }
  return peak;
}

/** The same if all that rises comes before all that falls. */
function peakInAnyOrder(from: Cells, to: Cells, weights: Cells, load: number): number {
  "ram";
  let peak = load;
  for (let i = to.length; i--;) if (to[i] > from[i]) peak += (to[i] - from[i]) * weights[i];
  return peak;
}

/** @internal */
export function dimByCurrent(chip: Device, dimmer: Dimmer, model: LoadModel): DimmerStage {
  const kind = chip._kind;
  const register = model._register;
  const drawn = dutiesIn(chip);
  const count = drawn.length;
  const steps = chip.maxPwm + 1;
  const shown = new Uint16Array(count);
  const weights = new Uint16Array(count);
  /** The weights of outputs that ignore their duty, and the load that those make. */
  const pinned = new Uint16Array(count);
  let pinnedLoad = 0;
  let weighedFor = "";
  let load = 0;
  const gain = [chip._settings[register][0]];
  /** The highest gain that the chip may have. A lost chip is left alone until its settings are rewritten. */
  let gainOnChip = chip._pending < Pending.Lost ? gain[0] : 0;
  /** Set while the chip may hold any picture: after a failure, or since a shutdown, in which it may ignore its latch. */
  let isUnsure = !!chip._off;

  function loadOf(duties: Cells): number {
    return dimmer._budget ? weightedSum(duties, weights) + pinnedLoad : 0;
  }

  function wanted(): number {
    const full = wantedGain(dimmer, chip._settings[register][0]);
    return dimmer._lowered ? Math.min(full, dimmer._lowered) : full;
  }

  function gainUnder(expected: number): number {
    if (!dimmer._budget) return wanted();
    const worst = isUnsure || chip._off ? count * steps * Gain.Full : expected;
    return Math.floor(wanted() * shareOf(dimmer, worst * wanted()));
  }

  /** Takes the weights from the settings. Returns the most load that this can add, or -1 if they have not changed. */
  function reweigh(): number {
    const settings = model._weighed.map(function (at) {
      return (chip._settings[at] || []).join();
    });
    if (weighedFor == settings.join()) return -1;
    weighedFor = settings.join();
    pinnedLoad = 0;
    let added = 0;
    for (let i = count; i--;) {
      const before = shown[i] * weights[i] + steps * pinned[i];
      const weight = model._weightOf(i);
      weights[i] = Math.max(0, weight);
      pinned[i] = weights[i] - weight;
      pinnedLoad += steps * pinned[i];
      added += Math.max(0, shown[i] * weights[i] + steps * pinned[i] - before);
    }
    return added;
  }

  function writeGain(data: ArrayLike<number>): void {
    gainOnChip = Math.max(gainOnChip, data[0]);
    kind._write(chip, register, data);
    gainOnChip = data[0];
  }

  function beforeChange(peak: number): void {
    if (dimmer._budget) declareDemand(dimmer, peak * wanted(), true);
    gain[0] = Math.min(gain[0], gainUnder(peak));
    isUnsure = true;
    if (gain[0] < gainOnChip && chip._pending < Pending.Reset) writeGain(gain);
  }

  function adjust(): void {
    gain[0] = gainUnder(load);
    if (gain[0] != gainOnChip) writeGain(gain);
  }

  function beforeFrame(): void {
    if (chip._pending >= Pending.Lost && reweigh() >= 0) isUnsure = true;
    const before = load;
    load = loadOf(drawn);
    let peak = Math.max(before, load);
    // The pass over every duty is worth its time only where the peak could call for a lower gain.
    if (dimmer._budget && !kind._latch && gainUnder(before + load) < gainUnder(peak))
      peak = (model._isUnordered ? peakInAnyOrder : peakBetween)(shown, drawn, weights, before);
    shown.set(drawn);
    beforeChange(peak);
  }

  function write(_: Device, at: number, data: ArrayLike<number>): void {
    const isSetting = data === chip._settings[at];
    // While the chip is lost, `show` or a fault scan is in charge of the order.
    const isChange = isSetting && chip._pending < Pending.Lost;
    if (at == register) {
      if (isChange) {
        declareDemand(dimmer, load * wanted(), true);
        gain[0] = gainUnder(load);
      }
      return writeGain(isSetting ? gain : data);
    }
    if (isChange) {
      const peak = load + (model._weighed.indexOf(at) < 0 ? 0 : Math.max(0, reweigh()));
      load = loadOf(shown);
      beforeChange(peak);
    }
    kind._write(chip, at, data);
  }

  // What has been drawn but not shown hides what the chip has, so assume the most.
  if (chip._pending) shown.fill(chip.maxPwm);
  else shown.set(drawn);
  if (chip._pending < Pending.Lost) reweigh();

  return {
    _beforeFrame: beforeFrame,
    _write: write,
    _afterChange: function () {
      isUnsure = !!chip._off;
      adjust();
      if (dimmer._budget) declareDemand(dimmer, load * wanted(), false);
    },
    _adjust: adjust,
    _gainToTrade: function () {
      return pinnedLoad ? 0 : wantedGain(dimmer, chip._settings[register][0]);
    },
    _update: function () {
      load = loadOf(shown);
      store(chip, register, chip._settings[register]);
    },
  };
}
