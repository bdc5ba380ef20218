import { dotsOf, type Font as FixedFont, FONT_4X6, FONT_6X8 } from "../graphics/fonts.js";
import type { Point } from "../graphics/geometry.js";
import type { BoardValue, Realm } from "../realm.js";

export interface Font {
  name: string;
  height: number;
  glyphOf(character: string): { dots: Point[]; width: number };
}

function builtIn(name: string, font: FixedFont): Font {
  return { name, height: font.height, glyphOf: (character) => ({ dots: dotsOf(font, character), width: font.width }) };
}

export const FONTS: Record<string, Font> = { "4x6": builtIn("4x6", FONT_4X6), "6x8": builtIn("6x8", FONT_6X8) };

/** Reads what `setFontCustom` takes. The bits run down each column, and from one glyph straight on to the next. */
export function customFont(realm: Realm, bitmap: unknown, first: number, widths: BoardValue, height: number): Font {
  if (typeof bitmap !== "string") throw realm.error("Font bitmap must be a String");
  const isEven = typeof widths === "number";
  if (!isEven && typeof widths !== "string") throw realm.error("Font width must be a String or an integer");
  const widthAt = (index: number): number => (isEven ? widths : widths.charCodeAt(index) || 0);
  return {
    name: "Custom",
    height,
    glyphOf(character) {
      const index = character.charCodeAt(0) - first;
      if (index < 0) return { dots: [], width: isEven ? widths : 0 };
      let start = 0;
      for (let earlier = 0; earlier < index; earlier++) start += widthAt(earlier) * height;
      const dots: Point[] = [];
      for (let bit = 0; bit < widthAt(index) * height; bit++) {
        const at = start + bit;
        if ((bitmap.charCodeAt(at >> 3) << (at & 7)) & 0x80) dots.push([Math.floor(bit / height), bit % height]);
      }
      return { dots, width: widthAt(index) };
    },
  };
}
