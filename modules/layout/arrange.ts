import { refuse, refuseAs } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import type { Playable } from "../breath/types.js";
import type { Device, Surface } from "../core/types.js";
import type { Arrangeable } from "./types.js";
import { createView } from "./view.js";

/** @internal Refuses what is no `leds` at all, or one of the wrong kind, by its name if it has one. */
export function refuseLeds(owner: string, name: string, allowed: string, given: unknown): never {
  const known = given && (given as Surface)._name;
  return known ? refuseAs(owner, name, allowed, known) : refuse(owner, name, allowed, given);
}

/** @internal Refuses anything but a chip or a layout of chips. */
export function checkPlain(owner: string, part: unknown): Surface {
  const leds = part as Playable;
  return leds && leds._palette && !leds._play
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

/** @internal How many LEDs make a row, on a matrix or a matrix chip. */
export function columnsOf(leds: Arrangeable): number | undefined {
  const kind = (leds as Device)._kind;
  return kind ? kind._columns : leds._columns;
}

/** @internal Joins `parts` end to end. With `order`, LED `i` is LED `order[i]` of that, or a gap. */
export function arrange(name: string, parts: Arrangeable[], order?: Cells): Arrangeable {
  if (parts[0]._arrange) return parts[0]._arrange(name, parts, order);
  const plain = parts.map(function (part) {
    return checkPlain(name, part);
  });
  return createView(name, plain, order);
}
