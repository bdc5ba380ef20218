// Getting auto breath's settings into the chip, in the order that it needs and no more often than that.

import { isSilent, receive } from "../../../boards/runtime.js";
import { trigger, writeBlock } from "../../core/bus.js";
import type { Device } from "../../core/types.js";
import { byteOf } from "../shared/access.js";
import { selectPage } from "../shared/pages.js";
import { writeUnguarded } from "./pages.js";
import type { Paged, PageGuard } from "./pages.js";
import { Lock, Unpaged } from "../shared/unpaged.js";
import { Configuration, Page, Register } from "./registers.js";

/** @internal */
export interface TimerGuard extends PageGuard {
  /** Whether the chip may lack the breath timers. The next write of them starts them only if so. */
  _isStale: boolean;
  /** Called when it has got them. */
  _onRestart?: () => void;
}

/** The datasheet's Figure 16, which starts all three modes afresh. */
function startTimers(chip: Device, timers: ArrayLike<number>): void {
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
function createGuard(chip: Device): TimerGuard {
  const unlock = [Lock.Open];
  const guard: TimerGuard = { _isStale: false, _around: around, _write: write };

  function around(transfers: () => void): void {
    if (receive(chip, Unpaged.CommandLock, 1)[0] != Lock.Open) guard._isStale = true;
    transfers();
    writeBlock(chip, Unpaged.CommandLock, unlock);
  }

  function write(_: Device, register: number, data: ArrayLike<number>): void {
    around(function () {
      if (register != Register.BreathTimers) return writeUnguarded(chip, register, data);
      if (!guard._isStale) return;
      startTimers(chip, data);
      if (guard._onRestart) guard._onRestart();
      guard._isStale = false;
    });
  }

  return guard;
}

/** @internal The chip's guard, which it has from the first call on. */
export function timerGuardOf(chip: Paged): TimerGuard {
  chip._pageGuard = chip._pageGuard || createGuard(chip);
  return chip._pageGuard as TimerGuard;
}
