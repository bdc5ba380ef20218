import { checkBoolean, checkNumber, refuse } from "../../boards/check.js";
import { plan, play, surfaceOf } from "../breath/play.js";
import { inSteps } from "../breath/steps.js";
import type { Steps } from "../breath/steps.js";
import { writeBlank } from "../breath/table.js";
import type { Animation } from "../breath/index.js";
import { Fine } from "../core/gamma.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { checkCycle, cycleOn } from "./options.js";
import type { CycleOptions } from "./options.js";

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

/** The pattern has a place for each LED of this. */
const WIDEST_SPACING = 4096;

/**
 * Runs a light along the LEDs.
 * @endless
 */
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
  const period = options.period;
  // From dark, by way of the tail's end, to the lit LED.
  const levels = new Uint32Array(lit + 1);
  for (let i = lit + 1; i--;) {
    levels[i] = (options.min << Fine.Bits) + (options.max - options.min) * (((i * Fine.One) / lit) | 0);
  }

  if (uses.spread && options.spread !== undefined) {
    if (reverse) refuse(name, "reverse", "left out with a spread", reverse);
    // Each LED is passed once in a period, when its delay says.
    const spread = options as typeof options & Required<Pick<ChaseOptions, "spread">>;
    const effect = cycleOn(surface, spread, duration, [(period * lit) / spacing, period], function (time) {
      "ram";
      return levels[Math.max(0, lit - ((((time % period) * spacing) / period) | 0))];
    });
    return play(surface, options, effect);
  }

  const steps: Steps = {
    _count: spacing,
    _start: 0,
    _stride: reverse ? 1 : spacing - 1,
    _fineLevels: levels,
    _size: spacing + count,
    _writeTo: function (cells, entries) {
      writeBlank(cells, entries);
      for (let behind = 0; behind < lit; behind++) {
        const start = (reverse ? count - 1 + behind : spacing - behind) % spacing;
        for (let i = start; i < spacing + count; i += spacing) cells[i] = entries[lit - behind];
      }
    },
  };
  return play(surface, options, inSteps(period, duration, steps));
}
