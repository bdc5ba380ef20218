import { refuse } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import type { Playable } from "../breath/types.js";
import { refuseLeds } from "../core/picture.js";
import type { Surface } from "../core/types.js";
import { withMethods } from "./methods.js";
import type { Arrangeable } from "./types.js";
import { join } from "./wiring.js";

/** @internal Refuses anything but a chip or a layout of chips. */
export function checkPlain(owner: string, part: unknown): Surface {
  const leds = part as Playable;
  return leds && (leds._curve || leds._spansOf) && !leds._coloring
    ? leds
    : refuseLeds(owner, "leds", "a chip, strip, matrix or selection", leds);
}

/** @internal The same, but takes RGB pixels too. */
export function checkPart(owner: string, part: unknown): Arrangeable {
  return part && (part as Arrangeable)._arrange ? (part as Arrangeable) : checkPlain(owner, part);
}

/** @internal */
export function checkParts(owner: string, parts: unknown): Arrangeable[] {
  if (!Array.isArray(parts) || !parts.length) refuse(owner, "parts", "an array of leds", parts);
  const checked = [];
  for (let i = 0; i < parts.length; i++) checked.push(checkPart(owner, parts[i]));
  return checked;
}

/**
 * @internal Joins `parts` end to end. With `order`, LED `i` is LED `order[i]` of that, or a gap.
 * @uses joining
 */
export function arrange(name: string, parts: Arrangeable[], order?: Cells): Arrangeable {
  if (parts[0]._arrange) return parts[0]._arrange(name, parts, order);
  const plain = parts.map(function (part) {
    return checkPlain(name, part);
  });
  return withMethods(join(name, plain, order));
}
