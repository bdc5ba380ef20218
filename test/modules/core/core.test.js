import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/index.js";
import { CHIPS, dutyOf, machines, rig, times } from "../../support/rig.js";

describe.each(machines)("on $name", (target) => {
  describe.each(CHIPS)("the $name", ({ model, name, count, address, step }) => {
    const hex = `0x${address.toString(16)}`;
    const next = address + (step ?? 0);
    const allowed = step === 1 ? `${hex} to` : step ? `${hex} or` : `${hex}, not`;

    it("starts awake, dark and at full current", async () => {
      const t = await rig(target, model);
      expect(t.get("[leds.count, leds.maxPwm]")).toEqual([count, 255]);
      expect(t.chip.totalCurrent()).toBe(0);
      t.run("leds.fill(255); leds.show()");
      for (const current of t.chip.currents()) expect(current / t.chip.maxCurrent).toBeGreaterThan(0.985);
    });

    it.each([1, 2, 3])("never flashes what was left in its registers (seed %i)", async (seed) => {
      const chip = createChip(model);
      chip.scramble({ seed, page: seed });
      const peaks = chip.recordPeaks();
      await rig(target, model, { chips: [chip] });
      expect([...peaks]).toEqual(times(count, 0));
      expect(chip.snapshot()).toEqual((await rig(target, model)).chip.snapshot());
    });

    it("shows set, fill, write and setPwm, and only on show", async () => {
      const t = await rig(target, model);
      t.run("leds.fill(40); leds.fill(200, 2, 3); leds.fill(90, 15); leds.write([1, 128, 255], 6); leds.set(0, 77)");
      t.run("leds.write(new Uint8Array([9, 30, 250, 9]).subarray(1, 3), 10); leds.setPwm(13, 7)");
      expect(t.bus.log).toEqual([]);
      t.run("leds.show()");
      const levels = [77, 40, 200, 200, 200, 40, 1, 128, 255, 40, 30, 250, 40, 0, 40, ...times(count - 15, 90)];
      expect(t.chip.duties()).toEqual(levels.map((level) => dutyOf(level)).with(13, 7));
    });

    it("rounds and clamps levels, never wrapping them", async () => {
      const t = await rig(target, model, { options: "{ gamma: 1 }" });
      t.run(
        "leds.set(0, 9); leds.set(1, -1); leds.set(2, 9.5); leds.set(3, 256); leds.set(10, 1e12); leds.fill(300, 4, 1)",
      );
      t.run("leds.write([-3, 256, 7.6, 7.4], 5); leds.write(new Int16Array([-1, 999]), 9); leds.show()");
      t.run("leds.write([-1, 256], 14); leds.write([-128], 16); leds.write([0.5], 17)");
      // Whole numbers that a runtime holds as fractions.
      t.run("leds.set(5.5 * 2, 20.5 * 2); leds.set(-0, -0); leds.write([1.5, 2.5], 6 / 0.5); leds.show()");
      expect(t.chip.duties().slice(0, 18)).toEqual([0, 0, 10, 255, 255, 0, 255, 8, 7, 0, 255, 41, 2, 3, 0, 255, 0, 1]);
    });

    it("refuses bad input by name, before any traffic or change", async () => {
      const t = await rig(target, model);
      const refusals = {
        [`leds.set(${count}, 9)`]: `channel must be an integer from 0 to ${count - 1}, not ${count}`,
        "leds.set(-1, 9)": "channel must be",
        "leds.set(NaN, 9)": "channel must be",
        "leds.set(null, 9)": "channel must be",
        "leds.set(0.5, 9)": "channel must be",
        'leds.set("1", 9)': "channel must be",
        "leds.set(undefined, 9)": "channel must be",
        "leds.set(0)": "level must be a finite number, not undefined",
        "leds.set(0, NaN)": "level must be a finite number",
        "leds.set(0, Infinity)": "level must be a finite number",
        "leds.set(0, null)": "level must be a finite number",
        'leds.fill("9")': "level must be a finite number",
        "leds.fill(true)": "level must be a finite number",
        [`leds.fill(9, ${count})`]: "first must be",
        [`leds.fill(9, 1, ${count})`]: `count must be an integer from 0 to ${count - 1}`,
        "leds.fill(9, 0, -1)": "count must be",
        "leds.write(9)": "levels must be an array",
        "leds.write()": "levels must be an array",
        'leds.write("99")': "level must be a finite number",
        "leds.write([9, NaN, 9])": "level must be a finite number",
        'leds.write([9, "9", 9])': "level must be a finite number",
        "leds.write([9, undefined, 9])": "level must be a finite number",
        'leds.write([9, "", 9])': "level must be a finite number",
        "leds.write([9, Infinity])": "level must be a finite number",
        "leds.write([9, null, 9])": "level must be a finite number",
        [`leds.write([9, 9], ${count - 1})`]: "count must be",
        "leds.setPwm(0, 256)": "duty must be an integer from 0 to 255",
        "leds.setPwm(0, -1)": "duty must be",
      };
      for (const [call, message] of Object.entries(refusals)) {
        expect(() => t.run(call), call).toThrow(`${name} at ${hex}: ${message}`);
      }
      t.run("leds.show()");
      expect(t.bus.log).toEqual([]);
      t.run("leds.restore()");
      expect(t.chip.totalCurrent()).toBe(0);
    });

    it("refuses bad options to connect before any traffic", async () => {
      const t = await rig(target, model, { options: false });
      const refusals = {
        [`i2c, { address: ${address * 2} }`]: `address must be the 7-bit ${hex}, not 0x${(address * 2).toString(16)}`,
        [`i2c, { address: ${next * 2 + 1} }`]: `address must be the 7-bit 0x${next.toString(16)}`,
        "i2c, { address: 0x11 }": `address must be ${allowed}`,
        [`i2c, { address: "${hex}" }`]: `address must be ${allowed}`,
        [`i2c, { address: ${address}.5 }`]: `address must be ${allowed}`,
        ...(step !== 1 && { [`i2c, { address: ${address + 1} }`]: `address must be ${allowed}` }),
        "i2c, { adress: 1 }": "option must be one of",
        "i2c, { gamma: 0 }": "gamma must be from 0.1 to 10",
        'i2c, { gamma: "2" }': "gamma must be",
        "i2c, { gamma: function (x) { return x; } }": "gamma must be",
        "i2c, { pwmBits: 9 }": /323[78]/.test(model) ? "pwmBits must be 8, 10, 12 or 16" : "option must be one of",
        [`i2c, ${address}`]: "options must be an object",
        "{}": "i2c must be an I2C object",
        undefined: "i2c must be an I2C object",
      };
      for (const [args, message] of Object.entries(refusals)) {
        expect(() => t.run(`connect(${args})`), args).toThrow(`${name}: ${message}`);
      }
      expect(t.bus.log).toEqual([]);
    });

    it.runIf(step)("keeps two chips apart by address, and says so when none answers", async () => {
      const chips = [createChip(model), createChip(model, { address: address + 3 * step })];
      const t = await rig(target, model, { chips });
      t.run(`var other = connect(openI2C(), { address: ${address + 3 * step} }); other.set(1, 255); other.show()`);
      expect(chips.map((chip) => chip.duty(1))).toEqual([0, 255]);
      const absent = `${name} at 0x${next.toString(16)}: no answer; check power, wiring and address`;
      expect(() => t.run(`connect(i2c, { address: ${next} })`)).toThrow(absent);
    });

    it("sleeps and wakes with its picture, and shows nothing new in doing so", async () => {
      const t = await rig(target, model);
      t.run("leds.set(0, 255); leds.show(); leds.sleep()");
      expect(t.chip.totalCurrent()).toBe(0);
      t.run("leds.set(1, 255); leds.show(); leds.set(2, 255)");
      expect(t.chip.totalCurrent()).toBe(0);
      t.run("leds.wake()");
      expect(t.chip.currents().slice(0, 3).map(Boolean)).toEqual([true, true, false]);
    });

    it.each(["wake", "sleep"])("is restored after a loss of power, in its state after %s()", async (state) => {
      const t = await rig(target, model);
      t.run(`leds.fill(99); leds.set(3, 255); leds.show()`);
      const lit = t.chip.currents();
      t.run(`leds.${state}()`);
      const before = t.chip.currents();
      t.chip.brownOut();
      t.run("leds.restore()");
      expect(t.chip.currents()).toEqual(before);
      t.run("leds.wake()");
      expect(t.chip.currents()).toEqual(lit);
    });
  });

  describe.each(["3237", "3238"])("the %s", (model) => {
    it.each([8, 10, 12, 16])("has every step of %i bits", async (bits) => {
      const maxPwm = 2 ** bits - 1;
      const t = await rig(target, model, { options: `{ pwmBits: ${bits} }` });
      t.run(`leds.set(0, 255); leds.fill(128, 1, 1); leds.write([255, 200], 2); leds.setPwm(4, ${maxPwm - 1})`);
      t.run("leds.write(new Uint8Array([255, 1]), 5); leds.show()");
      const duties = [255, 128, 255, 200, 0, 255, 1].map((level) => dutyOf(level, maxPwm)).with(4, maxPwm - 1);
      expect(t.get("leds.maxPwm")).toBe(maxPwm);
      expect(t.chip.duties().slice(0, 7)).toEqual(duties);
      // On the 3238 this holds only if both halves were written.
      expect(t.chip.current(0) / t.chip.maxCurrent).toBeCloseTo(((255 / 256) ** 2 * maxPwm) / (maxPwm + 1), 6);
    });
  });

  if (target.runtime === "espruino") {
    it.each(CHIPS.filter(({ family }) => !/3235a|3218/.test(family)).map(({ model }) => model))(
      "finds a missing %s on software I2C, which reports nothing",
      async (model) => {
        const t = await rig(target, model, { options: false });
        t.run("var soft = new I2C(); soft.setup({ sda: 8, scl: 9 })");
        t.chip.unplug();
        expect(() => t.run("connect(soft)")).toThrow("no answer");
      },
    );
  }
});
