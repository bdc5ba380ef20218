import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { versionsOf } from "../../../build/clips/module.js";
import { expectPlays, expectQuiet, expectRefusals, manyChips } from "../../support/animations.js";
import { dutyOf, machines, times } from "../../support/rig.js";

const IMPORTS = { clips: ["playClip", "drawClip"], layout: ["matrix"], rgb: ["rgb", "tint"], layers: ["layer"] };
const partsOf = (color) => [color >> 16, (color >> 8) & 255, color & 255];
const grey = (level) => level * 0x10101;

/** A clip with `colorAt(x, y, frame)` in each place, and a frame for each of `delays`. */
function reelOf(width, height, delays, colorAt, repeat = 1) {
  const frames = delays.map((milliseconds, frame) => {
    const pixels = new Uint32Array(times(width * height, (i) => colorAt(i % width, Math.floor(i / width), frame)));
    return { width, height, pixels, milliseconds };
  });
  const at = (x, y, frame) => (x >= 0 && x < width && y >= 0 && y < height ? colorAt(x, y, frame) : 0);
  return { frames, repeat, at };
}

/** A clip for each depth: it has about this many colours. */
const DEPTHS = [3, 13, 200, 600].map((colors) => ({
  colors,
  colorAt: (x, y, frame) => (((x + 19 * y + 247 * frame) % colors) * 0x61b7) & 0xffffff,
}));
const brightnessOf = (color) => Math.round(partsOf(color).reduce((sum, x, i) => sum + x * [0.299, 0.587, 0.114][i], 0));

describe.each(machines)("on $name", (target) => {
  const machinesByChip = new Map();

  /** The tests share a machine, as firmware is slow to start. Each takes all the LEDs. */
  async function start(model = "3736", options = {}) {
    if (!machinesByChip.has(model)) {
      machinesByChip.set(model, await manyChips(target, [{ name: "grid", model, options }], IMPORTS));
    }
    const t = machinesByChip.get(model);
    const load = (reel, version = "whole") => {
      t.run(`var reel = ${versionsOf(reel, {}, target.runtime)[version].code}`);
      return reel;
    };
    return { ...t, load };
  }

  const VERSIONS = [...DEPTHS.map((depth) => ({ ...depth, version: "whole" })), { ...DEPTHS[3], version: "plain" }];

  it.each(VERSIONS)(
    "places and crops the $version clip of $colors colours, as brightness on plain LEDs",
    async ({ colorAt, version }) => {
      const t = await start();
      const { at } = t.load(reelOf(19, 13, [10, 10, 10], colorAt), version);
      for (const [options, left, top] of [
        ["{}", -6, -1],
        ["{ x: 3, y: -9 }", 3, -9],
        ["{ x: -17, y: 5 }", -17, 5],
        ["{ x: 8 }", 8, -1],
      ]) {
        const expected = (frame) => times(96, (i) => brightnessOf(at((i & 7) - left, (i >> 3) - top, frame)));
        t.run(`playClip(grid, reel, ${options})`);
        t.advance(120);
        expect(t.chip.duties(), options).toEqual(expected(2));
        expect(t.get("grid.get(11)")).toBe(expected(2)[11]);
        t.run(`grid.fill(0); drawClip(grid, reel, ${left}, ${top}, 1); grid.show()`);
        expect(t.chip.duties(), `drawn at ${options}`).toEqual(expected(1));
      }
    },
  );

  it("shows any frame of a clip of any size, wherever it is put", async () => {
    const t = await start();
    const between = (min, max) => fc.integer({ min, max });
    const clips = fc.tuple(between(1, 45), between(1, 20), between(1, 3), fc.constantFrom(...DEPTHS));
    const check = ([width, height, frames, { colorAt }], across, down) => {
      // The last of three frames is the first again.
      const { at } = t.load(reelOf(width, height, times(frames, 10), (x, y, frame) => colorAt(x, y, frame % 2)));
      const [left, top] = [Math.round(across * (width + 8)) - width, Math.round(down * (height + 12)) - height];
      const expected = times(96, (i) => brightnessOf(at((i & 7) - left, (i >> 3) - top, (frames - 1) % 2)));
      t.run(`playClip(grid, reel, { x: ${left}, y: ${top} })`);
      t.advance(100);
      expect(t.chip.duties()).toEqual(expected);
      t.run(`grid.fill(0); drawClip(grid, reel, ${left}, ${top}, ${frames - 1}); grid.show()`);
      expect(t.chip.duties()).toEqual(expected);
    };
    const share = between(0, 20).map((twentieths) => twentieths / 20);
    const examples = DEPTHS.map((depth) => [[8, 12, 1, depth], 0.5, 0.5]);
    fc.assert(fc.property(clips, share, share, check), { seed: 21, numRuns: 40, examples });
  });

  it.each(DEPTHS)("shows a clip of $colors colours on 13 by 9 pixels, through gamma", async ({ colorAt }) => {
    const t = await start("3741", { gamma: 2.2 });
    const { at } = t.load(reelOf(13, 14, times(4, 10), colorAt));
    const colors = times(117, (i) => at(i % 13, Math.floor(i / 13) + 3, 3));
    t.run("var pixels = pixels || matrix(rgb(grid), { columns: 13 }); playClip(pixels, reel)");
    t.advance(150);
    expect(t.chip.duties()).toEqual(colors.flatMap(partsOf).map((level) => dutyOf(level)));
    expect(t.get("pixels.get(40)")).toBe(colors[40]);
  });

  it("keeps each frame's own time, repeats as its file says, and ends on its last frame", async () => {
    const t = await start();
    const levels = [10, 20, 10, 40];
    t.load(reelOf(8, 12, [200, 60, 100, 120], (_x, _y, frame) => grey(levels[frame]), 2));
    const model = (time) => levels[time >= 960 ? 3 : [200, 260, 360, 480].findIndex((end) => time % 480 < end)];
    t.bus.clearLog();
    const source = "var ends = 0; playClip(grid, reel, { onDone: function () { ends++; } })";
    expectPlays(t, source, () => t.chip.duties(), model, 1050);
    expect([t.bus.log.length, t.get("ends")]).toEqual([8, 1]);
    expectQuiet(t);
  });

  it("takes a period and a number of rounds in place of its file's", async () => {
    const t = await start();
    t.load(reelOf(8, 12, [10, 10], (_x, _y, frame) => grey(frame ? 9 : 90)));
    const model = (time) => (time < 600 && time % 200 < 100 ? 90 : 9);
    expectPlays(t, "playClip(grid, reel, { period: 200, repeat: 3 })", () => t.chip.duties(), model, 750);
  });

  it("plays greys on pixels, in one row if they have none, and in the colour of a tint", async () => {
    const t = await start();
    t.load(reelOf(2, 1, [10], (x) => grey(x ? 255 : 7)));
    t.run("playClip(rgb(grid), reel)");
    t.advance(100);
    expect(t.chip.duties()).toEqual([...times(45, 0), 7, 7, 7, 255, 255, 255, ...times(45, 0)]);
    t.run("playClip(tint(rgb(grid), 0xff0000), reel, { x: 0 })");
    t.advance(100);
    expect(t.chip.duties()).toEqual([7, 0, 0, 255, ...times(92, 0)]);
  });

  it("draws a frame over what is there, at the nearest whole place", async () => {
    const t = await start();
    t.load(reelOf(3, 1, [10], (x) => [0x010203, 0, 0x0000ff][x]));
    t.run("var line = rgb(grid); line.fill(0x090909); drawClip(line, reel, 0.6, -0.4); line.show()");
    expect(t.chip.duties().slice(0, 15)).toEqual([9, 9, 9, 1, 2, 3, 9, 9, 9, 0, 0, 255, 9, 9, 9]);
  });

  it("is see-through on a layer where it is dark", async () => {
    const t = await start();
    t.load(reelOf(3, 1, [10], (x) => [0x010203, 0, 0x0000ff][x]));
    t.run(`var line = rgb(grid), over = layer(line, { blend: "cover" });
      line.fill(0x090909); playClip(over, reel, { x: 0 })`);
    t.advance(100);
    expect(t.chip.duties().slice(0, 12)).toEqual([1, 2, 3, 9, 9, 9, 0, 0, 255, 9, 9, 9]);
    t.run("over.remove()");
  });

  it("refuses bad input by name", async () => {
    const t = await start();
    t.load(reelOf(1, 1, [10, 10], () => 1));
    expectRefusals(t, {
      "playClip(undefined, reel)": "leds must be from connect",
      'playClip(grid, "heart.gif")': 'clip must be an imported picture or .clip.ts file, not "heart.gif"',
      "playClip(grid, reel, { x: 0.5 })": "x must be an integer",
      "playClip(grid, reel, { repeat: 0 })": "repeat must be",
      "playClip(grid, reel, { first: 8 })": "first and count must be left out",
      "drawClip(null, reel, 0, 0)": "drawClip: leds must be",
      "drawClip(grid, reel, 0)": "y must be a finite number",
      "drawClip(grid, reel, 0, 0, 2)": "frame must be an integer from 0 to 1, not 2",
    });
  });
});
