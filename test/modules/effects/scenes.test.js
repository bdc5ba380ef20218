import { describe, expect, it } from "vitest";
import { expectQuiet, expectRefusals, film, levelsOf, oneChip, setupsFor } from "../../support/animations.js";
import { machines, times } from "../../support/rig.js";

const imports = { effects: ["fire", "meter", "twinkle"], layout: ["reversed"] };
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rowOf = (picture, y) => picture.slice(8 * y, 8 * y + 8);
const columnOf = (picture, x) => times(12, (y) => picture[8 * y + x]);

describe.each(machines)("on $name", (target) => {
  const start = (setup = { model: "3736" }) => oneChip(target, setup, imports);

  describe.each(setupsFor(target))("the $name", (setup) => {
    it.each(["twinkle(leds, { min: 9, duration: 500 })", "fire(reversed(leds), { duration: 500 })"])(
      "plays %s, tells its levels, and ends at rest",
      async (source) => {
        const t = await start(setup);
        t.run(`var run = ${source}`);
        t.advance(300);
        t.run("run.pause()");
        t.advance(60);
        const levels = levelsOf(t.chip, setup.maxPwm);
        const told = t.get(
          "(function () { for (var all = [], i = 0; i < leds.count; i++) all[i] = leds.get(i); return all; })()",
        );
        expect(new Set(levels).size).toBeGreaterThan(2);
        expect(Math.max(...told.map((level, i) => Math.abs(level - levels[i])))).toBeLessThanOrEqual(1);
        t.run("run.resume()");
        t.advance(400);
        expect(new Set(levelsOf(t.chip, setup.maxPwm))).toEqual(new Set([source.includes("min") ? 9 : 0]));
      },
    );
  });

  it.each([0.1, 0.25, 1])("a twinkle has %d of the LEDs lit, each rising and falling smoothly", async (density) => {
    const t = await start();
    t.run(`twinkle(leds, { density: ${density}, period: 400, max: 200 })`);
    const pictures = film(t, () => t.chip.duties(), 100).slice(2);
    expect(mean(pictures.flat().map((duty) => +(duty > 0))) / density).toBeCloseTo(0.95, 0.5);
    expect(Math.max(...pictures.flat())).toBe(200);
    const steps = pictures
      .slice(1)
      .flatMap((picture, i) => picture.map((duty, led) => Math.abs(duty - pictures[i][led])));
    expect(Math.max(...steps)).toBeLessThanOrEqual(target.real ? 60 : 40);
  });

  it("a fire is hottest at the bottom, reaches its height, and its flames rise", async () => {
    const t = await start();
    t.run("fire(leds, { height: 0.75 })");
    // One picture for each step, whenever the frames fall.
    const pictures = film(t, () => t.chip.duties(), 100)
      .filter((picture, i, all) => `${picture}` !== `${all[i - 1]}`)
      .slice(1);
    const heats = times(12, (y) => mean(pictures.flatMap((picture) => rowOf(picture, y))));
    expect(heats).toEqual(heats.toSorted((a, b) => a - b));
    expect([heats[2], heats[4] > 0, heats[11] > 150]).toEqual([0, true, true]);
    /** How much the cooling from one row to another varies, if the upper is looked at that many steps later. */
    const mismatch = (later) => {
      const drops = pictures.slice(2, -2).map((picture, i) => picture[88] - pictures[i + 2 + later][80]);
      return mean(drops.map((drop) => Math.abs(drop - mean(drops))));
    };
    expect(mismatch(1)).toBeLessThan(mismatch(-1) * 0.8);
  });

  it("a fire burns along a line from its first channel, or from its last", async () => {
    const t = await start({ model: "3237" });
    t.run("fire(leds, { count: 18, height: 0.5 }); fire(leds, { first: 18, height: 0.5, reverse: true })");
    t.advance(200);
    expect([0, 12, 23, 35].map((channel) => t.chip.duty(channel) > 0)).toEqual([true, false, false, true]);
  });

  describe("a meter", () => {
    it("shows a bar with a partly lit end, and a peak that stays, falls and is gone", async () => {
      const t = await start({ model: "3237" });
      const bar = () => t.chip.duties().slice(0, 10);
      t.run("var vu = meter(leds, { count: 10, hold: 400, fall: 2000 }); vu.set(0.9); vu.set(0.25)");
      t.advance(300);
      expect(bar()).toEqual([255, 255, 128, 0, 0, 0, 0, 0, 255, 0]);
      t.advance(720);
      expect(bar()).toEqual([255, 255, 128, 0, 0, 255, 0, 0, 0, 0]);
      t.run("vu.set(-1)");
      t.advance(1500);
      expect(bar()).toEqual(times(10, 0));
      expectQuiet(t);
      t.run("vu.set(7)");
      t.advance(60);
      expect([bar(), t.get("leds.get(9)")]).toEqual([times(10, 255), 255]);
    });

    it("stands bars up a matrix, with levels that rise from the foot", async () => {
      const t = await start();
      t.run("var vu = meter(leds, { bars: 4, foot: 35, hold: 0, fall: 0 }); vu.set(0.25, 1); vu.set(1, 3)");
      t.advance(100);
      const picture = t.chip.duties();
      expect(columnOf(picture, 2)).toEqual([...times(9, 0), 75, 55, 35]);
      expect(rowOf(picture, 11)).toEqual([0, 0, 35, 35, 0, 0, 35, 35]);
      expect(rowOf(picture, 0)).toEqual([0, 0, 0, 0, 0, 0, 255, 255]);
    });

    it("runs bars backwards along a line", async () => {
      const t = await start({ model: "3237" });
      t.run("var vu = meter(leds, { first: 2, count: 8, bars: 2, reverse: true }); vu.set(0.5); vu.set(0.25, 1)");
      t.advance(100);
      expect(t.chip.duties().slice(2, 10)).toEqual([0, 0, 255, 255, 0, 0, 0, 255]);
    });
  });

  it("all refuse bad input by name", async () => {
    const t = await start();
    t.run("var vu = meter(leds)");
    t.advance(100);
    expectRefusals(t, {
      "twinkle(leds, { density: 0 })": "density must be from 0.02 to 1, not 0",
      "twinkle(leds, { min: 9, max: 8 })": "max must be",
      "fire(leds, { height: 2 })": "height must be from 0.1 to 1, not 2",
      "fire(leds, { cooling: 2 })": "option must be one of",
      "meter(leds, { bars: 3 })": "bars must be a divisor of 8, not 3",
      'vu.set("1")': 'share must be a finite number, not "1"',
      "vu.set(Infinity)": "share must be a finite number",
      "vu.set(1, 1)": "bar must be an integer from 0 to 0, not 1",
    });
  });
});
