import { partSender, receive, send, sender } from "../../../boards/runtime.js";
import type { NativeI2C } from "../../../boards/types.js";
import { connectChip } from "../../core/connect.js";
import type { ConnectOptions, Leds } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import type { DimmableKind } from "../shared/dimmer.js";
import { Family } from "../shared/family.js";
import { DIMMING } from "./dimming.js";
import { selectPage, writePaged } from "./pages.js";
import { Address, Configuration, Page, Register, Size, Value } from "./registers.js";

const IS31FL3736: DimmableKind = {
  _name: "IS31FL3736",
  _family: Family.Is3736,
  _channels: Size.Channels,
  _columns: Size.Columns,
  _lowestAddress: Address.Lowest,
  _straps: Address.Straps,

  // LEDs are at the even addresses, so 16-bit cells put each duty in its place with a harmless 0 after it.
  _Cells: Uint16Array,
  _frameBytes: Size.PwmBytes,
  _frameSender: function (chip) {
    return sender(chip, Register.FirstPwm, chip._bytes);
  },
  _sendRun: function (chip, first, end) {
    send(chip, Register.FirstPwm + 2 * first, chip._bytes, 2 * first, 2 * end - 1);
  },
  _runSender: function (chip, first, end) {
    return partSender(chip, Register.FirstPwm + 2 * first, chip._bytes.subarray(2 * first, 2 * end - 1));
  },

  _control: Register.Configuration,
  _defaults: function () {
    return {
      [Register.OnOff]: new Uint8Array(Size.OnOffBytes).fill(Value.AllOn),
      [Register.Configuration]: [Configuration.Awake],
      [Register.GlobalCurrent]: [Value.FullCurrent],
      [Register.DeGhost]: [Value.DeGhost32k, Value.DeGhost32k],
    };
  },
  _reset: function (chip) {
    selectPage(chip, Page.Function);
    receive(chip, Register.Reset & 0xff, 1);
  },
  _write: writePaged,
  _dimming: uses.dimmer && DIMMING,
};

/** Resets an IS31FL3736 and leaves it awake, dark and at full current. Its channel `8 * sw + cs` counts both from 0. */
export function connect(i2c: NativeI2C, options?: ConnectOptions): Leds {
  return connectChip(IS31FL3736, 255, i2c, options, {});
}
