import { beforeAll, describe, expect, it } from "vitest";
import { espruino, kaluma, result } from "./probes.js";

/** Draws on an 8 by 5 canvas, and gives its rows joined by spaces: "." for dark, or the pixel's value. */
function picture(machine, open, drawing) {
  const pixels = result(machine, `${open} ${drawing}; return read();`);
  return pixels
    .map((value) => value || ".")
    .join("")
    .match(/.{8}/g)
    .join(" ");
}

/** The columns and rows that hold any ink, as [left, top, right, bottom]. */
const INK_BOUNDS = `var box = [99, 99, -1, -1];
  for (var y = 0; y < g.getHeight(); y++) for (var x = 0; x < g.getWidth(); x++) if (g.getPixel(x, y))
    box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
  return box;`;

describe(`graphics on the ${kaluma.name}`, () => {
  const HOOK = "{ width: 2, height: 2, data: new Uint8Array([0xc0, 0x40]) }";
  const FONT = `{ bitmap: new Uint8Array([0xc0, 0x40, 0x80, 0x80]), glyphs: new Uint8Array([2, 2, 3, 1, 2, 2]),
    first: 97, last: 98, width: 2, height: 2, advanceX: 3, advanceY: 3 }`;
  const MODULE = 'var graphics = require("graphics");';
  const BUFFERED = `${MODULE} var g = new graphics.BufferedGraphicsContext(8, 5, { bpp: 16 });
    function read() { return g.buffer.filter(function (_, index) { return index & 1; }); }`;
  const CALLBACKS = `${MODULE} var pixels = new Uint8Array(40); function read() { return pixels; }
    var g = new graphics.GraphicsContext(8, 5, {
      setPixel: function (x, y, color) { pixels[8 * y + x] = color; },
      fillRect: function (x, y, w, h, color) { while (h--) pixels.fill(color, 8 * (y + h) + x, 8 * (y + h) + x + w); },
    });`;
  let machine;
  beforeAll(() => void (machine = kaluma.create()));

  describe.each([
    ["a buffer", BUFFERED],
    ["callbacks", CALLBACKS],
  ])("through %s", (_, open) => {
    it.each([
      ["g.setPixel(1, 0, 7); g.setPixel(8, 0, 7)", ".7...... ........ ........ ........ ........"],
      ["g.setRotation(1); g.setPixel(1, 0, 7)", "........ .......7 ........ ........ ........"],
      ["g.setColor(2); g.drawLine(0, 0, 7, 3)", "22...... ..22.... ....22.. ......22 ........"],
      ["g.drawRect(1, 1, 4, 3)", "........ .1111... .1..1... .1111... ........"],
      ["g.setFillColor(3); g.fillRect(6, 3, 5, 5)", "........ ........ ........ ......33 ......33"],
      ["g.drawCircle(3, 2, 2)", "..111... .1...1.. .1...1.. .1...1.. ..111..."],
      ["g.fillCircle(3, 2, 2)", "..111... .11111.. .11111.. .11111.. ..111..."],
      [`g.drawBitmap(1, 1, ${HOOK}, { color: 5 })`, "........ .55..... ..5..... ........ ........"],
      [`g.drawBitmap(0, 0, ${HOOK}, { scaleX: 2, flipY: true })`, "........ ..11.... 1111.... ........ ........"],
      [
        'g.fillScreen(1); g.drawBitmap(0, 0, { width: 3, height: 1, bpp: 16, data: "AAcACAAA" }, { transparent: 8 })',
        "71.11111 11111111 11111111 11111111 11111111",
      ],
      [`g.setFont(${FONT}); g.drawText(0, 0, "ab\\na")`, "11.1.... .1.1.... ........ 11...... .1......"],
      ["g.fillScreen(4); g.clearScreen()", "........ ........ ........ ........ ........"],
    ])("draws %s", (drawing, rows) => expect(picture(machine, open, drawing)).toBe(rows));
  });

  it("pushes a rectangle that is off the screen onto its edge, for callbacks only", () => {
    expect(picture(machine, CALLBACKS, "g.fillRect(-5, 0, 2, 2)")).toBe("1....... 1....... ........ ........ ........");
    expect(picture(machine, BUFFERED, "g.fillRect(-5, 0, 2, 2)")).toBe("........ ........ ........ ........ ........");
  });

  it("packs one bit a pixel in columns, and hands the buffer to display", () => {
    const program = `${MODULE} var shown, g = new graphics.BufferedGraphicsContext(2, 8, { display: function (b) { shown = b; } });
      g.setPixel(1, 2, 1); g.display(); return shown;`;
    expect(result(machine, program)).toEqual([0, 4]);
  });

  it("sets text in cells of 6 by 8", () => {
    const open = `${MODULE} var g = new graphics.BufferedGraphicsContext(24, 16, { bpp: 16 });`;
    expect(result(machine, `${open} return g.measureText("ab\\nc")`)).toEqual({ width: 12, height: 16 });
    expect(result(machine, `${open} g.setFont(${FONT}); return g.measureText("ab")`)).toEqual({ width: 4, height: 2 });
    expect(result(machine, `${open} g.drawText(1, 1, "HH"); ${INK_BOUNDS}`)).toEqual([1, 1, 11, 7]);
    expect(result(machine, `${open} g.setFontScale(2, 2); g.drawText(0, 0, "H"); ${INK_BOUNDS}`)).toEqual([
      0, 0, 9, 13,
    ]);
  });
});

describe(`graphics on the ${espruino.name}`, () => {
  const BUFFERED = "var g = Graphics.createArrayBuffer(8, 5, 8); function read() { return new Uint8Array(g.buffer); }";
  const CALLBACK = `var pixels = new Uint8Array(40); function read() { return pixels; }
    var g = Graphics.createCallback(8, 5, 8, function (x, y, color) { pixels[8 * y + x] = color; });`;
  let machine;
  beforeAll(() => void (machine = espruino.create()));

  describe.each([
    ["a buffer", BUFFERED],
    ["a callback", CALLBACK],
  ])("through %s", (_, open) => {
    it.each([
      ["g.setPixel(1, 0, 7).setPixel(8, 0)", ".7...... ........ ........ ........ ........"],
      ["g.setRotation(1).setPixel(1, 0)", "........ .......1 ........ ........ ........"],
      ["g.setRotation(0, true).setPixel(1, 0)", "......1. ........ ........ ........ ........"],
      ["g.moveTo(0, 0).lineTo(7, 3)", "11...... ..11.... ....11.. ......11 ........"],
      ["g.drawRect(1, 1, 4, 3)", "........ .1111... .1..1... .1111... ........"],
      ["g.fillRect(9, 9, 6, 3)", "........ ........ ........ ......11 ......11"],
      ["g.drawCircle(3, 2, 2)", "..111... .1...1.. .1...1.. .1...1.. ..111..."],
      ["g.fillCircle(3, 2, 2)", ".11111.. .11111.. .11111.. .11111.. .11111.."],
      [
        'g.setBgColor(2).drawImage(Graphics.createImage("\\nXX\\n X\\n"), 1, 1)',
        "........ .11..... .21..... ........ ........",
      ],
      [
        'g.drawImage({ width: 3, height: 1, bpp: 2, buffer: "l" }, 0, 0, { scale: 2 })',
        "112233.. 112233.. ........ ........ ........",
      ],
      ...Object.entries({
        "0, 0, { scale: 3 }": "11122223 11122223 11122223 44455556 44455556",
        "1, 1, { scale: 1.5 }": "........ ..1223.. ..1223.. ..4556.. ........",
        "0, 0, { scale: 0.5 }": ".2...... ........ ........ ........ ........",
        "-1, -1, { scale: 0.99999999 }": "56...... ........ ........ ........ ........",
      }).map(([how, rows]) => [`g.drawImage({ width: 3, height: 2, bpp: 4, buffer: atob("EjRW") }, ${how})`, rows]),
      ['g.fillRect(0, 0, 3, 0).drawImage(atob("AwGIBQcFAA=="), 0, 0)', "71.1.... ........ ........ ........ ........"],
      ['g.drawImage(atob("AgEIAQIDBA=="), 0, 0, { frame: 1 })', "34...... ........ ........ ........ ........"],
      [
        'g.setFontCustom("\\xb4", 97, "\\2\\1", 2).drawString("aba", 0, 0)',
        "11.11... .11.1... ........ ........ ........",
      ],
      [
        'g.setFontMine = function () { this.setFontCustom("\\xb4", 97, 2, 2); }; g.setFont("Mine", 2).drawString("a", 0, 0)',
        "1111.... 1111.... ..11.... ..11.... ........",
      ],
      ["g.drawEllipse(0, 0, 6, 4)", "..111... .1...1.. 1.....1. .1...1.. ..111..."],
      ["g.fillEllipse(0, 1, 6, 3)", "........ 1111111. 1111111. 1111111. ........"],
      ["g.drawPoly([0, 0, 4, 0, 4, 4], true)", "11111... .1..1... ..1.1... ...11... ....1..."],
      ["g.fillPoly([0, 0, 4, 0, 4, 4])", "1111.... .111.... ..11.... ...1.... ........"],
      [
        "g.setClipRect(1, 1, 3, 2).fillRect(0, 0, 7, 4).reset().setPixel(0, 0, 2)",
        "2....... .111.... .111.... ........ ........",
      ],
      ["g.setBgColor(2).clear()", "22222222 22222222 22222222 22222222 22222222"],
    ])("draws %s", (drawing, rows) => expect(picture(machine, `${open} g.setColor(1);`, drawing)).toBe(rows));
  });

  it.each([
    ["1, {}", [0x40, 0x80]],
    ["1, { msb: false }", [0x02, 0x01]],
    ["1, { zigzag: true }", [0x40, 0x01]],
    ["2, {}", [0x30, 0, 0xc0, 0]],
  ])("packs pixels with depth and options %s", (args, bytes) => {
    const program = `var g = Graphics.createArrayBuffer(8, 2, ${args}); g.setPixel(1, 0).setPixel(0, 1);`;
    expect(result(machine, `${program} return new Uint8Array(g.buffer)`)).toEqual(bytes);
  });

  it("scrolls whole rows, and sideways misses the last of them", () => {
    const open = `${BUFFERED} g.setColor(1).drawLine(2, 0, 2, 4);`;
    expect(picture(machine, open, "g.scroll(0, 2)")).toBe("........ ........ ..1..... ..1..... ..1.....");
    expect(picture(machine, open, "g.scroll(-1, 0)")).toBe(".1...... .1...... .1...... ..1..... ..1.....");
  });

  it("gives its picture as an image", () => {
    const open = "var g = Graphics.createArrayBuffer(2, 2, 8); g.setPixel(1, 1, 7);";
    expect(result(machine, `${open} return btoa(g.asImage("string"))`)).toBe("AgIIAAAABw==");
    const copy = "g.setPixel(0, 0, 3).drawImage(g.asImage({ x: 1, y: 1, w: 1, h: 1 }), 1, 0);";
    expect(result(machine, `${open} ${copy} return new Uint8Array(g.asImage().buffer)`)).toEqual([3, 7, 0, 7]);
  });

  it("has no greys in 8 bits: a colour is on or off", () => {
    const colors =
      '[g.toColor(0.4, 0.4, 0.4), g.toColor(0.6, 0.6, 0.6), g.toColor("#fff"), g.toColor(300), g.getColor()]';
    expect(result(machine, `${BUFFERED} return ${colors}`)).toEqual([0, -1, -1, 44, 255]);
  });

  it("sets text in cells of 4 by 6, or 6 by 8", () => {
    const open = "var g = Graphics.createArrayBuffer(16, 12, 8);";
    expect(result(machine, `${open} return [g.stringWidth("ab\\nc"), g.getFontHeight(), g.getFont()]`)).toEqual([
      8,
      6,
      "4x6",
    ]);
    expect(result(machine, `${open} g.drawString("HH", 1, 1); ${INK_BOUNDS}`)).toEqual([1, 1, 7, 5]);
    expect(result(machine, `${open} return [g.setFont("6x8:2").stringWidth("HH"), g.getFontHeight()]`)).toEqual([
      24, 16,
    ]);
    expect(result(machine, `${open} g.setFontAlign(0, 0).drawString("H", 8, 6); ${INK_BOUNDS}`)).toEqual([6, 3, 8, 7]);
    expect(result(machine, `${open} g.drawString("H", 15, 0); ${INK_BOUNDS}`)).toEqual([99, 99, -1, -1]);
  });
});
