// Getting auto breath's settings into the chip, in the order that it needs and no more often than that.

import { isSilent, receive } from "../../boards/runtime.js";
import { trigger, writeBlock } from "../core/bus.js";
import { byteOf } from "../features/settings.js";
import type { Matrix } from "./features.js";
import { selectPage } from "./pages.js";
import { Configuration, Page, Register, Value } from "./registers.js";

/** The datasheet's Figure 16, which starts all three modes afresh. */
function startTimers(chip: Matrix, timers: ArrayLike<number>): void {
  const configuration = byteOf(chip, Register.Configuration);
  selectPage(chip, Page.Function);
  if (isSilent(chip._i2c)) {
    // `restore()` leaves running timers alone, so it would not make up for a byte lost without a word.
    writeBlock(chip, Register.BreathTimers & 0xff, timers);
    trigger(chip, Register.TimeUpdate & 0xff);
  }
  writeBlock(chip, Register.BreathTimers & 0xff, timers);
  writeBlock(chip, Register.Configuration & 0xff, [configuration & ~Configuration.BreathEnable]);
  writeBlock(chip, Register.Configuration & 0xff, [configuration]);
  trigger(chip, Register.TimeUpdate & 0xff);
  selectPage(chip, Page.Pwm);
}

/**
 * `restore()` must not restart a breath that is running well, yet the timers cannot be read. The command lock can, and
 * only a reset, a loss of power or a page select shuts it: so it is left open as a sign that the chip has its timers.
 */
function guardTimers(chip: Matrix): void {
  const write = chip._write;
  const unlock = [Value.Unlock];
  let nested = false;

  function paging(transfers: () => void): void {
    if (nested) return transfers();
    if (receive(chip, Register.CommandLock, 1)[0] != Value.Unlock) chip._timersStale = true;
    nested = true;
    try {
      transfers();
    } finally {
      nested = false;
    }
    writeBlock(chip, Register.CommandLock, unlock);
  }

  chip._paging = paging;
  chip._write = function (_, register, data) {
    paging(function () {
      if (register != Register.BreathTimers) return write(chip, register, data);
      if (!chip._timersStale) return;
      startTimers(chip, data);
      if (chip._onRestart) chip._onRestart();
      chip._timersStale = false;
    });
  };
}

/** @internal Has the next write of the timers, and any after a loss of power, start them; and no other. */
export function timersChanged(chip: Matrix): void {
  if (!chip._paging) guardTimers(chip);
  chip._timersStale = true;
}
