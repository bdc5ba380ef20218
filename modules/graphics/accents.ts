import type { Font } from "../../boards/types.js";
import { ACCENTS } from "./characters.js";
import type { PlainText } from "./characters.js";

/**
 * Three pixels wide, a digit to a row: grave, acute, circumflex, tilde, diaeresis, ring, caron, macron, breve, dot, double
 * acute; cedilla and ogonek; a stroke; nothing, for an i with no dot; and the degree sign.
 */
const SHAPES = "42 12 25 36 05 77 52 07 57 02 55 26 21 124 00 252";
const WIDTH = 3;

/** Where each kind begins among the shapes. */
const enum Kind {
  Below = 11,
  Through = 13,
  Dotless = 14,
  Degree = 15,
}

/** @internal A pixel to light or, for the dot of an i, to put out. Its place is from the text's top left corner. */
export interface Dot {
  _x: number;
  _y: number;
  _isLit: boolean;
}

/** @internal Text for the runtime to draw, and the dots that go on top. */
export interface Lettering {
  _letters: string;
  _dots: Dot[];
}

function isTall(letter: string): boolean {
  return /[A-Zbdfhklt]/.test(letter);
}

/** The row, from the top of the line, at which an accent begins. There are `room` rows above the line. */
function rowOf(kind: number, letter: string, font: Font, room: number): number {
  if (kind == Kind.Degree) return 0;
  if (kind == Kind.Through) return font._height - font._smallHeight + 1;
  if (kind >= Kind.Below && kind != Kind.Dotless) return font._height;
  // A row is left free between the accent and its letter, if there is room for that.
  return Math.max(-room, (isTall(letter) ? 0 : font._height - font._smallHeight) - 3);
}

/** @internal Lays out text whose top is `room` rows from that of the matrix. */
export function letteringOf(text: PlainText, font: Font, room: number): Lettering {
  const lettering: Lettering = { _letters: text._accents ? "" : text._letters, _dots: [] };
  const shapes = SHAPES.split(" ");
  let left = (font._advance - 1 - WIDTH) >> 1;
  let top = 0;

  function addShape(shape: string, row: number, isLit: boolean): void {
    for (let i = 0; i < shape.length * WIDTH; i++) {
      const y = Math.floor(i / WIDTH);
      if (+shape.charAt(y) & (4 >> (i % WIDTH)))
        lettering._dots.push({ _x: left + (i % WIDTH), _y: top + row + y, _isLit: isLit });
    }
  }

  for (let i = 0; i < text._accents.length; i++) {
    const kind = ACCENTS.indexOf(text._accents.charAt(i));
    let letter = text._letters.charAt(i);
    // With no room above a capital, the small letter keeps its accent.
    if (kind >= 0 && kind < Kind.Below && room + top < 2) letter = letter.toLowerCase();
    if (kind >= 0 && (kind < Kind.Below || kind == Kind.Dotless) && /[ij]/.test(letter)) addShape("7", 0, false);
    if (kind >= 0) addShape(shapes[kind], rowOf(kind, letter, font, room + top), true);
    lettering._letters += letter;
    left += font._advance;
    if (letter == "\n") {
      left %= font._advance;
      top += font._height + 1;
    }
  }
  return lettering;
}
