import { types } from "node:util";
import { dotsOf, FONT_6X8 } from "../graphics/fonts.js";
import type { Point } from "../graphics/geometry.js";
import type { BoardValue, Realm } from "../realm.js";
import { numberOption } from "./arguments.js";

export interface Font {
  lineHeight: number;
  glyphOf(character: string): { dots: Point[]; width: number; height: number; advance: number };
}

export const DEFAULT_FONT: Font = {
  lineHeight: FONT_6X8.height,
  glyphOf: (character) => ({ ...FONT_6X8, dots: dotsOf(FONT_6X8, character), advance: FONT_6X8.width }),
};

/** Kaluma draws each byte of a character's UTF-8 as a glyph of its own, which is junk. Here each is a "#". */
export function linesOf(text: string): string[] {
  return text.replace(/[^\0-\x7f]/g, (character) => "#".repeat(Buffer.byteLength(character))).split("\n");
}

/** The set bits of a picture in which each row starts a new byte, the leftmost pixel in the highest bit. */
export function dotsIn(bytes: Uint8Array, width: number, height: number): Point[] {
  const rowBytes = Math.ceil(width / 8);
  const dots: Point[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if ((bytes[y * rowBytes + (x >> 3)] << (x & 7)) & 0x80) dots.push([x, y]);
  }
  return dots;
}

/** Reads what `setFont` takes. `glyphs`, if there are any, has a width, a height and an advance for each character. */
export function customFont(realm: Realm, given: BoardValue): Font {
  if (!types.isUint8Array(given.bitmap)) throw realm.error("font.bitmap must be Uint8Array.", "TypeError");
  const names = ["first", "width", "height", "advanceX", "advanceY"];
  const [first, width, height, advance, lineHeight] = names.map((name) => numberOption(given, name, 0));
  const bitmap = new Uint8Array(given.bitmap.buffer);
  const glyphs = types.isUint8Array(given.glyphs) && new Uint8Array(given.glyphs.buffer);
  return {
    lineHeight,
    glyphOf(character) {
      const index = character.charCodeAt(0) - first;
      const dots = index < 0 ? [] : dotsIn(bitmap.subarray(index * Math.ceil(width / 8) * height), width, height);
      if (!glyphs) return { dots, width, height, advance };
      const [ownWidth = 0, ownHeight = 0, ownAdvance = 0] = index < 0 ? [] : glyphs.subarray(3 * index);
      return { dots, width: ownWidth, height: ownHeight, advance: ownAdvance };
    },
  };
}

/** The size of a text, whatever the font's scale. */
export function measure(font: Font, text: string): { width: number; height: number } {
  const size = { width: 0, height: 0 };
  linesOf(text).forEach((row, rowIndex) => {
    let x = 0;
    for (const { width, height, advance } of [...row].map(font.glyphOf)) {
      size.width = Math.max(size.width, x + width);
      size.height = Math.max(size.height, rowIndex * font.lineHeight + height);
      x += advance;
    }
  });
  return size;
}
