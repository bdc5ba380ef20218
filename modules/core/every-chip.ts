import { backOff, mustSkip } from "./backoff.js";
import type { Device, Surface } from "./types.js";

export function chipsOf(leds: Surface): Device[] {
  return leds._chips || [leds as Device];
}

function shut(): boolean {
  return true;
}

/**
 * Does `action` to every chip, and then throws the first failure. Once a bus has timed out, its other chips only note
 * what is asked of them, so that the sketch is held up once and not once for each.
 */
export function onEveryChip(chips: Device[], action: (chip: Device) => void): void {
  "ram";
  let failure: unknown;
  for (let i = 0; i < chips.length; i++) {
    const chip = chips[i];
    const isSpared = failure && !chip._gate && mustSkip(chip);
    if (isSpared) chip._gate = shut;
    try {
      action(chip);
    } catch (error) {
      backOff(chip, error);
      failure = failure || error;
    }
    if (isSpared) chip._gate = undefined;
  }
  if (failure) throw failure;
}
