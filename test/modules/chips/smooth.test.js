import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/index.js";
import { expectRefusals } from "../../support/animations.js";
import { PARTS } from "../../support/features.js";
import { machines, rig, times } from "../../support/rig.js";

const OHMS = 20000;
const USE = ["smoothDimming", "setBrightness", "limitPower", "writeRegister", "reset"];
const imports = { breath: ["breathe", "fade"], layout: ["matrix", "strip"], rgb: ["fadeColor", "rgb", "tint"] };

/** CIE lightness, 0 to 100, of a share of the full light. */
const lightness = (light) => (light > 216 / 24389 ? 116 * Math.cbrt(light) - 16 : (light * 24389) / 27);
const stepsOf = (values) => values.slice(1).map((value, i) => value - values[i]);

describe.each(machines)("smoothDimming on $name", (target) => {
  /** Firmware is slow to emulate, so there only the dim end is gone through. */
  const slow = target.real ? { top: 16, time: 1200 } : { top: 255, time: 20_000 };

  async function start(model, { setup = "smoothDimming(leds)", addresses = [undefined], ...rest } = {}) {
    const chips = addresses.map((address) => createChip(model, { resistor: OHMS, address }));
    const t = await rig(target, model, { use: USE, imports, chips, ...rest });
    t.run("leds.fill(255); leds.show()");
    const full = t.chip.current(0);
    t.run(`leds.fill(0); leds.show(); ${setup}`);
    const light = (channel = 0, chip = t.chip) => chip.current(channel) / full;
    /** Channel 0's light after each frame, and after every transfer. */
    function watch(source, milliseconds, read = light) {
      const film = { frames: [], transfers: [] };
      t.bus.onTransaction(() => film.transfers.push(light()));
      t.run(source);
      for (let time = 0; time < milliseconds + 100; time += 20) {
        t.advance(20);
        film.frames.push(read());
      }
      return film;
    }
    return { ...t, light, watch };
  }

  describe.each(PARTS.filter(({ has }) => has("setMilliamps")))(
    "the $name",
    ({ model, family, count, address, step, firstDuty }) => {
      const mostStep = family === "3235a" ? 1 : 0.5;

      it.each(
        [
          ["alone", "smoothDimming(leds); var on = leds"],
          ["under a brightness", "smoothDimming(leds); setBrightness(leds, 140); var on = leds"],
          ["under a budget", `limitPower(leds, 5000, ${OHMS}); smoothDimming(leds); var on = leds`],
          ["through a layout that was made first", "var on = matrix(leds, { flipX: true }); smoothDimming(leds)"],
        ].slice(target.real ? -1 : 0),
      )("fades up and down in steps too small to see, and never back, %s", async (_, setup) => {
        const t = await start(model, { setup });
        for (const [level, sign] of [
          [slow.top, 1],
          [0, -1],
        ]) {
          const { frames } = t.watch(`fade(on, ${level}, ${slow.time})`, slow.time);
          const steps = stepsOf(frames.map(lightness)).map((step) => step * sign);
          // On firmware a look can fall between the two writes of a frame, or miss a slow frame.
          expect(Math.max(...steps)).toBeLessThanOrEqual(target.real ? 3 * mostStep : mostStep);
          expect(Math.min(...steps)).toBeGreaterThanOrEqual(target.real ? -1 : -1e-9);
          expect(frames.at(-1) > 0).toBe(level > 0);
        }
      });

      it("never gives more light between two writes than before or after them", async () => {
        const t = await start(model);
        let seen = [];
        t.bus.onTransaction(() => seen.push(t.light()));
        for (const level of [3, 255, 10, 120, 1, 140, 0, 60, 255, 0]) {
          const before = t.light();
          seen = [];
          t.run(`leds.fill(${level}); leds.show()`);
          expect(Math.max(...seen), `to ${level}`).toBeLessThanOrEqual(Math.max(before, t.light()));
          expect(Math.abs(lightness(t.light()) - lightness((level / 255) ** 2.2))).toBeLessThan(mostStep);
          expect([t.light() > 0, t.get("leds.get(0)")]).toEqual([level > 0, level]);
        }
      });

      it("keeps a picture that it finds, one that is mixed, and raw duties", async () => {
        const t = await start(model, { setup: "var sign = matrix(leds); sign.setPixel(1, 0, 60); leds.setPwm(2, 9)" });
        t.run(
          "smoothDimming(leds); smoothDimming(leds); sign.setPixel(3, 0, 30); leds.set(4, 90); leds.setPwm(5, 2); leds.show()",
        );
        const wanted = [0, (60 / 255) ** 2.2, 9 / 255, (30 / 255) ** 2.2, (90 / 255) ** 2.2, 2 / 255];
        wanted.forEach((light, i) => expect(Math.abs(t.light(i) - light), `channel ${i}`).toBeLessThan(0.002));
        expect(t.get("[leds.get(1), leds.get(3), leds.get(2), leds.maxPwm]")).toEqual([60, 30, 56, 255]);
        t.run("leds.set(0, 255); leds.set(6, 1); leds.show()");
        expect(t.chip.duties().slice(0, 7)).toEqual([255, 11, 9, 2, 26, 2, 1]);
      });

      it("follows a new brightness at once, without showing what has only been drawn", async () => {
        const t = await start(model);
        t.run("leds.fill(100); leds.show(); leds.set(1, 255); setBrightness(leds, 128)");
        expect(t.light(1) / ((100 / 255) * (128 / 255)) ** 2.2).toBeCloseTo(1, 1);
        t.run("setBrightness(leds, 255)");
        expect(t.light(1) / (100 / 255) ** 2.2).toBeCloseTo(1, 1);
      });

      it("holds a budget at every transfer, and comes back after a loss of power", async () => {
        const t = await start(model);
        t.run("leds.fill(255); leds.show()");
        const budget = t.chip.totalCurrent() / 10;
        t.run(`limitPower(leds, ${budget}, ${OHMS})`);
        let most = 0;
        t.bus.onTransaction(() => (most = Math.max(most, t.chip.totalCurrent())));
        for (const level of [20, 130, 85, 255, 95, 40]) t.run(`leds.fill(${level}); leds.show()`);
        expect(most).toBeLessThanOrEqual(budget);
        const before = t.chip.currents();
        t.chip.brownOut();
        t.run("leds.restore()");
        expect(t.chip.currents()).toEqual(before);
        t.run("reset(leds); leds.fill(40); leds.show()");
        expect(t.chip.currents()).toEqual(before);
      });

      it("works on all the chips of a strip", async () => {
        const setup = `var both = strip([leds, connect(i2c, { address: ${address + step} })]); smoothDimming(both)`;
        const t = await start(model, { setup, addresses: [address, address + step] });
        t.run("fade(both, 12, 100)");
        t.advance(400);
        expect(t.light(count - 1, t.chips[1])).toBe(t.light());
        expect(t.light()).toBeLessThan(0.4 / 255);
        expect(t.light()).toBeGreaterThan(0.2 / 255);
      });

      it("takes a duty that is written to its register", async () => {
        const t = await start(model);
        t.run(`leds.set(1, 255); writeRegister(leds, ${firstDuty})`);
        expect(t.chip.duty(0)).toBe(model === "3238" ? 100 : 200);
      });

      it
        .skipIf(target.real || family === "3235a")
        .each([["fadeColor(pixels, 0, 5000)"], ['fade(tint(pixels, "#ff6000"), 0, 5000)']])(
        "keeps the hue of an orange in %s for as long as it can be seen",
        async (source) => {
          const t = await start(model, {
            setup: 'var pixels = rgb(leds); smoothDimming(pixels); pixels.fill("#ff6000")',
          });
          const { frames } = t.watch(source, 5000, () => [t.light(0), t.light(1)]);
          const shares = frames
            .filter(([red]) => lightness(red) > 0.2)
            .map(([red, green]) => green / red / (96 / 255) ** 2.2);
          expect(shares.length).toBeGreaterThan(240);
          expect([Math.min(...shares) > 0.7, Math.max(...shares) < 2]).toEqual([true, true]);
        },
      );
    },
  );

  it.skipIf(target.real)("is what makes the difference: without it, a slow breath jumps by over 3", async () => {
    const largest = async (setup) => {
      const t = await start("3736", { setup });
      return Math.max(
        ...stepsOf(t.watch("breathe(leds, { period: 20000 })", 20_000).frames.map(lightness)).map(Math.abs),
      );
    };
    expect(await largest("")).toBeGreaterThan(3);
    expect(await largest("smoothDimming(leds)")).toBeLessThanOrEqual(0.5);
  });

  it.each(["3218", "3731"])("leaves a %s as it is", async (model) => {
    const t = await start(model);
    t.run("leds.fill(40); leds.show()");
    expect(t.chip.duty(0)).toBe(4);
  });

  it("leaves the current alone while an auto breath depends on it", async () => {
    const t = await start("3736", { use: ["smoothDimming", "autoBreathe"], imports: {} });
    t.run("leds.fill(30); leds.show()");
    expect(t.chip.settings().globalCurrent).toBeLessThan(20);
    t.run("var breath = autoBreathe(leds, { first: 8, count: 8 })");
    t.advance(100);
    expect([t.chip.settings().globalCurrent, t.chip.duty(0)]).toEqual([255, 2]);
  });

  it("refines 10 bits, and has nothing to add to 16", async () => {
    const t = await start("3237", { options: "{ pwmBits: 10 }" });
    t.run("leds.fill(8); leds.show()");
    expect(t.light() / (8 / 255) ** 2.2).toBeCloseTo(1, 1);
    const fine = await start("3237", { options: "{ pwmBits: 16 }" });
    fine.run("leds.fill(8); leds.show()");
    expect(fine.chip.duties()).toEqual(times(36, 32));
  });

  it("is refused during an animation, which goes on", async () => {
    const t = await start("3237", { setup: "var held = breathe(leds); held.pause()" });
    t.advance(60);
    expectRefusals(t, {
      "smoothDimming(leds)": "smoothDimming must be called before animations start",
      "smoothDimming()": "leds must be from connect",
    });
    t.run("held.stop(); smoothDimming(leds)");
  });
});
