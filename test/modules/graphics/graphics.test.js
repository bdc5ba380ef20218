import { describe, expect, it } from "vitest";
import { dutyOf, machines, times } from "../../support/rig.js";
import { expectPlays, expectQuiet, expectRefusals, manyChips } from "../../support/animations.js";

const IMPORTS = { layout: ["matrix"], graphics: ["graphics", "scrollText"] };

describe.each(machines)("on $name", (target) => {
  const kaluma = target.runtime === "kaluma";
  const start = (options) =>
    manyChips(
      target,
      [
        { name: "grid", model: "3736", options },
        { name: "small", model: "3235a" },
      ],
      IMPORTS,
    );

  /** The text as this machine's own library draws it, row by row, and how wide and high its font makes it. */
  function render(t, text) {
    t.run(
      kaluma
        ? `var paper = new (require("graphics").BufferedGraphicsContext)(24, 8, { bpp: 16 });
           paper.setFontColor(1); paper.drawText(0, 0, "${text}")`
        : `var paper = Graphics.createArrayBuffer(24, 8, 8); paper.setColor(1); paper.drawString("${text}", 0, 0)`,
    );
    t.run("var ink = []; for (var at = 0; at < 192; at++) ink.push(paper.getPixel(at % 24, (at / 24) | 0))");
    const ink = t.get("ink");
    return {
      rows: times(8, (y) => ink.slice(y * 24, y * 24 + 24)),
      width: text.length * (kaluma ? 6 : 4),
      height: kaluma ? 7 : 5,
    };
  }

  it("draws levels on a 3736 with the runtime's graphics, under each name for show", async () => {
    const t = await start({ gamma: 2.2 });
    t.run(
      "var screen = graphics(grid); screen.drawLine(0, 11, 7, 11); screen.setPixel(2, 1, 128); screen.setPixel(8, 0, 9)",
    );
    expect(t.get("[screen.getWidth(), screen.getHeight()]")).toEqual([8, 12]);
    expect(t.bus.log).toEqual([]);
    ["show", "flip", "display"].forEach((name, i) => {
      t.run(`screen.setPixel(0, 0, ${200 + i}); screen.${name}()`);
      const levels = times(96, (channel) => (channel >= 88 ? 255 : ({ 0: 200 + i, 10: 128 }[channel] ?? 0)));
      expect(t.chip.duties()).toEqual(levels.map((level) => dutyOf(level)));
    });
  });

  it("draws on a matrix of any chip", async () => {
    const t = await start();
    t.run(`var screen = graphics(matrix(small, { columns: 7, flipX: true }));
      screen.setColor(50); screen.drawLine(0, 0, 3, 3); screen.show()`);
    expect(t.chips[1].duties()).toEqual(times(28, (i) => ([6, 12, 18, 24].includes(i) ? 50 : 0)));
  });

  it("scrolls every column of the text across a turned matrix, centred, and ends dark", async () => {
    const t = await start();
    const { rows, width, height } = render(t, "Hi!");
    const steps = 12 + width;
    const model = (time, channel) => {
      const [x, y] = [channel >> 3, 7 - (channel & 7)];
      const step = Math.floor(time / 50);
      return step < steps ? 90 * (rows[y - ((8 - height) >> 1)]?.[x - 12 + step] ?? 0) : 0;
    };
    t.run("var wide = matrix(grid, { rotate: 90 }), ends = 0");
    const source = 'scrollText(wide, "Hi!", { speed: 20, level: 90, repeat: 1, onDone: function () { ends++; } })';
    expect(rows.flat().filter(Boolean).length).toBeGreaterThan(12);
    expectPlays(t, source, () => t.chip.duties(), model, steps * 50 + 60);
    expect(t.bus.log).toHaveLength(steps + 1);
    expect(t.get("ends")).toBe(1);
    expectQuiet(t);
  });

  it("scrolls round again on a bare chip, at the row asked for", async () => {
    const t = await start();
    const { rows, width } = render(t, "E");
    const model = (time, i) => 255 * (rows[(i >> 3) - 4]?.[(i & 7) - 8 + (Math.floor(time / 40) % (8 + width))] ?? 0);
    expectPlays(t, 'scrollText(grid, "E", { speed: 25, y: 4 })', () => t.chip.duties(), model, 900);
  });

  it("refuses bad input by name", async () => {
    expectRefusals(await start(), {
      "graphics()": "graphics: leds must be a matrix chip or a matrix",
      'scrollText(small, "Hi")': "scrollText: leds must be a matrix chip or a matrix, not IS31FL3235A",
      "scrollText(grid, null)": "text must be a number, or a string",
      'scrollText(grid, "Hi", { speed: 0 })': "speed must be",
      'scrollText(grid, "Hi", { y: 13 })': "y must be",
      'scrollText(grid, "Hi", { first: 8 })': "first and count must be left out",
      'scrollText(grid, "Hi", { level: "x" })': "level must be",
    });
  });
});
