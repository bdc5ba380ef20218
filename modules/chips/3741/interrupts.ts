import type { Pin } from "../../../boards/types.js";
import type { Leds } from "../../core/types.js";
import { maskInterrupts, takeInterrupts, watchIntb } from "../shared/interrupts.js";
import type { InterruptCallback, InterruptMask, InterruptStatus } from "../shared/interrupts.js";
import type { Stoppable } from "../shared/refresh.js";
import { Interrupt } from "../shared/unpaged.js";
import { chip3741 } from "./features.js";

const AUTO_CLEAR = 0x10;

/** Chooses what pulls INTB low. */
export function setInterrupts(leds: Leds, mask: Omit<InterruptMask, "breath">): void {
  maskInterrupts(chip3741(leds), mask, { open: Interrupt.Open, short: Interrupt.Short, autoClear: AUTO_CLEAR });
}

/** Returns the interrupt status and clears it, which lets INTB rise. */
export function readInterrupts(leds: Leds): InterruptStatus {
  return takeInterrupts(chip3741(leds));
}

/**
 * Reads the status each time INTB, wired to `intb`, falls. `callback` gets `null` and what has happened; or an error,
 * once until the chip answers again.
 */
export function watchInterrupts(leds: Leds, intb: Pin, callback: InterruptCallback): Stoppable {
  return watchIntb(chip3741(leds), intb, callback);
}
