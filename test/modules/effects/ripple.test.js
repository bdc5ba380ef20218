import { describe, expect, it } from "vitest";
import { buildSource } from "../../../build/index.js";
import { createChip } from "../../../sim/index.js";
import { COUNT_TIMERS, expectQuiet, expectRefusals, film, oneChip, setupsFor } from "../../support/animations.js";
import { machines, times } from "../../support/rig.js";

const imports = {
  breath: ["fade"],
  effects: ["ripple", "sequence", "trails"],
  layout: ["matrix"],
  rgb: ["rgb", "tint"],
};

describe.each(machines)("on $name", (target) => {
  const start = async (setup = { model: "3736" }) => {
    const t = await oneChip(target, setup, imports);
    t.run(`${COUNT_TIMERS} var done = 0; function onDone() { done++; }`);
    return t;
  };
  const lit = (t) => t.chip.duties().flatMap((duty, channel) => (duty ? [channel] : []));

  describe("a ripple", () => {
    it.each([
      [0, 0],
      [7, 11],
      [2, 6],
    ])("from %i, %i reaches each LED in time with its distance, and leaves all dark", async (x, y) => {
      const t = await start();
      t.run(`leds.fill(9); var run = ripple(leds, { x: ${x}, y: ${y}, speed: 8, onDone: onDone })`);
      const began = t.machine.clock.now;
      const looks = film(t, () => ({ time: t.machine.clock.now - began - 20, duties: t.chip.duties() }), 115);
      times(96, (channel) => {
        const arrival = looks.find(({ duties }) => duties[channel] >= (target.real ? 120 : 255)).time;
        const wanted = Math.hypot((channel % 8) - x, (channel >> 3) - y) * 125;
        expect(Math.abs(arrival - wanted), `channel ${channel}`).toBeLessThan(target.real ? 110 : 30);
      });
      expect([lit(t), t.get("[run.running, done, timers]")]).toEqual([[], [false, 1, 0]]);
    });

    it("runs together with others, each with a handle of its own", async () => {
      const t = await start();
      t.run(
        "var a = ripple(leds, { x: 0, y: 0, speed: 2, decay: 3000 }), b = ripple(leds, { x: 7, y: 11, speed: 2, decay: 3000 })",
      );
      t.advance(560);
      expect(lit(t)).toEqual([0, 1, 8, 87, 94, 95]);
      t.run("a.stop()");
      t.advance(200);
      expect([lit(t).filter((channel) => channel < 48), lit(t).includes(86)]).toEqual([[0, 1, 8], true]);
      t.run("b.stop()");
      t.advance(3200);
      expect([lit(t), t.get("[a.running, b.running, timers]")]).toEqual([[], [false, false, 0]]);
    });

    it("keeps to its radius, its level and its channels", async () => {
      const t = await start();
      t.run("leds.fill(7); ripple(leds, { x: 3, y: 1, radius: 1, max: 100, first: 8, count: 16, decay: 9000 })");
      t.advance(200);
      const changed = t.chip
        .duties()
        .slice(0, 32)
        .flatMap((duty, channel) => (duty > 7 ? [channel] : []));
      expect(changed).toEqual([10, 11, 12, 19]);
      expect([t.chip.duty(3), t.chip.duty(8), Math.max(...t.chip.duties()) <= 100]).toEqual([7, 0, true]);
    });

    it("mixes the colours of tints, and keeps a hue as it fades", async () => {
      const t = await start();
      t.run(`var pixels = rgb(leds, { stride: 8 }), slow = { x: 2, y: 1, decay: 3000 };
        ripple(tint(pixels, 0xff8000), slow); ripple(tint(pixels, 0x0000ff), { x: 3, y: 1, decay: 3000, radius: 0 })`);
      t.advance(700);
      const [red, green, blue] = [26, 34, 42].map((channel) => t.chip.duty(channel));
      expect([Math.round((10 * green) / red), blue]).toEqual([5, 0]);
      expect([27, 35, 43].every((channel) => t.chip.duty(channel) > 30)).toBe(true);
    });

    it("ends when its LEDs are taken, and takes them back", async () => {
      const t = await start();
      t.run("var run = ripple(leds, { onDone: onDone }); fade(leds, 50, 0)");
      t.advance(100);
      expect([new Set(t.chip.duties()), t.get("[run.running, done, timers]")]).toEqual([new Set([50]), [false, 0, 0]]);
      t.run(
        "ripple(leds, { speed: 1 }); fade(leds, 50, 9000, { count: 8 }); ripple(leds, { x: 0, y: 0, speed: 1, decay: 9000 })",
      );
      t.advance(200);
      expect(t.chip.duty(0)).toBeGreaterThan(200);
    });

    it("is over by the time that what follows it draws", async () => {
      const t = await start();
      t.run(
        "sequence([function () { return ripple(leds, { speed: 100, decay: 30 }); }, function () { leds.fill(80); leds.show(); }])",
      );
      t.advance(600);
      expect([new Set(t.chip.duties()), t.get("timers")]).toEqual([new Set([80]), 0]);
    });
  });

  describe("a ripple whose handle is not kept", () => {
    /** Ripples overlap, lose their LEDs and take them back, and the sketch draws just after the last has ended. */
    async function run(keep, more = "") {
      const { code } = await buildSource(
        `import { connect } from "is31fl/3736"; import { openI2C } from "is31fl/board"; import { fade } from "is31fl/breath";
        import { ripple } from "is31fl/effects";
        const leds = connect(openI2C(), { gamma: 1 });
        setTimeout(() => ${keep}(ripple(leds, { x: 0, y: 0, speed: 4, radius: 3, decay: 900 })), 0);
        setTimeout(() => ${keep}(ripple(leds, { x: 7, y: 11, speed: 4, radius: 1, decay: 900 })), 400);
        setTimeout(() => fade(leds, 7, 0), 1200);
        setTimeout(() => ${keep}(ripple(leds, { x: 3, y: 3, radius: 0, decay: 500 ${more} })), 1600);
        setTimeout(() => { leds.fill(80); leds.show(); }, ${target.real ? 2400 : 2125});`,
        { board: target.board },
      );
      const chip = createChip("3736");
      const machine = target.create({ chips: [chip] });
      machine.run(code);
      const looks = film({ machine, advance: (time) => machine.advance(time) }, () => chip.duties(), 150);
      return { code, looks, output: machine.output };
    }
    const everLit = (looks) => times(96, (channel) => looks.some((duties) => duties[channel] > 100));

    it("needs none, and gives the same light", async () => {
      const [plain, kept] = [await run(""), await run("console.log")];
      expect([plain.code.includes(".then="), kept.code.includes(".then=")]).toEqual([false, true]);
      expect(everLit(plain.looks).filter(Boolean).length).toBe(15);
      expect(everLit(plain.looks)).toEqual(everLit(kept.looks));
      expect(plain.looks.at(-1)).toEqual(times(96, 80));
      if (!target.real) expect(plain.looks).toEqual(kept.looks);
    });

    it("still calls back", async () => {
      expect((await run("", ', onDone: () => console.log("done")')).output).toEqual(["done"]);
    });
  });

  describe("trails", () => {
    it.each(setupsFor(target))(
      "show an LED at its level, fade it out in time, and then are silent on the $name",
      async (setup) => {
        const t = await start(setup);
        t.run("var pen = trails(leds, { decay: 600 })");
        t.advance(100);
        t.run("pen.set(3, 255); pen.set(3, 9); pen.set(5, 128)");
        const levels = film(t, () => (t.chip.duty(3) * 255) / setup.maxPwm, 40);
        // On firmware the first frame can come before the first look.
        expect(Math.max(...levels)).toBeGreaterThanOrEqual(target.real ? 180 : 255);
        const fading = levels.slice(levels.indexOf(Math.max(...levels)));
        expect(fading).toEqual(fading.toSorted((a, b) => b - a));
        expect(Math.abs(fading.indexOf(0) * 20 - 600)).toBeLessThanOrEqual(60);
        expectQuiet(t);
        expect(t.get("pen.running")).toBe(true);
      },
    );

    it.each(["leds", "matrix(leds, { rotate: 90 })"])("know a level as soon as it is set, on %s", async (surface) => {
      const t = await start();
      t.run(`var on = ${surface}, pen = trails(on); pen.set(1, 255)`);
      t.advance(100);
      expect(t.get("(pen.set(3, 255), pen.set(4, 100), [on.get(3), on.get(4)])")).toEqual([255, 100]);
    });

    it("take places and colours on pixels", async () => {
      const t = await start();
      t.run('var pixels = rgb(leds, { stride: 8 }), pen = trails(pixels, { decay: 1e6 }); pen.setPixel(2, 1, "#0ff")');
      t.advance(100);
      expect([lit(t), t.get("pixels.get(10)")]).toEqual([[34, 42], 0x00ffff]);
    });
  });

  it("both refuse bad input by name", async () => {
    const t = await start();
    t.run("var pen = trails(leds, { first: 8, count: 8 })");
    t.advance(100);
    expectRefusals(t, {
      "ripple(leds, { x: 8 })": "x must be an integer from 0 to 7, not 8",
      "ripple(leds, { y: 1.5 })": "y must be an integer from 0 to 11, not 1.5",
      "ripple(leds, { speed: 0 })": "speed must be",
      "ripple(leds, { radius: -1 })": "radius must be",
      "ripple(rgb(leds))": "use tint(pixels, color)",
      "trails(leds, { decay: 0 })": "decay must be",
      "trails()": "leds must be from connect",
      "pen.set(7, 255)": "channel must be an integer from 8 to 15, not 7",
      'pen.set(8, "9")': 'level must be a finite number, not "9"',
      "pen.setPixel(8, 1, 255)": "x must be an integer from 0 to 7, not 8",
    });
  });
});
