import { describe, expect, it } from "vitest";
import { CHIPS, dutyOf, levelOf, machines, rig, times } from "../../support/rig.js";

const imports = { breath: ["fade", "setFrameRate"] };

describe.each(machines)("on $name", (target) => {
  describe.each(CHIPS)("the $name", ({ model, count }) => {
    it("fades from a uniform level and lands exactly", async () => {
      const t = await rig(target, model, { imports });
      t.run("leds.fill(240); leds.show(); var done = 0; fade(leds, 100, 1000, { onDone: function () { done++; } })");
      t.advance(500);
      expect(new Set(t.chip.duties()).size).toBe(1);
      expect(Math.abs(levelOf(t.chip.duty(0)) - 170)).toBeLessThan(8);
      expect(t.get("done")).toBe(0);
      t.advance(560);
      expect([t.get("done"), ...t.chip.duties()]).toEqual([1, ...times(count, dutyOf(100))]);
    });

    it("fades each channel from its own level", async () => {
      const t = await rig(target, model, { imports });
      t.run("leds.write([255, 0, 128, 255, 200, 60]); leds.show(); fade(leds, 128, 1000, { first: 1, count: 4 })");
      t.advance(500);
      const levels = t.chip.duties().map((duty) => levelOf(duty));
      [255, 64, 128, 191.5, 164, 60].forEach((level, i) => expect(Math.abs(levels[i] - level), `${i}`).toBeLessThan(8));
      t.advance(560);
      expect(t.chip.duties().slice(0, 7)).toEqual([255, 128, 128, 128, 128, 60, 0].map((level) => dutyOf(level)));
    });
  });

  it.each(["3237", "3238"])("starts from a raw duty of the %s without a jump", async (model) => {
    const t = await rig(target, model, { imports, options: "{ pwmBits: 16 }" });
    t.run("leds.setPwm(0, 40001); leds.setPwm(1, 3); leds.setPwm(2, 65535); leds.show()");
    t.run("fade(leds, 255, 1e6, { count: 1 }); fade(leds, 0, 1e6, { first: 1, count: 2 })");
    t.advance(200);
    const [up, dim, down] = t.chip.duties();
    expect(up - 40001).toBeGreaterThanOrEqual(0);
    expect(up - 40001).toBeLessThan(30);
    expect(dim).toBeLessThanOrEqual(3);
    expect(65535 - down).toBeLessThan(60);
  });

  it.skipIf(target.real)("has thousands of steps, all one way, in a slow fade at 16 bits", async () => {
    const t = await rig(target, "3237", { imports, options: "{ pwmBits: 16 }" });
    const duties = [0];
    t.bus.onTransaction(() => duties.push(t.chip.duty(0)));
    t.run("fade(leds, 255, 100000)");
    t.advance(100_100);
    expect(new Set(duties).size).toBeGreaterThan(4000);
    expect(duties).toEqual(duties.toSorted((a, b) => a - b));
    expect(duties.at(-1)).toBe(65535);
  });

  it("sends nothing on the way to the level that it is at, and still ends", async () => {
    const t = await rig(target, "3736", { imports });
    t.run("leds.fill(9); leds.show(); var done = 0; fade(leds, 9, 100, { onDone: function () { done++; } })");
    t.bus.clearLog();
    t.advance(200);
    expect([t.get("done"), t.bus.log.length]).toEqual([1, 0]);
  });

  it("lands at the next frame when given no time, and clamps its level", async () => {
    const t = await rig(target, "3235a", { imports });
    t.run("leds.set(0, 50); fade(leds, 999, 0)");
    t.advance(60);
    expect(t.chip.duties()).toEqual(times(28, 255));
  });

  it("is not held up by being started again faster than the frame rate", async () => {
    const t = await rig(target, "3235a", { imports });
    t.run("setFrameRate(10); var again = setInterval(function () { fade(leds, 255, 100, { count: 1 }); }, 60)");
    t.advance(500);
    expect(t.chip.duty(0)).toBeGreaterThan(0);
  });

  it("refuses bad input before any traffic", async () => {
    const t = await rig(target, "3238", { imports });
    const refusals = {
      "NaN, 100": "level must be a finite number",
      9: "milliseconds must be from 0",
      "9, -1": "milliseconds must be from 0",
      "9, 100, { spread: 1 }": "option must be one of",
      '9, 100, { ease: "in" }': "ease must be a function",
      "9, 100, { ease: function (x) { return x * 2; } }": "ease's result must be from 0 to 1",
    };
    for (const [args, message] of Object.entries(refusals)) {
      expect(() => t.run(`fade(leds, ${args})`), args).toThrow(`IS31FL3238 at 0x34: ${message}`);
    }
    t.advance(100);
    expect(t.bus.log).toEqual([]);
  });
});
