import { checkFunction, checkNumber } from "../../../boards/check.js";
import { after } from "../../../boards/runtime.js";
import { backOff, mustSkip } from "../../core/backoff.js";
import { restore } from "../../core/bus.js";
import { report } from "../../core/callbacks.js";
import type { Leds } from "../../core/types.js";
import { chipOf } from "./family.js";

/** Something that goes on in the background. */
export interface Stoppable {
  stop(): void;
}

/**
 * Calls `restore()` every so often, to recover from a brown-out or a lost byte that no error reveals. A failure goes to
 * `onError`, or is printed, once until the chip answers again.
 */
export function autoRefresh(leds: Leds, milliseconds: number, onError?: (error: Error) => void): Stoppable {
  const chip = chipOf(leds);
  if (onError !== undefined) checkFunction(chip._name, "onError", onError);
  let timer = after(checkNumber(chip._name, "milliseconds", milliseconds, 1, 1e9, true), refresh);
  let isFailing = false;
  let isStopped = false;

  function refresh(): void {
    try {
      if (!mustSkip(chip)) {
        restore(chip);
        isFailing = false;
      }
    } catch (error) {
      backOff(chip, error);
      if (!isFailing) report(error, onError);
      isFailing = true;
    }
    // Counting from the end of one to the start of the next means that they never pile up.
    if (!isStopped) timer = after(milliseconds, refresh);
  }

  return {
    stop: function () {
      isStopped = true;
      timer._cancel();
    },
  };
}
