import { describe, expect, it } from "vitest";
import { dutyOf, featureRig, machines, PARTS, PICTURE, times, watchTotal } from "../../support/features.js";

/** The gain moves in 256ths of the full current, so a binding budget may go unused by a step or two of them. */
function expectNear(t, budget, count) {
  expect(t.chip.totalCurrent()).toBeLessThanOrEqual(budget);
  expect(t.chip.totalCurrent()).toBeGreaterThan(budget - (2 * count * t.chip.maxCurrent) / 256);
}

const EIGHT_BITS = PARTS.map((part) => ({ ...part, bits: 8 }));
const SIXTEEN_BITS = PARTS.filter(({ family }) => family === "3237").map((part) => ({ ...part, bits: 16 }));

describe.each(machines)("on $name", (target) => {
  const parts = target.real
    ? EIGHT_BITS.map((part) => (part.model === "3238" ? { ...part, bits: 16 } : part))
    : [...EIGHT_BITS, ...SIXTEEN_BITS];

  describe.each(parts)("the $model at $bits bits", ({ model, family, count, ohms, bits, firstDuty, has }) => {
    const options = bits > 8 ? `{ pwmBits: ${bits} }` : "undefined";
    const start = async (more) => {
      const t = await featureRig(target, model, { options, ...more });
      return Object.assign(t, { peak: watchTotal(t.chip) });
    };

    it("dims by perceived level, at once and for all that follows, and keeps a dim LED lit", async () => {
      const t = await start();
      t.run("leds.fill(255); leds.set(1, 1); leds.show()");
      const full = t.chip.currents();
      for (const level of [128, 1, 0, 200]) {
        t.run(`setBrightness(leds, ${level})`);
        expect(Math.abs(t.chip.current(0) / full[0] - dutyOf(level) / 255)).toBeLessThan(1.01 / 255);
        expect(t.chip.current(1) > 0).toBe(level > 0);
      }
      t.run("leds.set(1, 255); leds.show()");
      expect(t.chip.current(1)).toBe(t.chip.current(0));
      t.run("leds.set(1, 1); leds.show(); leds.set(2, 0); setBrightness(leds, 300)");
      expect(t.chip.currents()).toEqual(full);
    });

    it("dims only while the picture would pass the budget, at every byte", async () => {
      const t = await start();
      t.run("leds.set(0, 255); leds.set(1, 1); leds.show()");
      const [full, faint] = t.chip.currents();
      t.run(`limitPower(leds, 100, ${ohms})`);
      expect(t.chip.currents().slice(0, 2)).toEqual([full, faint]);
      const half = count >> 1;
      // From the second half to the first, a chip with no latch passes through having both lit.
      const changes = ["fill(255)", `fill(0, 0, ${half})`, `fill(0); leds.fill(255, 0, ${half})`, "fill(220)"];
      for (const change of changes) {
        t.run(`leds.${change}; leds.show()`);
        expectNear(t, 100, count);
      }
      if (firstDuty) t.run(`writeRegister(leds, ${firstDuty})`);
      t.run("leds.fill(0); leds.set(0, 255); leds.show()");
      expect(t.chip.current(0)).toBe(full);
      expect(t.peak.take()).toBeLessThanOrEqual(100);
      t.run(`leds.fill(255); leds.show(); limitPower(leds, Infinity, ${ohms})`);
      expect(t.chip.currents()).toEqual(times(count, full));
      t.run(`limitPower(leds, 0, ${ohms})`);
      expect(t.chip.totalCurrent()).toBe(0);
    });

    it("holds the budget through sleep, hardware sleep and reset", async () => {
      const t = await start({ pins: { sdb: 6 } });
      t.run(`hardwareWake(leds, 6); limitPower(leds, 60, ${ohms})`);
      for (const [down, up] of [
        ["leds.sleep()", "leds.wake()"],
        ["hardwareSleep(leds, 6)", "hardwareWake(leds, 6)"],
      ]) {
        // A 3237 may ignore its latch meanwhile, and wake with the old, bright picture.
        t.run(`leds.fill(255); leds.show(); ${down}; leds.fill(0); leds.set(0, 255); leds.show(); ${up}`);
        expect(t.chip.current(0) / t.chip.maxCurrent).toBeGreaterThan(0.98);
      }
      t.run("reset(leds); leds.fill(255); leds.show()");
      expectNear(t, 60, count);
      expect(t.peak.take()).toBeLessThanOrEqual(60);
    });

    it("holds a budget that is set over unshown changes, and under an animation", async () => {
      const t = await start({ animated: true });
      t.run(`leds.fill(255); leds.show(); leds.fill(0); limitPower(leds, 60, ${ohms})`);
      expect(t.chip.totalCurrent()).toBeLessThanOrEqual(60);
      t.peak.take();
      t.run("breathe(leds, { period: 400, spread: 10 })");
      t.advance(400);
      expect(t.peak.take()).toSatisfy((peak) => peak <= 60 && peak > 55);
    });

    it("counts each channel's own current, as it changes", async () => {
      const t = await start();
      t.run(`leds.fill(255, 0, ${count >> 1}); leds.show(); limitPower(leds, 60, ${ohms})`);
      t.peak.take();
      const changes = {
        "3235a": ["setWhiteBalance(leds, [1, 0.25])", "setEnabled(leds, 0, false)", "setEnabled(leds, 0, true)"],
        3736: ["setEnabled(leds, 0, false)", "setGlobalCurrent(leds, 0.9)", "setEnabled(leds, 0, true)"],
        3218: ["setEnabled(leds, 0, false)", "setEnabled(leds, 0, true)"],
        3731: ["setEnabled(leds, 0, false)", `setMask(leds, [${times(40, (i) => i)}])`, "setEnabled(leds, 70, true)"],
        3741: [
          "setWhiteBalance(leds, [1, 0.25])",
          "setScannedLines(leds, 5)",
          "setGlobalCurrent(leds, 0.9)",
          "setScannedLines(leds, 9)",
        ],
      }[family] ?? [
        `setWhiteBalance(leds, [${times(count, (i) => (i < count / 4 ? 0 : 1))}])`,
        `setWhiteBalance(leds, [${times(count, (i) => (i < count / 4 ? 1 : 0))}])`,
        "setWhiteBalance(leds, [1])",
        "setDcMode(leds, 2, true)",
        "setChannelCurrent(leds, 17, 0.1)",
        "setGlobalCurrent(leds, 0.9)",
        "setDcMode(leds, 2, false)",
      ];
      for (const change of changes) {
        t.run(change);
        expectNear(t, 60, count);
      }
      expect(t.peak.take()).toBeLessThanOrEqual(60);
    });

    if (has("setGlobalCurrent")) {
      it("multiplies the brightness into the global current, and sends no more while the gain holds", async () => {
        const t = await start();
        const frame = "leds.fill(30); leds.show()";
        const plain = t.cost(frame);
        t.run(`setBrightness(leds, 186); setGlobalCurrent(leds, 0.4); limitPower(leds, 100, ${ohms})`);
        expect(t.chip.settings().globalCurrent).toBe(51);
        expect(t.cost(frame)).toEqual(plain);
      });
    }
  });

  it("counts an auto breath at its peak, and frees its share when it ends", async () => {
    const t = await featureRig(target, "3736");
    const peak = watchTotal(t.chip);
    t.run(`${PICTURE} limitPower(leds, 60, 20000); var done;
      autoBreathe(leds, { rise: 210, hold: 1680, fall: 210, first: 8, repeat: 1, onDone: function () { done = true; } })`);
    t.advance(600);
    expectNear(t, 60, 96);
    t.run("setBreathMode(leds, 0, 1); leds.fill(255); leds.show()");
    expectNear(t, 60, 96);
    t.until("done", 200);
    expect(t.chip.settings().globalCurrent).toBe(255);
    expect(peak.take()).toBeLessThanOrEqual(60);
  });
});
