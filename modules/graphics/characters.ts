// Both runtimes' fonts have ASCII alone. Other text is turned into that, and accents for accents.ts to draw on it.

import { refuseAs } from "../../boards/check.js";

/** @internal ASCII, and for each of its characters the accent that it has, or a space. */
export interface PlainText {
  _letters: string;
  _accents: string;
}

/** @internal The codes of the accents, in the order of their shapes in accents.ts. */
export const ACCENTS = "0123456789abcdDf";

const DEGREE_SIGN = 0xb0;
const FIRST_ACCENTED = 0xc0;

// Each character from U+00C0 to U+017E: its plain letter, and its accent or, if it is two letters in one, the second.
const LETTERS =
  "AAAAAAACEEEEIIIIDNOOOOO?OUUUUY?saaaaaaaceeeeiiii?nooooo?ouuuuy?y" +
  "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKk?LlLlLl?" +
  "?LlNnNnNn???OoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz";
const SECONDS =
  "012345Eb01240124d301234?d01241?s012345eb01240124?301234?d01241?4" +
  "7788cc1122996666dd778899cc66228899bb22dd337788cc9DJj22bb?11bb66?" +
  "?dd11bb66???7788aaEe11bb661122bb66bb66dd33778855aacc22224119966";

/** How many bytes follow this first byte of a character in UTF-8. */
function followersOf(byte: number): number {
  return byte < 0xc2 || byte > 0xf4 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
}

/** Espruino's strings hold bytes: UTF-8 or, where that does not fit, Latin-1. Kaluma's hold UTF-16. */
function codePointsOf(text: string): number[] {
  const points = [];
  for (let i = 0; i < text.length; i++) {
    const first = text.charCodeAt(i);
    const followers = followersOf(first);
    let point = first & (0x3f >> followers);
    let read = 0;
    while (read < followers && text.charCodeAt(i + read + 1) >> 6 == 2)
      point = (point << 6) | (text.charCodeAt(i + ++read) & 0x3f);
    if (followers && read == followers) {
      points.push(point);
      i += followers;
    } else if (first >> 10 == 0x36) {
      // The first half of a surrogate pair.
      points.push(0x10000 + ((first & 0x3ff) << 10) + (text.charCodeAt(++i) & 0x3ff));
    } else points.push(first);
  }
  return points;
}

/** @internal Refuses a character that cannot be drawn. */
export function plainTextOf(owner: string, text: string): PlainText {
  const plain = { _letters: "", _accents: "" };
  function add(letter: string, accent: string): void {
    plain._letters += letter;
    plain._accents += accent;
  }
  // On Espruino a loop over long text takes a second.
  if (!/[^ -~]/.test(text)) return { _letters: text, _accents: "" };
  codePointsOf(text).forEach(function (point) {
    const letter = point >= FIRST_ACCENTED && LETTERS.charAt(point - FIRST_ACCENTED);
    const second = letter && SECONDS.charAt(point - FIRST_ACCENTED);
    if (point == 10 || (point >= 32 && point < 127)) add(String.fromCharCode(point), " ");
    else if (point == DEGREE_SIGN) add(" ", "f");
    else if (!letter || letter == "?") {
      const name = "U+" + ("000" + point.toString(16).toUpperCase()).slice(point > 0xffff ? 3 : -4);
      refuseAs(owner, "each character", "ASCII, an accented Latin letter or the degree sign", name);
    } else if (ACCENTS.indexOf(second as string) < 0) add(letter + second, "  ");
    else add(letter, second as string);
  });
  return plain;
}
