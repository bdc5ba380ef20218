// Starting an animation.

import { checkCallbacks, readOptions, refuse } from "../../boards/check.js";
import { claim } from "../core/claims.js";
import { chipsOf } from "../core/every-chip.js";
import { shaderOf } from "../core/gamma.js";
import { checkRange } from "../core/picture.js";
import type { Counted } from "../core/picture.js";
import type { Leds, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { spansOf } from "./draw.js";
import { startTrack } from "./track.js";
import type { AnimationHandle, Effect, Plan, Playable, Unison } from "./types.js";

/** @internal Refuses anything but a chip, a layout or a tint. */
export function surfaceOf(leds: Leds): Playable {
  const surface = leds as Playable;
  if (!surface || !surface._palette) refuse("is31fl", "leds", "from connect", leds);
  if (uses.smoothing && surface._refresh) surface._refresh();
  return surface;
}

/** @internal Reads an animation's options: its own, which `defaults` lists, and those that all share. */
export function plan<Options extends object>(leds: Counted, given: unknown, defaults: Options): Options & Plan {
  const options = defaults as Options & Partial<Plan>;
  options.onError = undefined;
  options.onDone = undefined;
  options.count = undefined;
  options.first = 0;
  if (given !== undefined) readOptions(leds._name, given, options);
  options.count = uses.range ? checkRange(leds, options.first, options.count, 1) - options.first : leds.count;
  if (uses.callbacks) checkCallbacks(leds._name, options);
  return options as Options & Plan;
}

/** @internal The effect in which all LEDs have the one fine level that `levelAt` gives. */
export function inUnison(leds: Surface, duration: number, levelAt: (milliseconds: number) => number): Unison {
  const shade = shaderOf(leds._palette);
  return {
    _duration: duration,
    _pattern: 1,
    _levelAt: levelAt,
    _keyAt: function (time) {
      "ram";
      return shade(levelAt(time));
    },
  };
}

/** @internal Plays an effect on the planned channels, which it takes from whoever has them. */
export function play(leds: Playable, options: Plan, effect: Effect): AnimationHandle {
  if (leds._play) return leds._play(options, effect);
  const spans = spansOf(leds, options.first, options.first + options.count);
  const track = startTrack(effect, options, chipsOf(leds), spans);
  if (uses.rivals) claim(track, spans);
  return track._handle;
}
