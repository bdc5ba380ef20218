import { describe, expect, it } from "vitest";
import { expectRefusals, manyChips } from "../../support/animations.js";
import { machines } from "../../support/rig.js";

const IMPORTS = {
  breath: ["breathe"],
  layout: ["matrix", "strip"],
  rgb: ["rgb"],
};
const PAIR = [
  { name: "a", model: "3237" },
  { name: "b", model: "3237", options: { address: 0x35 } },
];
const MIXED = [
  { name: "a", model: "3235a" },
  { name: "b", model: "3238" },
  { name: "c", model: "3736" },
];

describe.each(machines)("on $name", (target) => {
  const start = (specs) => manyChips(target, specs, IMPORTS, ["limitPower", "setBrightness"]);
  const total = (t) => t.chips.reduce((sum, chip) => sum + chip.totalCurrent(), 0);

  it.each(["strip([a, b])", "matrix([a, b])", "rgb(strip([a, b]))"])(
    "one budget for %s lights all alike",
    async (whole) => {
      const t = await start(PAIR);
      t.run(`limitPower(${whole}, 300, 3300); a.fill(255); b.fill(255, 0, 6); strip([a, b]).show()`);
      const [a, b] = t.chips;
      expect(b.current(0) / a.current(0)).toBeCloseTo(1, 1);
      expect(total(t)).toBeLessThanOrEqual(300);
      expect(total(t)).toBeGreaterThan(285);
      t.run("a.fill(0); a.show()");
      expect(b.current(0)).toBeGreaterThan(22);
    },
  );

  it("a budget across unlike chips is never passed, even between two transfers", async () => {
    const t = await start(MIXED);
    t.run("var row = strip([a, b, c]); limitPower(row, 150, [3300, 6800, 20000])");
    let peak = 0;
    t.bus.onTransaction(() => (peak = Math.max(peak, total(t))));
    t.run("breathe(row, { period: 900, spread: 9 })");
    t.advance(900);
    expect(peak).toBeLessThanOrEqual(150);
    expect(peak).toBeGreaterThan(120);
    t.run("limitPower(row, Infinity, 20000); breathe(row, { min: 255 })");
    t.advance(200);
    expect(total(t)).toBeGreaterThan(1000);
  });

  it("one dimmer dims unlike chips by the same share", async () => {
    const t = await start(MIXED);
    t.run("var row = strip([a, b, c]); row.fill(255); row.show()");
    const full = t.chips.map((chip) => chip.current(0));
    t.run("setBrightness(rgb(row), 128)");
    t.chips.forEach((chip, i) => expect(chip.current(0) / full[i]).toBeCloseTo(0.5, 1));
  });

  it("refuses resistors that do not match the chips", async () => {
    const t = await start(PAIR);
    expectRefusals(t, {
      "limitPower(strip([a, b]), 100, [3300])": "ohms must be a number, or 2 numbers",
      "limitPower(strip([a, b]), 100, [3300, 0])": "IS31FL3237 at 0x35",
      "setBrightness({}, 9)": "leds must be from connect",
    });
  });
});
