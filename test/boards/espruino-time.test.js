import { describe, expect, it } from "vitest";
import { CHIPS, machines, rig } from "../support/rig.js";

const target = machines.find(({ runtime }) => runtime === "espruino");
const imports = { breath: ["breathe", "fade"], effects: ["sequence"] };
const start = (model = "3237", more = {}) => rig(target, model, { imports, options: "{ gamma: 1 }", ...more });

describe(`on ${target.name}`, () => {
  it.each(["1790000000", "getTime() - 3600", "getTime() + 30", "getTime() + 0.5", "getTime() - 0.5"])(
    "nothing that is running notices setTime(%s)",
    async (time) => {
      const t = await start("3237", { uptime: 4e6 });
      t.run(`fade(leds, 255, 2550, { count: 1 }); var paused = fade(leds, 255, 2550, { first: 1, count: 1 }), waited = false;
        sequence([900, function () { waited = true; }]);`);
      const began = t.machine.clock.now;
      t.advance(500);
      t.run(`paused.pause(); setTime(${time}); paused.resume()`);
      t.advance(200);
      expect(t.get("waited")).toBe(false);
      t.advance(300);
      const level = (t.machine.clock.now - began) / 10;
      for (const channel of [0, 1]) expect(Math.abs(t.chip.duty(channel) - level)).toBeLessThan(target.real ? 14 : 7);
      expect(t.get("waited")).toBe(true);
    },
  );

  it("setTime still sets the time", async () => {
    const t = await start();
    t.run("breathe(leds); setTime(1790000000)");
    expect(Math.floor(t.get("getTime()"))).toBe(1790000000);
  });

  it("a clock that leaps with no call that the library sees, as by SNTP, is bridged too", async () => {
    const t = await start();
    t.run("var plainSetTime = setTime; fade(leds, 255, 2550)");
    for (const [time, level] of [
      [1790000000, 60],
      [9, 120],
    ]) {
      t.advance(500);
      t.run(`plainSetTime(${time})`);
      t.advance(100);
      expect(Math.abs(t.chip.duty(0) - level)).toBeLessThan(9);
    }
  });

  it.each(["clearInterval()", "clearTimeout()"])(
    "after %s new animations run, and the sketch's timers are spared",
    async (clear) => {
      const t = await start();
      t.run("breathe(leds)");
      t.advance(100);
      t.run(`${clear}; var ticks = 0; setInterval(function () { ticks++; }, 50); fade(leds, 77, 100)`);
      t.advance(300);
      t.run("ticks = 0");
      t.advance(200);
      expect([t.chip.duty(0), t.get("ticks") >= 3]).toEqual([77, true]);
    },
  );

  it("after clearInterval() a chip that is being waited for is still found", async () => {
    const t = await start("3237", { options: false });
    t.chip.powerOff();
    t.run("leds = connect(i2c, { onError: function () {} }); clearInterval(); leds.fill(255); leds.show()");
    t.chip.powerOn();
    t.advance(200);
    expect(t.chip.duty(0)).toBe(255);
  });

  it.each(CHIPS)("a saved sketch carries on with the $name after a power cycle", async ({ model }) => {
    const t = await start(model);
    t.run("leds.set(9, 99); leds.show(); fade(leds, 255, 25500, { count: 2 })");
    t.advance(1000);
    if (target.real) {
      t.machine.serial.write("save()\r");
      t.advance(3000);
      t.chip.brownOut();
      t.machine.reboot();
    } else {
      // The stand-in has no `save()`. This is the event that the runtime raises as it stores its state.
      t.run('E.emit("kill")');
      t.chip.brownOut();
    }
    t.advance(500);
    const level = t.chip.duty(0);
    t.advance(1000);
    expect([t.chip.duty(9), t.chip.current(9) > 0]).toEqual([99, true]);
    expect(level).toBeGreaterThan(10);
    expect(level).toBeLessThan(60);
    expect(Math.abs(t.chip.duty(0) - level - 10)).toBeLessThanOrEqual(1);
  });
});
