// Dimming a chip that has no global current register, by scaling the duties on their way out.

import { weightedSum } from "../../../boards/runtime.js";
import type { Cells } from "../../../boards/types.js";
import { store } from "../../core/bus.js";
import { Pending } from "../../core/types.js";
import type { Device } from "../../core/types.js";
import { declareDemand, Gain, shareOf, wantedGain } from "./dimmer.js";
import type { Dimmer, DimmerStage } from "./dimmer.js";

/** Added before the division by `Gain.Full`, this keeps a dim LED lit. */
const ROUND_UP = 255;

/** @internal */
export interface SelfPlaying extends Device {
  /** While the chip plays pictures by itself: the one that draws most, which is weighed in place of the frame. */
  _heaviest?: Cells;
}

/** @internal `weightOf` gives a channel's weight from the setting `weighed`, which the chip's latch takes in with the duties. */
export function dimByDuty(
  weighed: number,
  weightOf: (chip: Device, channel: number) => number,
  chip: SelfPlaying,
  dimmer: Dimmer,
): DimmerStage {
  const kind = chip._kind;
  const count = chip.count;
  const drawn = chip._cells;
  // The picture is about to be sent again, and the buffer is the only record of it.
  const shown = new Uint8Array(drawn);
  const weights = new Uint16Array(count);
  const scaled = new Uint8Array(kind._frameBytes);
  /** The load times the gain that the brightness asks for. */
  let amount = 0;
  let gain: number;
  let rounding: number;

  function weigh(): void {
    for (let i = count; i--;) weights[i] = weightOf(chip, i);
  }

  /** Works out the duties to send, and returns whether those that were not redrawn may have changed too. */
  function scale(): boolean {
    const oldGain = gain;
    const oldRounding = rounding;
    const wanted = wantedGain(dimmer, Gain.Full);
    const sharers = dimmer._budget ? dimmer._budget._dimmers.length : 0;
    amount = sharers && weightedSum(chip._heaviest || shown, weights) * wanted;
    declareDemand(dimmer, amount, true);
    gain = Math.floor(wanted * shareOf(dimmer, amount));
    // Duties are rounded up only while the budget has room for every chip to do so.
    rounding = shareOf(dimmer, amount + sharers * count * Gain.Full * ROUND_UP) < 1 ? 0 : ROUND_UP;
    for (let i = count; i--;) scaled[i] = (shown[i] * gain + rounding) >> 8;
    const isRedone = !!dimmer._refine && dimmer._refine(scaled, gain, !rounding);
    return isRedone || gain != oldGain || rounding != oldRounding;
  }

  // From now on it is the scaled duties that go on the wire.
  chip._bytes = scaled;
  chip._sendFrame = kind._frameSender(chip);

  return {
    _beforeFrame: function () {
      if (chip._pending >= Pending.Lost) weigh();
      shown.set(drawn);
      if (scale()) chip._pending |= Pending.All;
    },
    _write: function (_, register, data) {
      kind._write(chip, register, data);
      // One latch then takes in the new setting and the duties that suit it.
      if (register == weighed && chip._pending < Pending.Lost) {
        weigh();
        scale();
        kind._sendRun(chip, 0, count);
      }
    },
    _afterChange: function () {
      declareDemand(dimmer, amount, false);
    },
    _adjust: function () {
      if (gain !== undefined && scale()) chip._sendFrame();
    },
    _update: function () {
      store(chip, weighed, chip._settings[weighed]);
    },
    _dimmed: function (duties) {
      const dimmed = new Uint8Array(count);
      for (let i = count; i--;) dimmed[i] = (duties[i] * gain + rounding) >> 8;
      return dimmed;
    },
  };
}
