import { columnsOf, refuseLeds } from "../layout/arrange.js";
import type { Arrangeable } from "../layout/types.js";

/** @internal The width of a matrix or a matrix chip. Anything else is refused. */
export function widthOf(owner: string, leds: unknown): number {
  const columns = leds ? columnsOf(leds as Arrangeable) : 0;
  return columns || refuseLeds(owner, "leds", "a matrix chip or a matrix", leds);
}
