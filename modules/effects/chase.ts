import { checkBoolean, checkNumber, refuse } from "../../boards/check.js";
import { plan, play, surfaceOf, tableFor } from "../breath/index.js";
import type { Animation } from "../breath/index.js";
import { Fine, shaderOf } from "../core/gamma.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { checkCycle, cycleOn } from "./options.js";
import type { CycleOptions } from "./options.js";
import { inSteps } from "./steps.js";

export interface ChaseOptions extends CycleOptions {
  /** How many LEDs fade out behind each lit one; 0 by default. */
  tail?: number;
  /**
   * How many LEDs from one lit one to the next; by default `count`, so that one is lit. More than that leaves a gap
   * between passes. `period` is the time to move this far.
   */
  spacing?: number;
  /** Runs from the last channel to the first. */
  reverse?: boolean;
}

/** The offsets into the pattern must fit a paint key. */
const WIDEST_SPACING = 4096;

/** Runs a light along the LEDs. */
export function chase(leds: Leds, given?: ChaseOptions): Animation {
  const surface = surfaceOf(leds);
  const options = plan(surface, given, {
    period: 1000,
    tail: 0,
    spacing: undefined,
    reverse: false,
    min: 0,
    max: 255,
    repeat: Infinity,
    spread: undefined as ChaseOptions["spread"],
  });
  const name = surface._name;
  const duration = checkCycle(surface, options);
  const count = options.count;
  const spacing =
    options.spacing === undefined ? count : checkNumber(name, "spacing", options.spacing, 1, WIDEST_SPACING);
  const lit = checkNumber(name, "tail", options.tail, 0, spacing - 1) + 1;
  const reverse = checkBoolean(name, "reverse", options.reverse);
  const shade = shaderOf(surface._palette);
  const low = surface._palette._cells[options.min];

  /** The fine level of an LED that many behind a lit one. */
  function levelBehind(distance: number): number {
    const share = distance < lit ? (((lit - distance) * Fine.One) / lit) | 0 : 0;
    return (options.min << Fine.Bits) + (options.max - options.min) * share;
  }

  function levelAt(time: number): number {
    return levelBehind(time >= 0 && time < duration ? (((time % options.period) * spacing) / options.period) | 0 : lit);
  }

  if (uses.spread && options.spread !== undefined) {
    if (reverse) refuse(name, "reverse", "left out with a spread", reverse);
    // Each LED is passed once in a period, when its delay says.
    const spread = options as typeof options & Required<Pick<ChaseOptions, "spread">>;
    return play(surface, options, cycleOn(surface, spread, duration, levelAt));
  }

  // The pattern is drawn once, longer than the LEDs by one spacing, and each frame is a window of it.
  const table = tableFor(surface, spacing + count, count).fill(low);
  for (let distance = 0; distance < lit; distance++) {
    const cell = shade(levelBehind(distance));
    const start = (reverse ? count - 1 + distance : spacing - distance) % spacing;
    for (let i = start; i < spacing + count; i += spacing) table[i] = cell;
  }

  const effect = inSteps(options.period, duration, {
    _count: spacing,
    _table: table,
    _keyOf: function (step) {
      return step < spacing ? ~(reverse ? step : spacing - step) : low;
    },
    _levelOf: function (step, index) {
      const along = (reverse ? count - 1 - index : index) % spacing;
      return levelBehind(step < spacing ? (step + spacing - along) % spacing : lit);
    },
  });
  return play(surface, options, effect);
}
