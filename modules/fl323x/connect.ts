import { refuse } from "../../boards/check.js";
import { isSilent, receive } from "../../boards/runtime.js";
import type { Cells, NativeI2C } from "../../boards/types.js";
import { trigger, writeBlock } from "../core/bus.js";
import { open } from "../core/open.js";
import { Bus } from "../core/types.js";
import type { Chip, ConnectOptions, Device } from "../core/types.js";
import { Address, Control, Register, Size } from "./registers.js";

export interface PwmConnectOptions extends ConnectOptions {
  /** The PWM resolution; 8 by default. More bits mean finer steps and a lower PWM frequency. */
  pwmBits?: 8 | 10 | 12 | 16;
}

/** @internal `resolution` is the control register's PMS field, in its place. */
export function defaultSettings(resolution: number): Chip["_settings"] {
  return {
    [Register.Control]: [resolution | Control.Awake],
    [Register.Scaling]: (new Uint8Array(Size.ScalingBytes) as unknown as Cells).fill(255),
    [Register.GlobalCurrent]: [255],
  };
}

function reset(leds: Device): void {
  trigger(leds, Register.Reset);
  // Where no transfer ever fails, a missing chip shows only in reading as all ones.
  if (isSilent(leds._i2c) && receive(leds, Register.Control, 1)[0] == Bus.Nobody) throw "reads as ffh";
}

function latch(leds: Device, end?: number): void {
  // A run that reaches the last channel carries the latch with it.
  if (end != leds.count) trigger(leds, Register.Update);
}

/** @internal Describes either chip. `cells` has room for the PWM registers and one cell more, for the latch. */
export function describe(name: string, cells: Cells, i2c: NativeI2C, given: PwmConnectOptions | undefined): Device {
  const count = cells.length - 1;
  const bits = given && given.pwmBits !== undefined ? given.pwmBits : 8;
  const code = given ? [8, 10, 12, 16].indexOf(bits) : 0;
  if (given && (code < 0 || bits !== +bits)) refuse(name, "pwmBits", "8, 10, 12 or 16", bits);
  const chip: Chip = {
    _name: name,
    _address: Address.Lowest,
    _straps: Address.Straps,
    count: count,
    maxPwm: (1 << bits) - 1,
    _cells: cells.subarray(0, count),
    _bytes: new Uint8Array(cells.buffer, 0, Size.PwmBytes + 1) as unknown as Cells,
    _firstPwm: Register.FirstPwm,
    _size: Size.PwmBytes / count,
    _padding: code ? 0 : 1,
    _control: Register.Control,
    _settings: defaultSettings(code << Control.ResolutionShift),
    _reset: reset,
    _write: writeBlock,
    _latch: latch,
  };
  return open(chip, i2c, given, { pwmBits: bits } as ConnectOptions);
}
