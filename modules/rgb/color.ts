import { refuse } from "../../boards/check.js";
import { checkLevel } from "../core/picture.js";
import type { Counted } from "../core/picture.js";
import * as uses from "../core/uses.js";
import { colorNames } from "./names.js";

/** `0xff8000`, `"#ff8000"`, `"#f80"`, `"orange"` or `[255, 128, 0]`. Each of the three parts is a perceived level. */
export type Color = number | string | ArrayLike<number>;

const FORMS_WITH_NAMES = 'like 0xff8000, "#ff8000", "#f80", "orange" or [255, 128, 0]';
/** The build leaves the names out of a sketch that spells none. */
const FORMS = 'like 0xff8000, "#f80", [255, 128, 0] or, for a name, colorNames[name] from is31fl/rgb';

const HEX_DIGITS = "0123456789abcdef";

/** The colour that a string spells or names, or -1. */
function valueOfText(text: string): number {
  let value = text.charAt(0) == "#" && (text.length == 4 || text.length == 7) ? 0 : -1;
  for (let i = 1; value >= 0 && i < text.length; i++) {
    const digit = HEX_DIGITS.indexOf(text.charAt(i).toLowerCase());
    value = digit < 0 ? -1 : text.length == 4 ? value * 256 + digit * 17 : value * 16 + digit;
  }
  const named = uses.colorNames && value < 0 && (colorNames as Record<string, unknown>)[text.toLowerCase()];
  return uses.colorNames && typeof named == "number" ? named : value;
}

/** @internal Returns a colour's red, green and blue levels. */
export function checkColor(leds: Counted, color: Color): number[] {
  const value = (typeof color == "string" ? valueOfText(color) : color) as number;
  if (value === (value & 0xffffff)) return [value >> 16, (value >> 8) & 255, value & 255];
  const levels = value as unknown as number[];
  return levels && levels.length == 3
    ? [checkLevel(leds, "red", levels[0]), checkLevel(leds, "green", levels[1]), checkLevel(leds, "blue", levels[2])]
    : refuse(leds._name, "color", uses.colorNames ? FORMS_WITH_NAMES : FORMS, color);
}
