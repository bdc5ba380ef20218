// The chip can fade out and in at each change of frame. It ignores a change that comes while it fades in, so the next
// picture waits until the fade is over.

import { readOptions } from "../../../boards/check.js";
import { after } from "../../../boards/runtime.js";
import type { Timer } from "../../../boards/types.js";
import { keep, store } from "../../core/bus.js";
import { callSafely } from "../../core/callbacks.js";
import { Pending } from "../../core/types.js";
import type { Device, Leds } from "../../core/types.js";
import { byteOf } from "../shared/access.js";
import { snap } from "../shared/choices.js";
import { chip3731 } from "./features.js";
import { framesOf, showIn } from "./frames.js";
import { Register } from "./registers.js";

/** Milliseconds. */
export interface FrameFade {
  /** 26 to 3328, each twice the last; 208 by default. */
  fadeOut: number;
  /** The dark between: 3.5 to 448, each twice the last; 3.5 by default. */
  gap: number;
  /** As `fadeOut`. */
  fadeIn: number;
}

const enum Fade {
  Enable = 0x10,
  CodeMask = 0x07,
  OutShift = 4,
  Shortest = 26,
  Default = 208,
}

const SHORTEST_GAP = 3.5;
/** The chip's clock is allowed to be this much slower than it should. */
const MARGIN = 1.25;

function doublings(shortest: number): number[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map(function (code) {
    return shortest * (1 << code);
  });
}

function timesOf(chip: Device): FrameFade {
  const codes = byteOf(chip, Register.FadeTimes);
  return {
    fadeOut: Fade.Shortest << (codes >> Fade.OutShift),
    gap: doublings(SHORTEST_GAP)[byteOf(chip, Register.Fade) & Fade.CodeMask],
    fadeIn: Fade.Shortest << (codes & Fade.CodeMask),
  };
}

/** @internal How long a change of frame takes. */
export function fadeMilliseconds(chip: Device): number {
  const times = timesOf(chip);
  return byteOf(chip, Register.Fade) & Fade.Enable ? times.fadeOut + times.gap + times.fadeIn : 0;
}

/** Makes the function that shows the picture by a fade. */
function faderOf(chip: Device): () => void {
  const frames = framesOf(chip);
  let timer: Timer | undefined;
  let isWaiting = false;

  function sendWaiting(): void {
    try {
      if (frames._fade && !frames._takeOver) fade();
    } catch {
      // `show()` sends it again, and reports a failure as it does any.
      chip._pending |= Pending.Lost;
      chip.show();
    }
  }

  function onFaded(): void {
    timer = undefined;
    if (isWaiting) callSafely(sendWaiting);
  }

  function fade(): void {
    // Rewriting a chip changes no picture, and so calls for no fade.
    const isRewrite = chip._pending >= Pending.Lost;
    isWaiting = !!timer && !isRewrite;
    if (isRewrite) showIn(chip, frames._shown);
    else if (timer) timer._revive();
    else {
      showIn(chip, 1 - frames._shown);
      timer = after(fadeMilliseconds(chip) * MARGIN, onFaded);
    }
  }
  return fade;
}

/** Has the chip fade out and in at each new picture, and returns the times chosen; or, given `false`, no longer. */
export function setFrameFade(leds: Leds, options: false): undefined;
export function setFrameFade(leds: Leds, options?: Partial<FrameFade>): FrameFade;
export function setFrameFade(leds: Leds, given?: Partial<FrameFade> | false): FrameFade | undefined {
  const chip = chip3731(leds);
  const frames = framesOf(chip);
  if (given === false) {
    // A picture that was waiting goes with this setting's latch.
    if (frames._fade) frames._changes = chip.count;
    frames._fade = undefined;
    return void store(chip, Register.Fade, [0]);
  }
  const options = { fadeOut: Fade.Default, gap: SHORTEST_GAP, fadeIn: Fade.Default };
  if (given !== undefined) readOptions(chip._name, given, options);
  const fadeOut = snap(chip, "fadeOut", options.fadeOut, doublings(Fade.Shortest));
  const gap = snap(chip, "gap", options.gap, doublings(SHORTEST_GAP));
  const fadeIn = snap(chip, "fadeIn", options.fadeIn, doublings(Fade.Shortest));
  frames._fade = frames._fade || faderOf(chip);
  keep(chip, Register.Fade, [Fade.Enable | gap]);
  store(chip, Register.FadeTimes, [(fadeOut << Fade.OutShift) | fadeIn]);
  store(chip, Register.Fade, chip._settings[Register.Fade]);
  return timesOf(chip);
}
