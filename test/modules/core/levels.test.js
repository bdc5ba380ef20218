import { describe, expect, it } from "vitest";
import { expectRefusals, manyChips, oneChip, setupsFor } from "../../support/animations.js";
import { machines, times } from "../../support/rig.js";

const IMPORTS = {
  breath: ["breathe", "fade"],
  effects: ["candle", "chase"],
  graphics: ["scrollText"],
  layout: ["matrix", "reversed", "strip"],
  rgb: ["rgb", "tint", "fadeColor", "rainbow"],
};
const CHIPS = [
  { name: "grid", model: "3736" },
  { name: "small", model: "3238", options: { gamma: 2.2 } },
];
const ALL =
  "function all(leds) { var levels = []; for (var i = 0; i < leds.count; i++) levels.push(leds.get(i)); return levels; }";

describe.each(machines)("get, on $name", (target) => {
  it.each(setupsFor(target))("returns what was set on the $name, though levels share a duty", async (setup) => {
    const t = await oneChip(target, setup, {}, 2.2);
    t.run(
      `${ALL} leds.fill(3); leds.set(0, 1); leds.write([2, 254, 300, -1, 7.6], 1); leds.write(new Uint8Array([5]), 7)`,
    );
    expect(t.get("all(leds)")).toEqual([1, 2, 254, 255, 0, 8, 3, 5, ...times(setup.count - 8, 3)]);
    t.run(`leds.write(new Uint8Array(leds.count).fill(4)); leds.setPwm(1, leds.maxPwm); leds.setPwm(2, 0);
      leds.setPwm(3, leds.maxPwm >> 1)`);
    expect(t.get("all(leds)").slice(0, 5)).toEqual([4, 255, 0, 186, 4]);
    expect(t.bus.log).toEqual([]);
  });

  it("agrees through every layout", async () => {
    const t = await manyChips(target, CHIPS, IMPORTS);
    t.run(`var row = reversed(strip([grid, small])), pixels = rgb(small, { order: "grb" }), orange = tint(pixels, 0xff8000);
      row.set(0, 3); matrix(grid, { flipX: true }).setPixel(0, 0, 77); pixels.set(0, 0x010203); orange.set(1, 9); orange.fill(6, 2, 1)`);
    expect(t.get("[small.get(17), grid.get(7), row.get(106), small.get(0), pixels.get(0)]")).toEqual([
      3, 77, 77, 2, 0x010203,
    ]);
    expect(t.get("[orange.get(1), orange.get(2)]")).toEqual([9, 6]);
  });

  it.each([
    "breathe(grid, { period: 900 })",
    "breathe(grid, { period: 900, spread: 20 })",
    "breathe(grid, { period: 950, spread: 33 })",
    "breathe(grid, { period: 900, spread: 333 })",
    "breathe(grid, { period: 900, spread: 30, repeat: 3 })",
    "(grid.write([9, 99, 199]), fade(grid, 255, 900))",
    "chase(reversed(grid), { tail: 5 })",
    "candle(grid, { count: 9 })",
    'scrollText(grid, "HH", { speed: 30 })',
    "rainbow(rgb(grid))",
    "breathe(tint(rgb(grid), 0xff8000), { period: 900, spread: 20 })",
  ])("gives what %s last drew, also once it has stopped", async (source) => {
    const t = await manyChips(target, CHIPS, IMPORTS);
    t.run(`${ALL} var handle = ${source}`);
    t.advance(300);
    t.run("handle.stop()");
    t.advance(200);
    const duties = t.chips[0].duties();
    expect(Math.max(...duties)).toBeGreaterThan(50);
    expect(Math.max(...t.get("all(grid)").map((level, i) => Math.abs(level - duties[i])))).toBeLessThanOrEqual(
      source.includes("fade") ? 2 : 1,
    );
  });

  it("gives the very level or colour at which a fade ended", async () => {
    const t = await manyChips(target, CHIPS, IMPORTS);
    t.run("var pixels = rgb(small); fade(small, 3, 50, { first: 9 }); fadeColor(pixels, 0x0102fe, 50, { count: 2 })");
    t.advance(200);
    expect(t.get("[small.get(9), pixels.get(1)]")).toEqual([3, 0x0102fe]);
  });

  it("is not moved by a fade that is stopped before its first frame", async () => {
    const t = await manyChips(target, CHIPS, IMPORTS);
    t.run("small.fill(40); fade(small, 255, 0).stop()");
    t.advance(100);
    expect(t.get("small.get(0)")).toBe(40);
  });

  it("refuses a bad channel, and shows a string as one", async () => {
    const t = await manyChips(target, CHIPS, IMPORTS);
    expectRefusals(t, {
      "small.get(18)": "channel must be an integer from 0 to 17, not 18",
      "reversed(small).get(0.5)": "channel must be an integer from 0 to 17, not 0.5",
      "rgb(small).get(6)": "pixel must be an integer from 0 to 5, not 6",
      'small.get("1")': 'channel must be an integer from 0 to 17, not "1"',
      'small.set(0, "128")': 'level must be a finite number, not "128"',
      'small.write([1, "128"])': 'level must be a finite number, not "128"',
      "small.fill([128])": "level must be a finite number, not [128]",
      'fade(small, 9, "100")': 'not "100"',
      "fade([small], 9, 100)": "leds must be from connect, not [",
    });
  });
});
