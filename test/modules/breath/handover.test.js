import { describe, expect, it } from "vitest";
import { expectQuiet, levelsOf, manyChips, oneChip, setupsFor } from "../../support/animations.js";
import { machines } from "../../support/rig.js";

const IMPORTS = {
  breath: ["breathe", "fade"],
  effects: ["animate", "blink", "chase", "sequence"],
  layout: ["strip", "reversed"],
  rgb: ["rgb", "tint", "fadeColor"],
};
const TWO_CHIPS = [
  { name: "a", model: "3238" },
  { name: "b", model: "3235a" },
];

describe.each(machines)("on $name", (target) => {
  describe.each(setupsFor(target))("on the $name", (setup) => {
    // A fade that starts afresh all the time closes in on its target as e^(-time / duration).
    it.each(target.real ? [50] : [5, 20, 50, 170])(
      "a fade restarted every %i ms arrives, up and down",
      async (every) => {
        const t = await oneChip(target, setup, { breath: ["fade"] }, 2.2);
        const duration = target.real ? 200 : 1000;
        t.run(`var goal = 255; setInterval(function () { fade(leds, goal, ${duration}); }, ${every})`);
        t.advance(every + duration);
        expect(t.get("leds.get(3)")).toBeGreaterThan(135);
        // Espruino takes about that long to start each, so its console answers late.
        if (!target.real || target.runtime === "kaluma") expect(t.get("leds.get(3)")).toBeLessThan(205);
        t.advance(14 * duration);
        expect(t.chip.duty(3)).toBe(setup.maxPwm);
        t.run("goal = 0");
        t.advance(9 * duration);
        expect(t.chip.duty(3)).toBe(0);
      },
    );
  });

  it.each([
    ["a strip of unlike levels", "var row = reversed(strip([a, b])); row.write([9, 99, 199])", "fade(row, 255, 200)"],
    ["pixels", "var pixels = rgb(a)", "fadeColor(pixels, 0xffffff, 200)"],
    ["a tint", "var white = tint(rgb(a), 0xffffff)", "fade(white, 255, 200)"],
  ])("a restarted fade arrives on %s", async (_, setup, restart) => {
    const t = await manyChips(target, TWO_CHIPS, IMPORTS);
    t.run(`${setup}; setInterval(function () { ${restart}; }, ${target.real ? 400 : 30})`);
    t.advance(target.real && restart.includes("row") ? 8000 : 2000);
    expect(new Set(t.chips[0].duties())).toEqual(new Set([255]));
  });

  it.each([
    "breathe(a, { period: 8000 })",
    "breathe(a, { period: 8000, spread: 50 })",
    "animate(a, function (time) { return time / 9; })",
    "animate(a, function (time, i) { return time / 9 + i; }, { perChannel: true, count: 4 })",
    "blink(a, { period: 8000 })",
    "breathe(reversed(a), { period: 8000, spread: 50 })",
    "a.write([10, 20, 30]); fade(a, 255, 9000)",
  ])("a fade takes over with no jump from %s", async (first) => {
    const t = await manyChips(target, TWO_CHIPS, IMPORTS);
    t.run(first);
    t.advance(1000);
    t.run("var before = []; for (var i = 0; i < a.count; i++) before.push(a.get(i)); fade(a, 0, 1e6)");
    t.advance(100);
    const before = t.get("before");
    expect(Math.max(...before)).toBeGreaterThan(20);
    const jumps = levelsOf(t.chips[0]).map((level, i) => Math.abs(level - before[i]));
    expect(Math.max(...jumps)).toBeLessThanOrEqual(target.real ? 16 : 3);
  });

  it("a fade starts from a level that was set under a running animation", async () => {
    const t = await manyChips(target, TWO_CHIPS, IMPORTS);
    t.run("breathe(a, { max: 20 })");
    t.advance(100);
    t.run("a.fill(200); fade(a, 0, 1e6)");
    t.advance(100);
    expect(t.chips[0].duty(5)).toBe(200);
  });

  it.each([
    ["a step", 150],
    ["a wait", 600],
  ])("a fade ends a looping sequence during %s", async (_, when) => {
    const t = await manyChips(target, TWO_CHIPS, IMPORTS);
    t.run("var show = sequence([function () { return fade(a, 255, 300); }, 600], { repeat: Infinity })");
    t.advance(when);
    t.run("fade(b, 9, 50); fade(a, 0, 200)");
    t.advance(300);
    expectQuiet(t, 1000);
    expect([t.get("show.running"), t.chips[0].duty(0)]).toEqual([false, 0]);
  });

  it("a waiting sequence goes on if other LEDs, or only some of its own, are taken", async () => {
    const t = await manyChips(target, TWO_CHIPS, IMPORTS);
    t.run("var show = sequence([function () { return fade(a, 255, 50); }, 600], { repeat: Infinity })");
    t.advance(200);
    t.run("fade(b, 9, 50); fade(a, 0, 50, { count: 2 })");
    t.advance(700);
    expect([t.get("show.running"), t.chips[0].duty(0)]).toEqual([true, 255]);
  });
});
