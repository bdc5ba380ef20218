import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/index.js";
import { dutyOf, expectRefusals, featureRig, machines, PICTURE, times } from "../../support/features.js";

const NOTHING = { open: false, short: false, breath: [] };
const SCAN = "var scanned = false; detectFaults(leds, function () { scanned = true; })";

describe.each(machines)("the 3736 on $name", (target) => {
  it("draws pixels by row and column", async () => {
    const t = await featureRig(target, "3736");
    t.run("setPixel(leds, 11, 7, 255); setPixel(leds, 2, 5, 128)");
    expect(t.bus.log).toEqual([]);
    t.run("leds.show()");
    expect([t.chip.peek(0xbe, 1), t.chip.peek(0x2a, 1)]).toEqual([255, dutyOf(128)]);
    expect(t.get("[channelAt(0, 0), channelAt(2, 5), channelAt(11, 7)]")).toEqual([0, 21, 95]);
  });

  it("turns LEDs off and on, and scales the current, leaving a frame its one transfer", async () => {
    const t = await featureRig(target, "3736");
    t.run("leds.fill(255); leds.show(); [0, 5, 6, 95].forEach(function (i) { setEnabled(leds, i, false); })");
    t.run("setEnabled(leds, 6, true)");
    expect(t.get("setGlobalCurrent(leds, 0.4)")).toBeCloseTo(0.4);
    const lit = (42 / 12.75) * (102 / 256) * (255 / 256);
    expect(t.chip.currents()).toEqual(times(96, (i) => expect.closeTo([0, 5, 95].includes(i) ? 0 : lit, 6)));
    expect(t.cost("leds.fill(9); leds.show()")).toEqual([1, 193]);
  });

  it("snaps the de-ghost resistors", async () => {
    const t = await featureRig(target, "3736");
    const ohms = [0, 500, 1000, 2000, 4000, 8000, 16000, 32000];
    ohms.forEach((pullUp, i) => {
      const pullDown = ohms[7 - i];
      expect(t.get(`setDeGhost(leds, ${pullUp * 1.05}, ${pullDown})`)).toEqual({ pullUp, pullDown });
      expect(t.chip.settings()).toMatchObject({ pullUp: pullUp || Infinity, pullDown: pullDown || Infinity });
    });
  });

  it("lights a sync slave from a master's clock", async () => {
    const chips = [createChip("3736"), createChip("3736", { address: 0x5f })];
    const t = await featureRig(target, "3736", { chips });
    t.run('var other = connect(i2c, { address: addressOf("VCC", "VCC") }); other.fill(255); other.show()');
    t.run('setSync(other, "slave")');
    expect(chips[1].totalCurrent()).toBe(0);
    t.run('setSync(leds, "master")');
    expect(chips[1].totalCurrent()).toBeGreaterThan(300);
    t.run('setSync(other, "off")');
    expect(chips.map((chip) => chip.settings().sync)).toEqual(["master", "off"]);
  });

  it("sets the 3736B's frequency apart from the rest of its configuration", async () => {
    const t = await featureRig(target, "3736b");
    t.run('setSync(leds, "master")');
    for (const hertz of [26700, 1050, 2100, 4200, 8400]) {
      expect(t.get(`setPwmFrequency(leds, ${hertz * 0.95})`)).toBe(hertz);
      expect(t.chip.settings()).toMatchObject({ pwmFrequency: hertz, sync: "master", awake: true });
    }
  });

  it("frees the bus with a pulse on IICRST", async () => {
    const t = await featureRig(target, "3736", { pins: { iicrst: 8 } });
    t.run(PICTURE);
    const before = t.chip.snapshot();
    t.chip.brownOut();
    t.chip.iicrst = true;
    expect(() => t.run("leds.restore()")).toThrow("no answer");
    t.run(`resetI2C(leds, ${target.runtime === "espruino" ? "D8" : 8})`);
    expect([t.chip.iicrst, t.chip.snapshot()]).toEqual([false, before]);
  });

  it("sets each interrupt apart from the others, and reads the status once", async () => {
    const t = await featureRig(target, "3736");
    const mask = { open: false, short: false, breath: false, autoClear: false };
    for (const name of Object.keys(mask)) {
      t.run(`setInterrupts(leds, { ${name}: true })`);
      expect(t.chip.settings().interrupts).toEqual(Object.assign(mask, { [name]: true }));
    }
    t.chip.shortLed(9);
    t.run(`setInterrupts(leds, { autoClear: false }); ${SCAN}`);
    t.until("scanned");
    expect(t.chip.intb).toBe(false);
    expect(t.get("readInterrupts(leds)")).toEqual({ ...NOTHING, short: true });
    expect([t.chip.intb, t.get("readInterrupts(leds)")]).toEqual([true, NOTHING]);
  });

  it("calls back on INTB: when it is low already, when it falls, and after an outage", async () => {
    const t = await featureRig(target, "3736", { pins: { intb: 7 } });
    const scan = () => (t.run(SCAN), t.until("scanned"), t.advance(50));
    const opened = { ...NOTHING, open: true };
    t.chip.openLed(3);
    t.run("setInterrupts(leds, { open: true })");
    scan();
    t.run(`var news = [], watch = watchInterrupts(leds, ${target.runtime === "espruino" ? "D7" : 7}, function (e, status) {
      news.push(e ? e.message : status);
    })`);
    t.advance(50);
    expect(t.get("news")).toEqual([opened]);
    scan();
    expect(t.get("news.splice(0, 9)")).toEqual([opened, opened]);

    t.run("autoBreathe(leds, { period: 420, repeat: 1, onError: function () {} })");
    t.chip.unplug();
    t.advance(480);
    t.chip.replug();
    t.advance(1000);
    expect(t.get("news.splice(0, 9)")).toEqual([expect.stringContaining("no answer"), { ...NOTHING, breath: [1] }]);
    expect(t.chip.intb).toBe(true);

    t.run("watch.stop(); watch.stop()");
    scan();
    expect([t.get("news"), t.chip.intb]).toEqual([[], false]);
  });

  it("tells the watcher of a status that a raw read took first", async () => {
    const t = await featureRig(target, "3736");
    t.chip.openLed(3);
    // With INTB not wired, no fall is ever seen.
    t.run("var news = []; watchInterrupts(leds, 7, function (error, status) { news.push(status.open); })");
    t.run(`setInterrupts(leds, { open: true }); ${SCAN}`);
    t.until("scanned");
    expect(t.get("readRegister(leds, 0xf1)")).toBe(1);
    t.advance(50);
    expect(t.get("news")).toEqual([true]);
  });

  it("reads and writes raw registers on each page, and restores them", async () => {
    const t = await featureRig(target, "3736");
    t.chip.openLed(5);
    t.chip.shortLed(95);
    t.run(SCAN);
    t.until("scanned");
    const read = "[readRegister(leds, 0x19, 0), readRegister(leds, 0x47, 0), readRegister(leds, 0xfe)]";
    expect(t.get(read)).toEqual([0x04, 0x40, 0]);
    t.run(`writeRegister(leds, 0x17, 0x15, 0); writeRegister(leds, 0x02, 77, 1); writeRegister(leds, 0x03, 9, 1);
      writeRegister(leds, 0x10, 3, 3); writeRegister(leds, 0xf0, 2); writeRegister(leds, 0x04, 2, 2);
      writeRegister(leds, 0x00, 3, 3); writeRegister(leds, 0x06, 0x42, 3); writeRegister(leds, 0x0e, 0, 3)`);
    const before = t.chip.snapshot();
    expect(before).toMatchObject({
      enabled: times(96, true).with(95, false),
      pwm: times(96, 0).with(1, 77),
      pullUp: 32000,
      pullDown: 2000,
      interrupts: { short: true },
      breathSelect: times(96, 0).with(2, 2),
      breathModes: [{}, { rise: 840, hold: 210 }, {}],
    });
    t.chip.brownOut();
    t.run("leds.restore()");
    expect([t.chip.snapshot(), t.chip.breathStartedInOrder]).toEqual([before, true]);
    expect(t.cost("leds.setPwm(1, 77); leds.show()")).toEqual([0, 0]);
  });

  it("refuses bad input", async () => {
    const t = await featureRig(target, "3736");
    expectRefusals(t, "IS31FL3736 at 0x50", {
      "setPixel(leds, 12, 0, 9)": "IS31FL3736: row must be an integer from 0 to 11, not 12",
      "setPixel(leds, 0, 8, 9)": "IS31FL3736: column must be an integer from 0 to 7, not 8",
      "setPixel(leds, 0, 0)": "level must be a finite number",
      "setEnabled(leds, 96, false)": "channel must be an integer from 0 to 95",
      'setEnabled(leds, 0, "off")': "enabled must be true or false",
      "setGlobalCurrent(leds, 2)": "fraction must be from 0 to 1",
      "setDeGhost(leds, 32, 0)": "pullUp, unless 0, must be from 500 to 32000, not 32",
      "setDeGhost(leds, 500)": "pullDown, unless 0, must be",
      'setSync(leds, "Master")': 'role must be one of off,master,slave, not "Master"',
      "resetI2C(leds)": "pin must be",
      "setInterrupts(leds, { opne: true })": "option must be one of open,short,breath,autoClear, not opne",
      "setInterrupts(leds, { open: true, short: 1 })": "short must be true or false",
      "setInterrupts(leds)": "options must be an object",
      "watchInterrupts(leds, 7)": "callback must be a function",
      "watchInterrupts(leds, 0.5, function () {})": "pin must be",
      "detectFaults(leds, 1)": "done must be a function",
      "readRegister(leds, 0x18)": "page must be an integer from 0 to 3",
      "readRegister(leds, 0x00, 1)": "register must be 0xf1, 0xfe, or 0x18 to 0x47 on page 0",
      "readRegister(leds, 0xf0)": "register must be 0xf1",
      "readRegister(leds, 0x11, 3)": "register must be one that is safe to touch (call reset)",
      "writeRegister(leds, 0xfd, 1)": "register must be one that is safe to touch (pass a page)",
      "writeRegister(leds, 0x00, 1, 4)": "page must be",
      "writeRegister(leds, 0x02, 256, 3)": "value must be",
    });
  });
});
