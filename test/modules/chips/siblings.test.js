// What the 3218, 3236, 3733, 3737 and 3741 have beyond the shared suites.

import { describe, expect, it } from "vitest";
import { expectRefusals, featureRig, machines, times } from "../../support/features.js";

const where = (flags) => flags.flatMap((flag, channel) => (flag ? [channel] : []));

describe.each(machines)("on $name", (target) => {
  it.each(["3218", "3236", "3733", "3737"])("setEnabled finds each channel's own bit on a %s", async (model) => {
    const t = await featureRig(target, model);
    const chosen = [0, 5, 6, 13, t.chip.count - 1];
    t.run(
      `leds.fill(99); leds.show(); [${chosen}, 9].forEach(function (i) { setEnabled(leds, i, false); }); setEnabled(leds, 9, true)`,
    );
    expect(where(t.chip.currents().map((mA) => mA === 0))).toEqual(chosen);
  });

  it("a 3218's reset register is out of reach", async () => {
    const t = await featureRig(target, "3218");
    t.run("writeRegister(leds, 0x12, 77); writeRegister(leds, 0x16, 0xff)");
    expect(t.chip.duty(17)).toBe(77);
    expectRefusals(t, "IS31FL3218 at 0x54", {
      "writeRegister(leds, 0x17, 0)": "register must be one that is safe to touch (call reset)",
      "writeRegister(leds, 0x18, 0)": "register must be an integer from 0 to 23",
    });
  });

  it.each([
    ["3733", 16, 0x27],
    ["3737", 12, 0x29],
  ])("a %s has rows of %i, and breathes by itself on just the LEDs asked for", async (model, columns, register) => {
    const t = await featureRig(target, `${model}b`);
    t.run(`setPixel(leds, 11, ${columns - 1}, 255); leds.show(); writeRegister(leds, ${register}, 77, 1)`);
    expect([where(t.chip.duties()), t.get("channelAt(2, 7)")]).toEqual([
      [2 * columns + 7, 12 * columns - 1],
      2 * columns + 7,
    ]);
    t.run(`setPwmFrequency(leds, 4200); var done, a = autoBreathe(leds, { first: 4, count: 9 }),
      b = autoBreathe(leds, { first: 13, count: 2, period: 840, repeat: 1, end: "on", onDone: function () { done = true; } })`);
    expect(t.chip.settings().breathSelect.slice(0, 16)).toEqual([0, 0, 0, 0, ...times(9, 1), 2, 2, 0]);
    t.until("done", 200);
    t.run("a.stop()");
    expect(t.chip.duties().slice(0, 16)).toEqual([...times(13, 0), 255, 255, 0]);
    expect(() => t.run(`channelAt(0, ${columns})`)).toThrow(
      `IS31FL${model}: column must be an integer from 0 to ${columns - 1}`,
    );
  });

  describe("a 3741", () => {
    const owner = "IS31FL3741 at 0x30";

    it("is known by its ID, and another device at its address is written nothing", async () => {
      const written = [];
      const other = { address: 0x31, write: (bytes) => written.push(...bytes.slice(1)), read: () => [7] };
      const t = await featureRig(target, "3741", { devices: [other] });
      expect(t.get("readRegister(leds, 0xfc)")).toBe(0x60);
      expect(t.attempt("connect(i2c, { address: 0x31 })")).toContain("its ID reads as 7, not 98");
      expect(written).toEqual([]);
    });

    it("scales each LED on either page, and gives a white balance", async () => {
      const t = await featureRig(target, "3741");
      t.run("setWhiteBalance(leds, [1, 0.8, 0.6]); setChannelCurrent(leds, 30, 0.2); writeRegister(leds, 0xaa, 9, 3)");
      expect(t.chip.settings().scaling).toEqual(
        times(351, (i) => [255, 204, 153][i % 3])
          .with(30, 51)
          .with(350, 9),
      );
      expect(t.get("[readRegister(leds, 0x5a, 3), readRegister(leds, 1, 2)]")).toEqual([51, 204]);
    });

    it("has its function page's settings, and the current that it reports with fewer lines", async () => {
      const t = await featureRig(target, "3741");
      t.run("setScannedLines(leds, 3); setHighLogicLevels(leds, true); setPixel(leds, 2, 38, 255); leds.show()");
      expect(t.get("[setPwmFrequency(leds, 2000), setDeGhost(leds, 0, 3500)]")).toEqual([
        1800,
        { pullUp: 0, pullDown: 4000 },
      ]);
      expect(t.chip.settings()).toMatchObject({
        scannedLines: 3,
        highLogicLevels: true,
        pwmFrequency: 1800,
        pullUp: Infinity,
        pullDown: 4000,
      });
      expect(t.get("setMilliamps(leds, 8, 10000)")).toBeCloseTo((t.chip.current(116) * 256) / 255, 4);
      expectRefusals(t, owner, {
        "setScannedLines(leds, 0)": "lines must be an integer from 1 to 9",
        "setInterrupts(leds, { breath: true })": "option must be one of open,short,autoClear",
        "writeRegister(leds, 0xab, 0, 1)": "register must be an integer from 0 to 170",
        "writeRegister(leds, 0x3f, 0xae, 4)": "register must be one that is safe to touch (call reset)",
        "readRegister(leds, 0xfd)": "register must be readable",
      });
    });

    it("pulls INTB for a fault, also at its slowest PWM", async () => {
      const t = await featureRig(target, "3741", { pins: { intb: 7 } });
      t.chip.shortLed(349);
      t.run(`var seen = [], found; setPwmFrequency(leds, 900); setInterrupts(leds, { short: true });
        watchInterrupts(leds, 7, function (error, status) { seen.push(status.short); });
        detectFaults(leds, function (error, faults) { found = faults; });`);
      t.until("found && seen.length");
      expect([t.get("[found, seen]"), t.chip.intb]).toEqual([[{ open: [], short: [349] }, [true]], true]);
    });
  });
});
