import { send, sender } from "../../../boards/runtime.js";
import type { NativeI2C } from "../../../boards/types.js";
import { trigger, writeBlock } from "../../core/bus.js";
import { connectChip } from "../../core/connect.js";
import type { ConnectOptions, Leds } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import type { DimmableKind } from "../shared/dimmer.js";
import { Family } from "../shared/family.js";
import { DIMMING } from "./dimming.js";
import { Address, LedControl, Register, Size } from "./registers.js";

const IS31FL3235A: DimmableKind = {
  _name: "IS31FL3235A",
  _family: Family.Is3235A,
  _channels: Size.Channels,
  _lowestAddress: Address.Lowest,
  _straps: Address.Straps,

  _Cells: Uint8Array,
  _frameBytes: Size.Channels,
  // 21h to 24h are undefined, so the latch cannot share a transfer with the frame.
  _frameSender: function (chip) {
    const sendDuties = sender(chip, Register.FirstPwm, chip._bytes);
    const sendLatch = sender(chip, Register.Update, new Uint8Array(1));
    return function () {
      sendDuties();
      sendLatch();
    };
  },
  _sendRun: function (chip, first, end) {
    send(chip, Register.FirstPwm + first, chip._bytes, first, end);
  },
  _latch: function (chip) {
    trigger(chip, Register.Update);
  },

  _control: Register.Shutdown,
  _defaults: function () {
    return { [Register.Shutdown]: [1], [Register.LedControl]: new Uint8Array(Size.Channels).fill(LedControl.On) };
  },
  _reset: function (chip) {
    trigger(chip, Register.Reset);
  },
  _write: writeBlock,
  _dimming: uses.dimmer && DIMMING,
};

/** Resets an IS31FL3235A and leaves it awake, dark and at full current. Channel 0 is OUT1. */
export function connect(i2c: NativeI2C, options?: ConnectOptions): Leds {
  return connectChip(IS31FL3235A, 255, i2c, options, {});
}
