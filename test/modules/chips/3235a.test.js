import { describe, expect, it } from "vitest";
import { EVERY_SETTING, expectRefusals, featureRig, machines, PICTURE, times } from "../../support/features.js";

describe.each(machines)("the 3235A on $name", (target) => {
  it("turns one output off and on, keeping its level and current", async () => {
    const t = await featureRig(target, "3235a");
    t.run("leds.fill(200); leds.show(); setChannelCurrent(leds, 27, 0.5)");
    const lit = t.chip.currents();
    t.run("setEnabled(leds, 27, false); setEnabled(leds, 0, false)");
    expect(t.chip.currents()).toEqual(lit.with(0, 0).with(27, 0));
    t.run("setEnabled(leds, 27, true)");
    expect(t.chip.currents()).toEqual(lit.with(0, 0));
  });

  it("blanks every output, keeping the picture", async () => {
    const t = await featureRig(target, "3235a");
    t.run(PICTURE);
    const lit = t.chip.currents();
    t.run("setBlanked(leds, true)");
    expect([t.chip.settings().blanked, t.chip.totalCurrent()]).toEqual([true, 0]);
    t.run("setBlanked(leds, false)");
    expect(t.chip.currents()).toEqual(lit);
  });

  it("snaps a current to 1, 1/2, 1/3 or 1/4, with white balance on top", async () => {
    const t = await featureRig(target, "3235a");
    const chosen = t.get(
      "[0.8, 0.6, 0.35, 0.23].map(function (share, i) { return setChannelCurrent(leds, i, share); })",
    );
    expect(chosen.map((share) => Math.round(1 / share))).toEqual([1, 2, 3, 4]);
    expect(t.chip.settings().currentDivisors).toEqual([1, 2, 3, 4, ...times(24, 1)]);
    expect(t.get("setWhiteBalance(leds, [1, 0.45])")).toEqual([1, 0.5]);
    expect(t.chip.settings().currentDivisors).toEqual([1, 4, 3, 4, ...times(24, (i) => 1 + (i % 2))]);
    expect(t.get("setChannelCurrent(leds, 1, 1)")).toBe(0.5);
    t.run("setWhiteBalance(leds, [1])");
    expect(t.chip.settings().currentDivisors).toEqual([1, 1, 3, 4, ...times(24, 1)]);
  });

  it("runs at 3 or 22 kHz", async () => {
    const t = await featureRig(target, "3235a");
    for (const [asked, chosen] of Object.entries({ 20000: 22000, 2900: 3000, 22000: 22000, 10000: 3000 })) {
      expect(t.get(`setPwmFrequency(leds, ${asked})`)).toBe(chosen);
      expect(t.chip.settings().pwmFrequency).toBe(chosen);
    }
  });

  it("writes raw registers, latches them and restores them", async () => {
    const t = await featureRig(target, "3235a");
    t.run(
      "leds.set(1, 255); writeRegister(leds, 0x20, 77); writeRegister(leds, 0x2b, 5); writeRegister(leds, 0x4b, 1)",
    );
    t.run("writeRegister(leds, 0x25, 0)");
    expect(t.chip.duties()).toEqual(times(28, 0).with(27, 77));
    t.chip.brownOut();
    t.run("leds.restore()");
    expect(t.chip.duties()).toEqual(times(28, 0).with(1, 255).with(27, 77));
    expect(t.chip.settings()).toMatchObject({ pwmFrequency: 22000, currentDivisors: times(28, 1).with(1, 3) });
  });

  it("is never read, nor written between its PWM and its latch", async () => {
    const t = await featureRig(target, "3235a");
    t.run(`${PICTURE} ${EVERY_SETTING["3235a"]} limitPower(leds, 20, 3300); setBlanked(leds, true); leds.restore()`);
    t.run("hardwareSleep(leds, 6); hardwareWake(leds, 6); reset(leds); connect(i2c)");
    expect(t.bus.log.length).toBeGreaterThan(30);
    expect(t.bus.log.filter((transaction) => transaction.reading)).toEqual([]);
    expect(t.bus.violations).toEqual([]);
  });

  it("refuses bad input", async () => {
    const t = await featureRig(target, "3235a");
    expectRefusals(t, "IS31FL3235A at 0x3c", {
      "setEnabled(leds, 28, false)": "channel must be an integer from 0 to 27, not 28",
      "setEnabled(leds, 0, 0)": "enabled must be true or false, not 0",
      "setBlanked(leds)": "blanked must be true or false",
      "setChannelCurrent(leds, 0, 0)": "fraction must be from 0.22 to 1, not 0",
      "setChannelCurrent(leds, 0, 50)": "fraction must be",
      "setChannelCurrent(leds, -1, 0.5)": "channel must be",
      "setWhiteBalance(leds, [0.5, 0.1])": "fractions must be from 0.22 to 1, not 0.1",
      "setWhiteBalance(leds, [])": "fractions must be an array of 1 to 28 numbers",
      "setWhiteBalance(leds, 0.5)": "fractions must be an array",
      "setMilliamps(leds, 1, 3300)": "milliamps must be from 5.07 to 23.51, not 1",
      "maxMilliamps(1999)": "IS31FL3235A: ohms must be from 2000",
      "writeRegister(leds, 0x4f, 0)": "register must be one that is safe to touch (call reset), not 0x4f",
      "writeRegister(leds, 0x21, 0)": "register must be one that is safe to touch",
      "writeRegister(leds, 0x24, 0)": "register must be one that is safe to touch",
    });
    t.run("setChannelCurrent(leds, 5, 1); setWhiteBalance(leds, [1])");
    expect(t.chip.settings().currentDivisors).toEqual(times(28, 1));
  });
});
