import { describe, expect, it } from "vitest";
import { buildSource } from "../../../build/index.js";
import {
  EVERY_SETTING,
  expectRefusals,
  featureRig,
  machines,
  PARTS,
  partsOn,
  PICTURE,
  times,
} from "../../support/features.js";

describe.each(machines)("on $name", (target) => {
  describe.each(partsOn(target))("the $model", ({ model, count, ohms, owner, step, has }) => {
    it.runIf(step)("gives the address for each strap", async () => {
      const t = await featureRig(target, model);
      const lowest = t.chip.address;
      const addresses = t.get('["GND", "SCL", "SDA", "VCC"].map(function (s) { return addressOf(s, "GND"); })');
      expect(addresses).toEqual(times(4, (i) => lowest + i * step));
      if (/3733|3736/.test(model))
        expect(t.get('[addressOf("GND", "SCL"), addressOf("SDA", "VCC")]')).toEqual([0x54, 0x5e]);
      expect(() => t.run('addressOf("gnd", "GND")')).toThrow('must be one of GND,SCL,SDA,VCC, not "gnd"');
    });

    it("restores every setting after a loss of power, and forgets them all on reset", async () => {
      const t = await featureRig(target, model);
      const fresh = t.chip.snapshot();
      t.run(PICTURE + EVERY_SETTING[model] + (has("setBlanked") ? "setBlanked(leds, true)" : ""));
      const before = t.chip.snapshot();
      t.chip.brownOut();
      t.run("leds.restore()");
      expect(t.chip.snapshot()).toEqual(before);
      t.run("leds.sleep(); reset(leds)");
      expect(t.chip.snapshot()).toEqual(fresh);
      t.run("leds.restore()");
      expect(t.chip.snapshot()).toEqual(fresh);
    });

    it("sleeps by its SDB pin, and wakes with what was shown meanwhile, even after a sag", async () => {
      const t = await featureRig(target, model, { pins: { sdb: 6 } });
      const pin = target.runtime === "espruino" ? "D6" : "6";
      t.run(`hardwareWake(leds, ${pin}); leds.set(0, 255); leds.show()`);
      expect(t.chip.current(0)).toBeGreaterThan(0);
      t.run(`hardwareSleep(leds, ${pin}); leds.set(1, 255); leds.show()`);
      expect([t.chip.sdb, t.chip.totalCurrent()]).toEqual([false, 0]);
      t.chip.brownOut();
      t.run("hardwareWake(leds, 6)");
      expect(t.chip.currents().map(Boolean)).toEqual(times(count, (channel) => channel < 2));
    });

    it.runIf(has("setMilliamps"))("sets the current in mA, and returns what the LED then draws", async () => {
      const t = await featureRig(target, model);
      // The highest duty is 255/256.
      const peak = () => (t.chip.current(5) * 256) / 255;
      t.run("leds.fill(255); leds.show()");
      const most = t.get(`maxMilliamps(${ohms})`);
      expect(most).toBeCloseTo(peak(), 4);
      for (const share of [0.49, 0.26, 1.01]) {
        const chosen = t.get(`setMilliamps(leds, ${most * share}, ${ohms})`);
        expect(chosen).toBeCloseTo(peak(), 4);
        expect(Math.abs(chosen / most - share)).toBeLessThan(0.011);
      }
    });

    it("refuses bad input to the features that all chips share", async () => {
      const t = await featureRig(target, model);
      t.run(PICTURE);
      const refusals = {
        "hardwareSleep(leds)": "pin must be an integer from 0 to 48, not undefined",
        'hardwareSleep(leds, "6")': "pin must be",
        "hardwareSleep(leds, true)": "pin must be",
        "hardwareWake(leds, null)": "pin must be",
        "hardwareWake(leds, -1)": "pin must be",
        "hardwareWake({}, 6)": "is31fl: leds must be one chip from connect",
        "reset()": "is31fl: leds must be an IS31FL",
        "autoRefresh(leds)": "milliseconds must be from 1 to",
        "autoRefresh(leds, 0)": "milliseconds must be",
        "autoRefresh(leds, 100, {})": "onError must be a function",
        [`setMilliamps(leds, 50, ${ohms})`]: "milliamps must be from ",
        [`setMilliamps(leds, -1, ${ohms})`]: "milliamps must be from ",
        "setMilliamps(leds, 2, 3.3)": "ohms must be from ",
        "setMilliamps(leds, 2)": "ohms must be",
        "setBrightness(leds)": "level must be a finite number",
        'setBrightness(leds, "9")': "level must be a finite number",
        [`limitPower(leds, -1, ${ohms})`]: "milliamps must be from 0",
        [`limitPower(leds, NaN, ${ohms})`]: "milliamps must be from 0",
        "limitPower(leds, 10)": "ohms must be",
        "setPwmFrequency(leds, 22)": "hertz",
        "setPwmFrequency(leds, 1e6)": "hertz",
        'setPwmFrequency(leds, "4000")': "hertz",
        "writeRegister(leds, 256, 0, 0)": "register must be an integer from 0 to",
        "writeRegister(leds, 5, 256, 1)": "value must be an integer from 0 to 255",
        [`writeRegister(leds, ${model === "3731" ? 2 : 0}, 0.5, 3)`]: "value must be",
      };
      expectRefusals(
        t,
        owner,
        Object.fromEntries(Object.entries(refusals).filter(([call]) => has(call.split("(")[0]))),
      );
    });

    it("mends a silent brown-out with autoRefresh, reports an outage once, and stops", async () => {
      const t = await featureRig(target, model);
      t.run(PICTURE + EVERY_SETTING[model]);
      const before = t.chip.snapshot();
      t.run("var errors = [], refresh = autoRefresh(leds, 1000, function (error) { errors.push(error.message); })");
      t.chip.brownOut();
      t.advance(900);
      expect(t.chip.totalCurrent()).toBe(0);
      t.advance(400);
      expect(t.chip.snapshot()).toEqual(before);
      for (const outages of [1, 2]) {
        t.chip.powerOff();
        t.advance(2500);
        t.chip.powerOn();
        t.advance(1300);
        expect(t.chip.snapshot()).toEqual(before);
        expect(t.get("errors")).toEqual(times(outages, expect.stringContaining(`${owner}: no answer`)));
      }
      t.run("refresh.stop(); refresh.stop()");
      t.bus.clearLog();
      t.advance(3000);
      expect(t.bus.log).toEqual([]);
    });

    it("does not disturb the light in refreshing it", async () => {
      const t = await featureRig(target, model);
      t.run(`${PICTURE} ${EVERY_SETTING[model]} setBrightness(leds, 200); limitPower(leds, 20, ${ohms})`);
      const before = t.chip.currents().join();
      const seen = new Set();
      t.chip.onChange(() => seen.add(t.chip.currents().join()));
      t.run("autoRefresh(leds, 1000)");
      t.advance(2500);
      expect([...seen]).toEqual([before]);
    });
  });

  it("lets autoRefresh be stopped by its own onError, and prints without one", async () => {
    const t = await featureRig(target, "3237");
    t.run("var refresh = autoRefresh(leds, 100, function () { refresh.stop(); throw Error('mine'); })");
    t.chip.unplug();
    t.advance(1000);
    expect(t.bus.log).toHaveLength(1);
    t.run("autoRefresh(leds, 100)");
    t.advance(1000);
    expect(t.machine.output).toEqual([expect.stringContaining("mine"), expect.stringContaining("no answer")]);
  });

  it("refuses another chip's leds", async () => {
    const imports = { "3235a": ["setBlanked"], 3736: ["setSync"] };
    const t = await featureRig(target, "3237", { imports });
    expectRefusals(t, "is31fl", {
      "setBlanked(leds, true)": "leds must be an IS31FL3235A or 3236 from connect, not IS31FL3237 at 0x34",
      'setSync(leds, "off")': "leds must be an IS31FL3733, 3736 or 3737 from connect, not IS31FL3237 at 0x34",
      "setDcMode(i2c, 0, true)": "leds must be an IS31FL3237 or IS31FL3238 from connect",
    });
  });

  it.skipIf(target.real).each(PARTS)(
    "leaves every feature out of a $model sketch that uses none",
    async ({ model, use }) => {
      const sketch = (extra) => `import { connect${extra} } from "is31fl/${model}"; connect(openI2C()).show();`;
      const build = async (source) =>
        (await buildSource(`import { openI2C } from "is31fl/board"; ${source}`, { board: target.board })).code;
      const plain = await build(sketch(""));
      expect(await build(sketch(`, ${use}`))).toBe(plain);
      // Every feature that takes `leds` opens with the same check.
      expect(plain).not.toContain("from connect");
      expect(await build(`${sketch(", reset")} reset(connect(openI2C()));`)).toContain("from connect");
    },
  );
});
