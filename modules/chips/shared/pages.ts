// Selecting a page through the command lock.

import { checkedSender } from "../../../boards/runtime.js";
import type { Device } from "../../core/types.js";
import { Lock, Unpaged } from "./unpaged.js";
import { Bus } from "../../core/bus.js";

/**
 * Makes the function that selects a page. Where a lost byte goes unreported, the lock shows whether each step arrived: it
 * opens, then shuts by itself. That keeps data off the wrong page, and finds a missing chip.
 */
export function pageSelector(chip: Device): (page: number) => void {
  const step = checkedSender(chip, Unpaged.CommandLock);
  return function (page) {
    "ram";
    // The remainder is 0 for a lock that stayed shut, and for no answer.
    const lock = step(Unpaged.CommandLock, Lock.Open) % Bus.Nobody ? step(Unpaged.Command, page) : Bus.Nobody;
    if (lock == Lock.Open || lock == Bus.Nobody) throw "page not set";
  };
}

/** Pages may be selected in every frame, so this must not allocate. */
export function selectPage(chip: Device & { _select?: (page: number) => void }, page: number): void {
  (chip._select = chip._select || pageSelector(chip))(page);
}
