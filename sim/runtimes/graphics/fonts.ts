import type { Point } from "./geometry.js";

/** A fixed-width font. The glyphs are this project's own: only the cell sizes are those of the runtimes' fonts. */
export interface Font {
  /** The cell, with the gap to the next character and the next line. */
  width: number;
  height: number;
  /** One word to a character from "!" on, one base-32 digit to a row, the leftmost pixel in the highest bit. */
  glyphs: string[];
}

const FIRST_GLYPH = "!".charCodeAt(0);

export const FONT_4X6: Font = {
  width: 4,
  height: 6,
  glyphs: `22202 55000 57575 36236 41241 25253 22000 12221 42224 05250 02720 000024 00700 00002 11244
    25552 26227 61247 61216 55711 74616 34652 71222 25252 25316 02020 020024 12421 07070 42124 61202 25743
    25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 55655 44447 57755 65555 75557 65644 25563
    65655 34216 72222 55557 55552 55775 55255 55222 71247 32223 44211 62226 25000 000007 42000
    03553 46556 03443 13553 02563 12722 035316 44655 20222 101152 45665 62223 07755 06555 02552 065564 035531
    05644 03616 27221 05553 05552 05577 05225 055316 07247 32623 22222 62326 03600`.split(/\s+/),
};

export const FONT_6X8: Font = {
  width: 6,
  height: 8,
  glyphs: `4444404 aa00000 0avava0 4fke5u4 pq248bj 8kk8lid 4400000 2444442 8444448 0a4v4a0 044v440 00000448 000v000
    0000004 11248gg ehhlhhe 4c4444e eh168gv u11e11u iiiv222 vggu11u egguhhe v122444 ehhehhe ehhf11e 0040040
    00400448 0248420 00v0v00 0842480 eh16404 ehnlnge ehhvhhh uhhuhhu fgggggf uhhhhhu vgguggv vgguggg fggjhhf
    hhhvhhh v44444v 1111hhe hhisihh ggggggv hrllhhh hpplljh ehhhhhe uhhuggg ehhhlid uhhuihh fgge11u v444444
    hhhhhhe hhhhaa4 hhhllrh hha4ahh hha4444 v1248gv 6444446 gg84211 c44444c 4ah0000 0000000v 8400000
    00e1fhf gguhhhu 00fgggf 11fhhhf 00ehvgf 68u8888 00fhhf1e gguhhhh 40c444e 206222ic gghisih c444446 00ullll
    00uhhhh 00ehhhe 00uhhhug 00fhhhf1 00noggg 00fge1u 88u8886 00hhhhf 00hhaa4 00hhlla 00ha4ah 00hhhf1e 00v248v
    6448446 4444444 c44244c 008l200`.split(/\s+/),
};

/** The inked pixels of a character's cell. Characters beyond ASCII are blank. */
export function dotsOf(font: Font, character: string): Point[] {
  const glyph = font.glyphs[character.charCodeAt(0) - FIRST_GLYPH] ?? "";
  const dots: Point[] = [];
  for (let y = 0; y < font.height; y++) {
    const row = parseInt(glyph[y] ?? "0", 32) << 1;
    for (let x = 0; x < font.width; x++) if ((row >> (font.width - 1 - x)) & 1) dots.push([x, y]);
  }
  return dots;
}
