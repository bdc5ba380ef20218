import { isSilent } from "../../../boards/runtime.js";
import type { NativeI2C } from "../../../boards/types.js";
import { writeBlock } from "../../core/bus.js";
import { connectChip } from "../../core/connect.js";
import { Pending } from "../../core/types.js";
import type { ConnectOptions, Device, Leds } from "../../core/types.js";
import * as uses from "../../core/uses.js";
import { receiveFlags } from "../shared/access.js";
import type { DimmableKind } from "../shared/dimmer.js";
import { Family } from "../shared/family.js";
import type { Switchable } from "../shared/pins.js";
import { DIMMING } from "./dimming.js";
import { flip, framesOf, isDeaf, latch, noteRun, selectPage, Stale } from "./frames.js";
import type { Framed } from "./frames.js";
import { Address, Page, Register, Size } from "./registers.js";

const ALL_ON = 0xff;

function writeFunctions(chip: Device, register: number, data: ArrayLike<number>): void {
  if (isDeaf(chip)) return;
  selectPage(chip, Page.Function);
  writeBlock(chip, register & 0xff, data);
}

function frameSender(chip: Framed & Switchable): () => void {
  const duties = new Int32Array(framesOf(chip)._duties.buffer);
  const drawn = new Int32Array(chip._bytes.buffer, 0, Size.Channels / 4);
  chip._beforeSdbLow = beforeSdbLow.bind(0, chip);
  return function () {
    "ram";
    // Espruino copies an element at a time, whatever its size.
    duties.set(drawn);
    flip(chip);
  };
}

/** The bits wait for the next flip, as if for a latch. */
function write(chip: Device, register: number, data: ArrayLike<number>): void {
  const isWaking = register == Register.Shutdown && data[0];
  // After a loss of power the frames hold garbage, which would flash.
  if (isWaking && chip._pending >= Pending.Lost) chip._sendFrame();
  // A chip that wakes may lose some of its frames' bytes.
  if (isWaking || register == Register.Bits) framesOf(chip)._stale = Stale.Both;
  if (register != Register.Bits) writeFunctions(chip, register, data);
}

/** The chip has no reset, so each function register is cleared, from the one that shuts it down. */
function reset(chip: Device): void {
  writeFunctions(chip, Register.Shutdown, [0, 0, 0]);
  writeFunctions(chip, Register.Mode, new Uint8Array(Register.State - Register.Mode));
  writeFunctions(chip, Register.FadeTimes, [0, 0]);
  framesOf(chip)._shown = 0;
  // Where no transfer ever fails, a missing chip shows only in reading as all ones.
  if (isSilent(chip._i2c) && !isDeaf(chip)) receiveFlags(chip, Register.Shutdown & 0xff);
}

/** A chip that is awake when SDB rises shows its old picture, so it is shut down first. */
function beforeSdbLow(chip: Device): void {
  try {
    writeFunctions(chip, Register.Shutdown, [0]);
  } catch {
    chip._pending |= Pending.Lost;
  }
}

const IS31FL3731: DimmableKind = {
  _name: "IS31FL3731",
  _family: Family.Is3731,
  _channels: Size.Channels,
  _columns: Size.Columns,
  _lowestAddress: Address.Lowest,
  _straps: Address.Straps,

  _Cells: Uint8Array,
  _frameBytes: Size.Channels,
  _frameSender: frameSender,
  _sendRun: noteRun,
  _latch: latch,

  _control: Register.Shutdown,
  _defaults: function () {
    return {
      [Register.Bits]: new Uint8Array(2 * Size.BitBytes).fill(ALL_ON, 0, Size.BitBytes),
      [Register.Shutdown]: [1],
    };
  },
  _reset: reset,
  _write: write,
  _dimming: uses.dimmer && DIMMING,
};

/**
 * Clears an IS31FL3731, and leaves it awake and dark. Its channel is `16 * row + column`, where columns 8 to 15 are matrix B.
 * @channels 144
 */
export function connect(i2c: NativeI2C, options?: ConnectOptions): Leds {
  return connectChip(IS31FL3731, 255, i2c, options, {});
}
