import { describe, expect, it } from "vitest";
import { dutyOf, expectRefusals, featureRig, machines, times } from "../../support/features.js";

const RAMPS = [210, 420, 840, 1680, 3360, 6720, 13440, 26880];
const HOLDS = [0, ...RAMPS];
const RESTS = [...HOLDS, 53760, 107520];
const COUNT_DONE = "onDone: function () { done++; }";

describe.each(machines)("auto breath on $name", (target) => {
  async function start(options) {
    const t = await featureRig(target, "3736", options);
    t.run("var done = 0, breath, other");
    const starts = [];
    t.bus.onTransaction((transaction) => {
      if (transaction.page === 3 && transaction.register === 0x0e) starts.push(t.machine.clock.now);
    });
    return Object.assign(t, {
      starts,
      /** Goes to a time since the chip's modes last started. */
      goTo: (milliseconds) => t.advance(starts.at(-1) + milliseconds - t.machine.clock.now),
      modes: () => t.chip.settings().breathSelect,
    });
  }

  it("gives the chip every time, start, end and count that it has", async () => {
    const t = await start();
    RESTS.forEach((rest, i) => {
      const shape = { rise: RAMPS[i % 8], hold: HOLDS[i % 9], fall: RAMPS[(i + 3) % 8], rest };
      const begin = ["rise", "hold", "fall", "rest"][i % 4];
      const [end, loops, mode] = [["off", "on"][i % 2], [Infinity, 1, 255, 256, 612, 4095][i % 6], 1 + (i % 3)];
      const near = Object.entries(shape).map(([name, time]) => `${name}: ${time * 1.1}`);
      t.run(
        `breath = autoBreathe(leds, { ${near}, start: "${begin}", end: "${end}", repeat: ${loops}, mode: ${mode} })`,
      );
      const period = shape.rise + shape.hold + shape.fall + rest;
      expect(t.get("breath")).toMatchObject({ ...shape, period, mode });
      expect(t.chip.settings().breathModes[mode - 1]).toEqual({ ...shape, begin, end, loops });
      expect([t.chip.breathStartedInOrder, t.modes()]).toEqual([true, times(96, mode)]);
    });
  });

  it("starts in the order of Figure 16, then plays with no traffic", async () => {
    const t = await start();
    t.run("leds.set(0, 99); leds.show(); breath = autoBreathe(leds, { period: 3000, first: 1, count: 2 })");
    const writes = t.bus.log.filter(({ page, register, reading }) => page === 3 && register < 0xf0 && !reading);
    expect(writes.slice(-3).map(({ bytes }) => bytes)).toEqual([
      [0x00, 0x01],
      [0x00, 0x03],
      [0x0e, 0x00],
    ]);
    expect(writes.at(-4).register + writes.at(-4).bytes.length - 2).toBe(0x0d);
    expect(t.get("[breath.rise, breath.hold, breath.fall, breath.rest]")).toEqual([1680, 0, 1680, 0]);
    t.bus.clearLog();
    t.goTo(1680);
    expect(t.chip.duties().slice(0, 4)).toEqual([dutyOf(99), 255, 255, 0]);
    t.goTo(3360 * 5);
    expect(t.chip.duties().slice(0, 4)).toEqual([dutyOf(99), 0, 0, 0]);
    expect(t.bus.log).toEqual([]);
    expect(t.cost("leds.set(9, 255); leds.show()")).toEqual([1, 3]);
  });

  it("runs three breaths at once, moves single LEDs between them, and frees a mode that stops", async () => {
    const t = await start();
    t.run(`leds.fill(50); leds.show();
      var all = [0, 1, 2].map(function (i) { return autoBreathe(leds, { period: 420 << i, first: i, count: 1 }); })`);
    expect(t.chip.settings().breathModes.map(({ rise }) => rise)).toEqual([210, 420, 840]);
    expectRefusals(t, "IS31FL3736 at 0x50", { "autoBreathe(leds, { first: 9 })": "mode must be given, to say which" });
    t.run("setBreathMode(leds, 95, all[1].mode); setBreathMode(leds, 50, 3); setBreathMode(leds, 2, 0)");
    expect(t.modes()).toEqual(times(96, 0).with(0, 1).with(1, 2).with(50, 3).with(95, 2));
    t.run("all[1].stop()");
    expect([t.chip.duty(1), t.chip.duty(95)]).toEqual([dutyOf(50), dutyOf(50)]);
    expect(t.get("autoBreathe(leds, { first: 9, count: 1 }).mode")).toBe(2);
    t.run("all[1].stop()");
    expect(t.modes()).toEqual(times(96, 0).with(0, 1).with(9, 2).with(50, 3));
  });

  it.each([
    ["rise", "off", 3 * 2100 - 840],
    ["hold", "on", 3 * 2100 - 420 + 420],
    ["fall", "off", 3 * 2100 - 840 - 840],
    ["rest", "on", 3 * 2100 + 840 + 420],
  ])("calls onDone when a breath from its %s has ended %s, and stays so", async (begin, end, duration) => {
    const t = await start();
    t.run(`leds.fill(50); leds.show(); autoBreathe(leds, {
      rise: 420, hold: 420, fall: 420, rest: 840, repeat: 3, count: 2, start: "${begin}", end: "${end}", ${COUNT_DONE} })`);
    t.bus.clearLog();
    t.goTo(duration - 5);
    expect([t.get("done"), t.bus.log]).toEqual([0, []]);
    t.goTo(duration + 60);
    const last = end === "on" ? 255 : 0;
    expect(t.get("done")).toBe(1);
    t.run("autoBreathe(leds, { first: 9 })");
    t.advance(10_000);
    expect([t.get("done"), ...t.chip.duties().slice(0, 3)]).toEqual([1, last, last, dutyOf(50)]);
  });

  it("waits for a chip that is late, but not for ever", async () => {
    const t = await start();
    const finite = `autoBreathe(leds, { period: 1680, repeat: 2, ${COUNT_DONE} })`;
    t.run(`${finite}; leds.sleep()`);
    t.advance(400);
    t.run("leds.wake()");
    t.goTo(3360 + 300);
    expect(t.get("done")).toBe(0);
    t.goTo(3360 + 650);
    expect(t.get("done")).toBe(1);
    t.run(`${finite}; setInterrupts(leds, { breath: false })`);
    t.goTo(3360 * 1.4);
    expect(t.get("done")).toBe(2);
  });

  it("hears of the end from INTB, and chains breaths from onDone", async () => {
    const t = await start({ pins: { intb: 7 } });
    t.run(`var news = []; watchInterrupts(leds, 7, function (error, status) { news.push(status.breath); });
      function next() { if (++done < 3) autoBreathe(leds, { period: 840, repeat: 1, mode: done + 1, onDone: next }); }
      autoBreathe(leds, { period: 840, repeat: 1, onDone: next })`);
    t.advance(2400);
    expect(t.get("done")).toBe(2);
    t.advance(3000);
    expect([t.get("[done, news]"), t.chip.intb, t.chip.totalCurrent()]).toEqual([[3, [[1], [2], [3]]], true, 0]);
  });

  it("tells no one of the end of a breath that was stopped or replaced", async () => {
    const t = await start({ pins: { intb: 7 } });
    t.run(`var news = []; watchInterrupts(leds, 7, function (error, status) { news.push(status); });
      autoBreathe(leds, { period: 840, repeat: 1, ${COUNT_DONE} }).stop()`);
    t.advance(2000);
    t.run(`autoBreathe(leds, { period: 840, repeat: 1, ${COUNT_DONE} }); autoBreathe(leds)`);
    t.advance(2000);
    expect([t.get("[done, news]"), t.modes()]).toEqual([[0, []], times(96, 1)]);
  });

  it("does not end a new breath because the one that it replaces ends just then", async () => {
    const t = await start();
    t.run("autoBreathe(leds, { period: 840, repeat: 1 })");
    // The old breath ends between the look at the status and the restart.
    const stop = t.bus.onTransaction(({ register, reading }) => {
      if (register === 0xf1 && reading) stop(t.machine.clock.spend(1000));
    });
    t.run(`autoBreathe(leds, { period: 3360, repeat: 1, ${COUNT_DONE} })`);
    expect(t.get("[readInterrupts(leds).breath, done]")).toEqual([[], 0]);
  });

  it("takes channels from a software breath, and gives them up to one", async () => {
    const t = await start({ animated: true });
    t.run(`breathe(leds, { count: 4, ${COUNT_DONE}, repeat: 1 }); breath = autoBreathe(leds, { count: 4 })`);
    t.bus.clearLog();
    t.advance(2500);
    expect([t.bus.log, t.get("done")]).toEqual([[], 0]);
    const restarts = t.starts.length;
    t.run("fade(leds, 77, 100, { first: 2, count: 4 })");
    t.advance(300);
    expect(t.modes()).toEqual([1, 1, ...times(94, 0)]);
    expect(t.chip.duties().slice(2, 7)).toEqual([...times(4, dutyOf(77)), 0]);
    t.run("fade(leds, 99, 0); breath.stop()");
    t.advance(100);
    expect([t.chip.duties(), t.starts.length]).toEqual([times(96, dutyOf(99)), restarts]);
  });

  it("trades channels with an animation on a view", async () => {
    const t = await start({ animated: true, imports: { layout: ["reversed"] } });
    t.run("var view = reversed(leds); breathe(view, { count: 2 }); autoBreathe(leds, { first: 92 })");
    t.bus.clearLog();
    t.advance(1000);
    expect(t.bus.log).toEqual([]);
    t.run("fade(view, 77, 0, { count: 1 })");
    t.advance(200);
    expect([t.modes().slice(91), t.chip.duty(95)]).toEqual([[0, 1, 1, 1, 0], dutyOf(77)]);
  });

  it.each(["before", "after"])("is not restarted by other calls, with a dimmer set %s it", async (when) => {
    const t = await start();
    const calls = ["limitPower(leds, 20, 20000)", "autoBreathe(leds, { period: 6720, count: 4 })"];
    t.run((when === "before" ? calls : calls.reverse()).join(";"));
    const restarts = t.starts.length;
    t.run(`leds.fill(255); leds.show(); setEnabled(leds, 9, false); setBreathMode(leds, 8, 1); setBrightness(leds, 9);
      readRegister(leds, 0x18, 0); leds.restore(); detectFaults(leds, function () { done++; })`);
    t.until("done");
    t.run("autoRefresh(leds, 1000)");
    t.goTo(3360 * 3);
    expect([t.starts.length, t.chip.duty(0) > 240]).toEqual([restarts, true]);
  });

  it("comes back after a loss of power, and is gone after a reset", async () => {
    const t = await start();
    t.run(`autoBreathe(leds, { period: 3360, count: 4, start: "fall", repeat: 2, ${COUNT_DONE} })`);
    const before = t.chip.snapshot();
    t.advance(2000);
    t.chip.brownOut();
    t.run("setDeGhost(leds, 32000, 32000); leds.restore()");
    expect([t.chip.snapshot(), t.chip.breathStartedInOrder]).toEqual([before, true]);
    t.goTo(5000);
    expect(t.get("done")).toBe(0);
    t.goTo(5100);
    expect(t.get("done")).toBe(1);
    t.run(`breath = autoBreathe(leds, { repeat: 1, ${COUNT_DONE} }); reset(leds); breath.stop()`);
    t.bus.clearLog();
    t.advance(5000);
    expect([t.get("done"), t.bus.log, t.chip.settings().breathEnabled]).toEqual([1, [], false]);
    t.run("autoBreathe(leds)");
    expect([t.chip.breathStartedInOrder, t.modes()]).toEqual([true, times(96, 1)]);
  });

  it("reports a chip that is away once, ends all the same, and outlives a callback that throws", async () => {
    const t = await start();
    t.run(`var errors = []; autoBreathe(leds, { period: 840, repeat: 1, end: "on",
      onError: function (error) { errors.push(error.message); }, onDone: function () { done++; throw Error("mine"); } })`);
    t.chip.powerOff();
    t.advance(3000);
    expect(t.get("[done, errors]")).toEqual([1, [expect.stringContaining("IS31FL3736 at 0x50: no answer")]]);
    expect(t.machine.output).toEqual([expect.stringContaining("mine")]);
    t.chip.powerOn();
    t.run("leds.show()");
    expect([t.chip.duties(), t.modes()]).toEqual([times(96, 255), times(96, 0)]);
  });

  it("refuses what the chip cannot play", async () => {
    const t = await start();
    const refusals = {
      "{ peroid: 1000 }": "option must be one of",
      "{ period: 2 }": "period must be from 210 to 80640, not 2",
      "{ period: 1e5 }": "period must be from 210 to 80640",
      "{ period: 1000, hold: 500 }": "period must be rise+hold+fall+rest",
      "{ rise: 0 }": "rise must be from 105 to 40320",
      "{ hold: 5e4 }": "hold must be from 0 to 40320",
      '{ fall: "840" }': "fall must be",
      "{ rest: 2e5 }": "rest must be from 0 to 161280",
      "{ repeat: 4096 }": "repeat must be an integer from 1 to 4095",
      "{ repeat: 0 }": "repeat must be",
      "{ min: 9 }": "min must be 0 for a breath on the chip",
      "{ max: 200 }": "max must be 255 for a breath on the chip",
      "{ spread: 20 }": "spread must be 0 for a breath on the chip",
      "{ mode: 0 }": "mode must be an integer from 1 to 3",
      '{ start: "top" }': "start must be one of rise,hold,fall,rest",
      "{ end: true }": "end must be one of off,on",
      "{ first: 90, count: 7 }": "count must be an integer from 1 to 6",
      "{ onDone: 1 }": "onDone must be a function",
      3000: "options must be an object",
    };
    expectRefusals(t, "IS31FL3736 at 0x50", {
      ...Object.fromEntries(Object.entries(refusals).map(([given, text]) => [`autoBreathe(leds, ${given})`, text])),
      "setBreathMode(leds, 0, 1)": "mode must be 0, or that of a running autoBreathe",
      "setBreathMode(leds, 96, 0)": "channel must be",
    });
  });
});
