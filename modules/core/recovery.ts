// `connect`'s `onError`: failures are reported and not thrown, and a timer keeps trying until the chip answers.

import { checkFunction } from "../../boards/check.js";
import { after } from "../../boards/runtime.js";
import type { Timer } from "../../boards/types.js";
import { backOff, mustSkip } from "./backoff.js";
import { report } from "./callbacks.js";
import { Pending } from "./types.js";
import type { Device } from "./types.js";

const RETRY_MILLISECONDS = 50;

export function keepTrying(chip: Device, onError: (error: Error) => void): void {
  checkFunction(chip._name, "onError", onError);
  let timer: Timer | undefined;
  let isAbsent = false;

  function retryLater(): void {
    if (timer) timer._revive();
    else timer = after(RETRY_MILLISECONDS, retry);
  }

  function retry(): void {
    timer = undefined;
    chip.show();
  }

  chip._onFailure = function (error) {
    const isNews = !isAbsent;
    isAbsent = true;
    backOff(chip, error);
    retryLater();
    if (isNews) report(error, onError);
  };

  chip._gate = function () {
    if (chip._pending < Pending.Lost) isAbsent = false;
    if (!mustSkip(chip)) return false;
    retryLater();
    return true;
  };
}
