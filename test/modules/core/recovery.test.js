import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/index.js";
import { expectQuiet, manyChips } from "../../support/animations.js";
import { featureRig } from "../../support/features.js";
import { CHIPS, machines, rig, times } from "../../support/rig.js";

const CONNECT =
  "var errors = []; leds = connect(i2c, { gamma: 1, onError: function (error) { errors.push(error.message); } });";

/** Has `longestGap` follow the longest wait of a 10 ms timer of the sketch's own. */
const watchGaps = ({ runtime }) => `var longestGap = 0, last = 0;
  setInterval(function () {
    var now = ${runtime === "kaluma" ? "millis()" : "Date.now()"};
    if (last) longestGap = Math.max(longestGap, now - last);
    last = now;
  }, 10);`;

describe.each(machines)("on $name", (target) => {
  describe.each(CHIPS)("the $name", ({ model, name }) => {
    it("shows a still picture when its supply comes late, and again after each absence", async () => {
      const t = await featureRig(target, model, { options: false });
      t.chip.powerOff();
      expect(() => t.run("connect(i2c)")).toThrow("no answer");
      t.run(`${CONNECT} leds.set(2, 99); leds.show(); setBrightness(leds, 255); leds.sleep(); leds.wake()`);
      t.advance(300);
      for (const absences of [1, 2]) {
        t.chip.powerOn();
        t.advance(200);
        expect([t.chip.duty(2), t.chip.current(2) > 0]).toEqual([98 + absences, true]);
        expect(t.get("errors")).toEqual(times(absences, () => expect.stringContaining(name)));
        expectQuiet(t, 200);
        t.chip.powerOff();
        t.run("leds.set(2, 100); leds.show(); leds.show()");
        t.advance(200);
      }
    });

    it.each([
      ["leds.sleep()", "leds.wake()"],
      ["hardwareSleep(leds, 13)", "hardwareWake(leds, 13)"],
    ])("is sent nothing after %s, and wakes to the right picture", async (sleep, wake) => {
      const t = await featureRig(target, model, { animated: true, options: "{ gamma: 1 }", pins: { sdb: 13 } });
      t.run(
        `hardwareWake(leds, 13); breathe(leds, { first: 1, min: 50 }); fade(leds, 200, 300, { count: 1 }); ${sleep}`,
      );
      expectQuiet(t, 500);
      const lit = new Set();
      t.chip.onChange(() => t.chip.current(0) > 0 && lit.add(t.chip.duty(0)));
      t.run(wake);
      expect([...lit, t.chip.duty(1) > 50]).toEqual([200, true]);
      t.bus.clearLog();
      t.advance(100);
      expect(t.bus.log.length).toBeGreaterThan(1);
    });
  });

  it("with onError, a read of an absent chip is NaN and an animation's own onError is left out", async () => {
    const t = await featureRig(target, "3237", { options: false, animated: true });
    t.run(CONNECT);
    t.chip.powerOff();
    t.run("var own = 0; fade(leds, 9, 100, { onError: function () { own++; } }); var read = readRegister(leds, 0)");
    t.advance(200);
    t.chip.powerOn();
    t.advance(200);
    expect(t.get("[isNaN(read), own, errors.length]")).toEqual([true, 0, 1]);
    expect(t.chip.duty(0)).toBe(9);
  });

  it("refuses an onError that is no function", async () => {
    const t = await rig(target, "3237", { options: false });
    expect(() => t.run("connect(i2c, { onError: 1 })")).toThrow("onError must be a function, not 1");
  });

  describe("a bus held low", () => {
    const FOUR = times(4, (i) => ({ name: `c${i}`, model: "3238", options: { address: 0x34 + i } }));

    it.each([
      ["an animation on four chips", "breathe(strip([c0, c1, c2, c3]), { min: 9, period: 500 })"],
      [
        "a still picture with onError",
        `var row = strip([0, 1, 2, 3].map(function (i) { return open3238(i2c, { address: 0x34 + i, onError: function () {} }); }));
         var n = 0; row.fill(50); setInterval(function () { row.set(++n % 72, 99 + n); row.show(); }, 100)`,
      ],
    ])("holds no timer up for long under %s, is tried less and less, and recovers", async (_, sketch) => {
      const t = await manyChips(target, FOUR, { breath: ["breathe"], layout: ["strip"] });
      t.run(sketch);
      t.run(watchGaps(target));
      t.advance(100);
      t.bus.hang();
      t.bus.clearLog();
      t.advance(4000);
      const tries = t.bus.log.map(({ time }) => time);
      expect(t.get("longestGap")).toBeLessThan(100);
      expect(tries.length).toBeLessThan(9);
      expect(tries.at(-1) - tries.at(-2)).toBeGreaterThan(4 * (tries[1] - tries[0]));
      for (const chip of t.chips) chip.brownOut();
      t.bus.release();
      t.advance(2000);
      expect(t.chips.map((chip) => chip.totalCurrent() > 0)).toEqual(times(4, true));
    });

    it.each([1, 9])("by a chip that wants %i more clocks is freed by openI2C", async (clocks) => {
      const chip = createChip("3237");
      const pins = { sda: 4, scl: 5 };
      const hanging = { ...target, create: (options) => hang(target.create(options)) };
      const hang = (machine) => (machine.bus.hang({ clocks }), machine);
      const t = await rig(hanging, "3237", { chips: [chip], pins });
      t.run("leds.fill(255); leds.show()");
      expect([t.bus.hung, chip.duty(0)]).toEqual([false, 255]);
    });

    it("for good makes connect say that it timed out", async () => {
      const t = await rig(target, "3736", { options: false });
      t.bus.hang();
      const began = t.machine.clock.now;
      expect(() => t.run("connect(i2c)")).toThrow(/no answer.*timeout/);
      expect(t.machine.clock.now - began).toBeLessThan(target.real ? 300 : 100);
    });
  });

  it.runIf(target.runtime === "kaluma")("openI2C says what to do when other code has opened the bus", async () => {
    const t = await rig(target, "3237");
    t.run("var theirs = board.i2c(1, { sda: 2, scl: 3 })");
    expect(() => t.run("openI2C({ bus: 1 })")).toThrow("pass that bus to connect");
    t.run("leds = connect(theirs); leds.fill(255); leds.show()");
    expect(t.chip.duty(0)).toBe(255);
  });

  it.runIf(target.runtime === "espruino").each(["3237", "3238", "3736"])(
    "a read of an absent %s on software I2C is an error, and a register that holds 255 is not",
    async (model) => {
      const t = await featureRig(target, model, { options: false });
      const register = model === "3736" ? "0xfe" : "0x6e";
      t.run("var soft = new I2C(); soft.setup({ sda: 6, scl: 7 }); leds = connect(soft)");
      expect(t.get(`readRegister(leds, ${register})`)).toBe(model === "3736" ? 0 : 255);
      t.chip.powerOff();
      expect(() => t.run(`readRegister(leds, ${register})`)).toThrow("no answer");
    },
  );
});
