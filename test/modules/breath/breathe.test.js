import { describe, expect, it } from "vitest";
import { RECORD_TABLES } from "../../support/heap.js";
import { CHIPS, dutyOf, levelOf, machines, rig, times } from "../../support/rig.js";

const imports = { breath: ["breathe", "fade", "setFrameRate"] };
const FRAME = 20;
const smooth = (x) => x * x * (3 - 2 * x);

/** The level that a breath should have at a time. */
function breathAt(
  time,
  { period = 2000, rise = period / 2, hold = 0, fall = period / 2, rest = 0, min = 0, max = 255 },
) {
  const whole = rise + hold + fall + rest;
  const t = ((time % whole) + whole) % whole;
  const x = t < rise ? t / rise : t < rise + hold ? 1 : t < rise + hold + fall ? (rise + hold + fall - t) / fall : 0;
  return min + (max - min) * smooth(x);
}

/** Checks that a level is one that `levelAt` gives within `slack` ms of `time`. */
function expectNear(level, levelAt, time, slack, label) {
  const nearby = times(41, (i) => levelAt(time + (slack * (i - 20)) / 20));
  expect(level, label).toBeGreaterThanOrEqual(Math.min(...nearby) - 1.01);
  expect(level, label).toBeLessThanOrEqual(Math.max(...nearby) + 1.01);
}

describe.each(machines)("on $name", (target) => {
  /** A frame shows the time at which it began, which on real firmware is further back. */
  const slack = target.real ? 3 * FRAME : FRAME + 6;

  /** Starts an animation, and returns the function that gives the time since. */
  function start(t, source) {
    t.run(source);
    const began = t.machine.clock.now;
    return () => t.machine.clock.now - began;
  }

  describe.each(CHIPS)("the $name", ({ model, count }) => {
    it("breathes in unison, through gamma", async () => {
      const t = await rig(target, model, { imports });
      const elapsed = start(t, "breathe(leds, { period: 1000 })");
      for (let i = 0; i < 8; i++) {
        t.advance(143);
        expect(new Set(t.chip.duties()).size).toBe(1);
        expectNear(t.chip.duty(0), (time) => dutyOf(breathAt(time, { period: 1000 })), elapsed(), slack);
      }
    });

    it("has each channel of a wave trail the one before", async () => {
      const t = await rig(target, model, { imports, options: "{ gamma: 1 }" });
      const elapsed = start(t, "breathe(leds, { period: 1000, spread: 13, first: 2 })");
      for (const wait of [100, 1111]) {
        t.advance(wait);
        const [zero, one, ...levels] = t.chip.duties();
        expect([zero, one, levels.length]).toEqual([0, 0, count - 2]);
        levels.forEach((level, i) =>
          expectNear(level, (time) => breathAt(time - 13 * i, { period: 1000 }), elapsed(), slack),
        );
      }
    });
  });

  it("follows rise, hold, fall and rest between min and max, and is silent while it holds or rests", async () => {
    const shape = { rise: 200, hold: 400, fall: 100, rest: 400, min: 20, max: 200 };
    const t = await rig(target, "3237", { imports, options: "{ gamma: 1 }" });
    const elapsed = start(t, `breathe(leds, ${JSON.stringify(shape)})`);
    const goTo = (time) => t.advance(time - elapsed());
    goTo(100);
    expectNear(t.chip.duty(0), (time) => breathAt(time, shape), elapsed(), slack);
    for (const [from, to, level] of [
      [260, 580, 200],
      [760, 1080, 20],
      [1360, 1680, 200],
    ]) {
      goTo(from);
      t.bus.clearLog();
      goTo(to);
      expect([t.chip.duty(35), t.bus.log.length]).toEqual([level, 0]);
    }
  });

  it("ends at min after `repeat` breaths, calls onDone once, and stops its timer", async () => {
    const t = await rig(target, "3235a", { imports });
    t.run(`var timers = 0, set = setInterval, clear = clearInterval, done = 0;
      global.setInterval = function (f, ms) { timers++; return set(f, ms); };
      global.clearInterval = function (id) { timers--; clear(id); };`);
    t.run(
      "breathe(leds, { rise: 0, hold: 100, fall: 100, min: 50, repeat: 2, count: 9, onDone: function () { done++; } })",
    );
    t.run("fade(leds, 9, 100, { first: 9 })");
    expect(t.get("timers")).toBe(1);
    t.advance(300);
    expect(t.get("done")).toBe(0);
    t.advance(200);
    expect(t.get("[done, timers]")).toEqual([1, 0]);
    expect(t.chip.duty(0)).toBe(dutyOf(50));
  });

  describe("a wave", () => {
    const waves = [
      { period: 3000, spread: 31.25 },
      { period: 3001, spread: 7 },
      { period: 2000, spread: 333 },
      { period: 3000, spread: 1237 },
      { period: 1000, spread: 2500 },
      { period: 500, spread: 0.5 },
      { period: 60_000, spread: 3 },
      { period: 600_000, spread: 4999 },
      { rise: 200, fall: 600, rest: 60_000, spread: 50 },
    ];

    it.each(waves)("is true to its times, smooth and small with %j", async (shape) => {
      // Tables are made by another array's constructor, which real Espruino cannot have replaced.
      const seesTables = !target.real || target.runtime === "kaluma";
      const before = seesTables ? RECORD_TABLES : undefined;
      const t = await rig(target, "3736", { imports, options: "{ gamma: 1 }", before });
      if (seesTables) t.run("tables = []; PlainTable.prototype.constructor = Uint16Array");
      const elapsed = start(t, `breathe(leds, ${JSON.stringify(shape)})`);
      const ramp = shape.rise ?? shape.period / 2;
      // On real firmware, filling the history of the wave with the long rest makes its first frames slow.
      const late = (target.real && shape.rest ? 300 : slack) + Math.max(FRAME, ramp / 256);
      for (const stall of [0, 777, 123_456]) {
        t.machine.clock.spend(stall);
        t.advance(target.real ? 300 : 500);
        t.chip.duties().forEach((level, i) => {
          expectNear(level, (time) => breathAt(time - shape.spread * i, shape), elapsed(), late, `channel ${i}`);
        });
        if (target.real) break;
      }
      if (!seesTables) return;
      const lengths = t.get("tables");
      expect(Math.max(...lengths)).toBeGreaterThan(96);
      expect(Math.max(...lengths)).toBeLessThanOrEqual(4096 + 96);
    });

    it.skipIf(target.real).each(waves)("moves no LED by a visible step with %j", async (shape) => {
      const t = await rig(target, "3736", { imports, options: "{ gamma: 1 }" });
      t.run(`breathe(leds, ${JSON.stringify(shape)})`);
      t.advance(2 * FRAME);
      // What two frames of the steepest part of the ramp come to.
      const most = 2 + (1.5 * 255 * 2 * FRAME) / (shape.rise ?? shape.period / 2);
      const seen = new Set();
      for (let frame = 0, before = t.chip.duties(); frame < 150; frame++) {
        t.advance(FRAME);
        const after = t.chip.duties();
        expect(Math.max(...after.map((duty, i) => Math.abs(duty - before[i])))).toBeLessThanOrEqual(most);
        seen.add(`${(before = after)}`);
      }
      expect(seen.size).toBeGreaterThan(2);
    });

    it("with `repeat` starts and ends each channel in its turn", async () => {
      const t = await rig(target, "3238", { imports, options: "{ gamma: 1 }" });
      const elapsed = start(
        t,
        "var done = 0; breathe(leds, { period: 400, spread: 100, count: 8, min: 5, repeat: 1, onDone: function () { done++; } })",
      );
      t.advance(550);
      expect(
        t.chip
          .duties()
          .slice(0, 8)
          .map((duty) => duty > 5),
      ).toEqual([0, 0, 1, 1, 1, 1, 0, 0].map(Boolean).with(5, t.chip.duty(5) > 5));
      t.advance(1030 - elapsed());
      expect(t.get("done")).toBe(0);
      t.advance(150);
      expect([t.get("done"), ...t.chip.duties()]).toEqual([1, ...times(8, 5), ...times(10, 0)]);
    });

    it("is silent once its last channel holds or rests", async () => {
      const t = await rig(target, "3235a", { imports });
      const elapsed = start(t, "breathe(leds, { rise: 100, hold: 500, fall: 100, rest: 500, spread: 10, count: 11 })");
      for (const [from, to, duty] of [
        [260, 580, 255],
        [860, 1180, 0],
      ]) {
        t.advance(from - elapsed());
        t.bus.clearLog();
        t.advance(to - elapsed());
        expect([...t.chip.duties().slice(0, 11), t.bus.log.length]).toEqual([...times(11, duty), 0]);
      }
    });
  });

  it("catches up after a stall", async () => {
    const t = await rig(target, "3237", { imports, options: "{ pwmBits: 16 }" });
    const elapsed = start(t, "breathe(leds, { period: 4000 })");
    t.advance(100);
    t.machine.clock.spend(900);
    t.advance(2 * FRAME);
    expectNear(levelOf(t.chip.duty(0), 65535), (time) => breathAt(time, { period: 4000 }), elapsed(), slack);
  });

  it.each([2 ** 27, 2 ** 31, 2 ** 32])("keeps time as the uptime passes %i ms", async (milestone) => {
    const t = await rig(target, "3235a", { imports, options: "{ gamma: 1 }", uptime: milestone - 1500 });
    const elapsed = start(t, "breathe(leds, { period: 3000, count: 9 })");
    t.run("var done = 0; fade(leds, 200, 1700, { first: 9, onDone: function () { done++; } })");
    for (const wait of [500, 1400, 400]) {
      t.advance(wait);
      expectNear(t.chip.duty(0), (time) => breathAt(time, { period: 3000 }), elapsed(), slack);
    }
    expect([t.chip.duty(9), t.get("done")]).toEqual([200, 1]);
  });

  // Kaluma's own timers do not outlive a stall that long.
  it.skipIf(target.runtime === "kaluma" || target.real)("is right after running for more than 2^32 ms", async () => {
    const t = await rig(target, "3235a", { imports, options: "{ gamma: 1 }" });
    const elapsed = start(
      t,
      "var a = breathe(leds, { period: 3001, count: 9 }), b = breathe(leds, { period: 3001, spread: 610, first: 9 })",
    );
    for (const rate of [51, 50, 51, 50, 51, 50]) {
      t.machine.clock.spend(2 ** 32 / 6 + 12_345);
      // A new rate starts the timer afresh, which would otherwise fire for each frame that it has missed.
      t.run(`setFrameRate(${rate})`);
      t.advance(100);
    }
    for (const [channel, behind] of [
      [0, 0],
      [9, 0],
      [10, 610],
      [27, 18 * 610],
    ]) {
      expectNear(t.chip.duty(channel), (time) => breathAt(time - behind, { period: 3001 }), elapsed(), slack + FRAME);
    }
  });

  it("refuses bad options before any traffic, and leaves a running animation alone", async () => {
    const t = await rig(target, "3237", { imports });
    t.run("breathe(leds, { rise: 0, hold: 1000, fall: 0 })");
    t.advance(50);
    t.bus.clearLog();
    const refusals = {
      "{ perod: 1 }": "option must be one of period,",
      "{ period: 0 }": "period must be above 0",
      "{ period: -1 }": "period must be from 0 to",
      '{ period: "1000" }': "period must be from",
      "{ period: NaN }": "period must be from",
      "{ period: 1000, hold: 100 }": "period must be above 0, and rise+hold+fall+rest",
      "{ rise: 0, fall: 0 }": "period must be above 0",
      "{ rest: Infinity }": "rest must be from",
      "{ spread: -5 }": "spread must be from 0",
      "{ min: 200, max: 100 }": "max must be an integer from 200 to 255",
      "{ max: null }": "max must be a finite number",
      "{ repeat: 0 }": "repeat must be an integer from 1",
      "{ repeat: 1.5 }": "repeat must be an integer from 1",
      "{ first: 36 }": "first must be an integer from 0 to 35",
      "{ first: 30, count: 7 }": "count must be an integer from 1 to 6",
      "{ count: 0 }": "count must be an integer from 1",
      '{ onDone: "x" }': "onDone must be a function",
      "{ onError: 1 }": "onError must be a function",
      3000: "options must be an object",
    };
    for (const [options, message] of Object.entries(refusals)) {
      expect(() => t.run(`breathe(leds, ${options})`), options).toThrow(`IS31FL3237 at 0x34: ${message}`);
    }
    expect(() => t.run("breathe(i2c)")).toThrow("leds must be");
    expect(() => t.run("breathe()")).toThrow("leds must be");
    for (const fps of ["0", "1001", '"50"', ""])
      expect(() => t.run(`setFrameRate(${fps})`)).toThrow("fps must be from 1 to 1000");
    t.advance(50);
    expect([t.bus.log.length, t.chip.duty(0)]).toEqual([0, 255]);
  });
});
