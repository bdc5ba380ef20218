// The IS31FL3235A has no global current register, so it is dimmed by scaling the duties on their way out.

import { weightedSum } from "../../../boards/runtime.js";
import { store, writeBlock } from "../../core/bus.js";
import { Pending } from "../../core/types.js";
import type { Device } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { declareDemand, Gain, shareOf, wantedGain } from "../shared/dimmer.js";
import type { Dimmer, DimmerStage, Dimming } from "../shared/dimmer.js";
import { divisorOf, mostMilliamps } from "./current.js";
import { LedControl, Register, Size } from "./registers.js";
import { smoothByDivisor } from "./smoothing.js";

/** Added before the division by `Gain.Full`, this keeps a dim LED lit. */
const ROUND_UP = 255;

function dimByDuty(chip: Device, dimmer: Dimmer): DimmerStage {
  const drawn = chip._cells;
  // The picture is about to be sent again, and the buffer is the only record of it.
  const shown = new Uint8Array(drawn);
  const weights = new Uint16Array(Size.Channels);
  const scaled = new Uint8Array(Size.Channels);
  /** The load times the gain that the brightness asks for. */
  let amount = 0;
  let gain: number;
  let rounding: number;

  function weigh(): void {
    for (let i = Size.Channels; i--;) {
      const isOn = chip._settings[Register.LedControl][i] & LedControl.On;
      weights[i] = isOn && Math.ceil(Gain.Full / divisorOf(chip, i));
    }
  }

  /** Works out the duties to send, and returns whether those that were not redrawn may have changed too. */
  function scale(): boolean {
    const oldGain = gain;
    const oldRounding = rounding;
    const wanted = wantedGain(dimmer, Gain.Full);
    const sharers = dimmer._budget ? dimmer._budget._dimmers.length : 0;
    amount = sharers && weightedSum(shown, weights) * wanted;
    declareDemand(dimmer, amount, true);
    gain = Math.floor(wanted * shareOf(dimmer, amount));
    // Duties are rounded up only while the budget has room for every chip to do so.
    rounding = shareOf(dimmer, amount + sharers * Size.Channels * Gain.Full * ROUND_UP) < 1 ? 0 : ROUND_UP;
    for (let i = Size.Channels; i--;) scaled[i] = (shown[i] * gain + rounding) >> 8;
    const isRedone = !!dimmer._refine && dimmer._refine(scaled, gain, !rounding);
    return isRedone || gain != oldGain || rounding != oldRounding;
  }

  // From now on it is the scaled duties that go on the wire.
  chip._bytes = scaled;
  chip._sendFrame = chip._kind._frameSender(chip);

  return {
    _beforeFrame: function () {
      if (chip._pending >= Pending.Lost) weigh();
      shown.set(drawn);
      if (scale()) chip._pending |= Pending.All;
    },
    _write: function (_, register, data) {
      writeBlock(chip, register, data);
      // One latch then takes in the new currents and the duties that suit them.
      if (register == Register.LedControl && chip._pending < Pending.Lost) {
        weigh();
        scale();
        writeBlock(chip, Register.FirstPwm, scaled);
      }
    },
    _afterChange: function () {
      declareDemand(dimmer, amount, false);
    },
    _adjust: function () {
      if (gain !== undefined && scale()) chip._sendFrame();
    },
    _update: function () {
      store(chip, Register.LedControl, chip._settings[Register.LedControl]);
    },
  };
}

/** @internal */
export const DIMMING: Dimming = {
  _createStage: dimByDuty,
  _fullMilliamps: mostMilliamps,
  _smooth: uses.smoothing && smoothByDivisor,
};
