import { describe, expect, it } from "vitest";
import { dutyOf, machines, times } from "../../support/rig.js";
import {
  expectPlays,
  expectQuiet,
  expectRefusals,
  film,
  levelsOf,
  oneChip,
  SETUPS,
  setupsFor,
} from "../../support/animations.js";

const IMPORTS = {
  breath: ["fade"],
  effects: ["blink", "heartbeat", "candle", "chase", "easeIn", "easeOut", "easeInOut", "bounce"],
};
const COUNT_ENDS = "var ends = 0; function onDone() { ends++; }";

const pulse = (phase, start) => Math.max(0, 1 - Math.abs(phase - start - 3 / 32) / (3 / 32));

describe.each(machines)("on $name", (target) => {
  describe.each(setupsFor(target))("the $name", (setup) => {
    const { count, maxPwm } = setup;

    it("blinks, beats and chases on part of its channels, and each ends at min", async () => {
      const t = await oneChip(target, setup, IMPORTS);
      const read = () => levelsOf(t.chip, maxPwm);
      const shared = "first: 3, count: 10, min: 20, max: 220, repeat: 2, onDone: onDone";
      const play = (effect, options, period, share, tolerance) => {
        const model = (time, channel) =>
          channel < 3 || channel >= 13 ? 7 : 20 + (time < 2 * period ? 200 * share(time % period, channel - 3) : 0);
        const source = `${effect}(leds, { ${shared}, period: ${period}, ${options} })`;
        expectPlays(t, source, read, model, 2 * period + 50, tolerance);
        expect(read()).toEqual(times(count, (channel) => model(Infinity, channel)));
        expectQuiet(t);
      };
      const behind = (time, place, spacing) => (Math.floor((time * spacing) / 300) - place + 10 * spacing) % spacing;
      t.run(`${COUNT_ENDS} leds.fill(7); leds.show()`);
      play("blink", "on: 70", 200, (time) => +(time < 70));
      play("heartbeat", "", 400, (time) => pulse(time / 400, 0) + 0.75 * pulse(time / 400, 1 / 4), 2);
      play("chase", "tail: 3", 300, (time, i) => Math.max(0, 1 - behind(time, i, 10) / 4));
      play("chase", "spacing: 4, tail: 1, reverse: true", 300, (time, i) =>
        Math.max(0, 1 - behind(time, 9 - i, 4) / 2),
      );
      expect(t.get("ends")).toBe(4);
    });

    it("flickers each LED on its own, between min and max, and goes down to min", async () => {
      const t = await oneChip(target, setup, IMPORTS, 2.2);
      t.run(`${COUNT_ENDS} candle(leds, { first: 1, min: 100, max: 240, duration: 900, onDone: onDone })`);
      const frames = film(t, () => t.chip.duties(), 20, 40);
      const flames = times(count - 1, (i) => frames.map((frame) => frame[i + 1]));
      expect(frames.map((frame) => frame[0])).toEqual(times(20, 0));
      expect(new Set(flames.map(String)).size).toBe(count - 1);
      for (const flame of flames) expect(new Set(flame).size).toBeGreaterThan(5);
      const duties = flames.flat().sort((a, b) => a - b);
      expect(duties[0]).toBeGreaterThanOrEqual(dutyOf(100, maxPwm));
      expect(duties[0]).toBeLessThan(dutyOf(160, maxPwm));
      expect(duties[duties.length >> 1]).toBeGreaterThan(dutyOf(185, maxPwm));
      expect(duties.at(-1)).toBeLessThanOrEqual(dutyOf(240, maxPwm));
      t.advance(150);
      expect(t.chip.duties()).toEqual(times(count, dutyOf(100, maxPwm)).with(0, 0));
      expect(t.get("ends")).toBe(1);
    });
  });

  it("blinks once a second by default, sending only the edges", async () => {
    const t = await oneChip(target, SETUPS[4], IMPORTS);
    t.run("blink(leds)");
    const start = t.machine.clock.now;
    t.advance(2200);
    expect(t.bus.log.map(({ bytes }) => bytes[1])).toEqual([255, 0, 255, 0, 255]);
    t.bus.log.forEach(({ time }, edge) => expect(Math.abs(time - start - edge * 500 - 10)).toBeLessThan(20));
  });

  it("sends nothing in a heartbeat's rest, or between the steps of a chase or a candle", async () => {
    const t = await oneChip(target, SETUPS[4], IMPORTS);
    t.run("heartbeat(leds)");
    t.advance(480);
    expectQuiet(t, 480);
    t.run("chase(leds, { spacing: 4 })");
    t.advance(950);
    expect(t.bus.log).toHaveLength(4);
    t.run("candle(leds)");
    t.bus.clearLog();
    t.advance(390);
    expect(t.bus.log.length).toBeLessThanOrEqual(12);
    t.run("candle(leds, { min: 9, max: 9 })");
    t.advance(50);
    expectQuiet(t);
  });

  it("leaves a gap between passes when a chase's spacing exceeds its LEDs", async () => {
    const t = await oneChip(target, SETUPS[0], IMPORTS);
    const model = (time, channel) => (channel < 4 && channel === Math.floor(time / 60) % 7 ? 255 : 0);
    expectPlays(t, "chase(leds, { count: 4, spacing: 7, period: 420 })", () => t.chip.duties(), model, 600);
  });

  it("gives candles that are lit one by one a flicker each", async () => {
    const t = await oneChip(target, SETUPS[0], IMPORTS);
    t.run("var one = candle(leds, { count: 1 }); one.pause(); candle(leds, { first: 1, count: 1 }); one.resume()");
    const frames = film(t, () => t.chip.duties(), 20, 40);
    expect(frames.filter(([left, right]) => left !== right).length).toBeGreaterThan(12);
  });

  it.each(["blink", "heartbeat", "chase", "candle"])("pauses, resumes and stops %s", async (effect) => {
    const t = await oneChip(target, SETUPS[0], IMPORTS);
    const length = effect === "candle" ? "duration: 400" : "period: 200, repeat: 2";
    const start = `${effect}(leds, { ${length}, onDone: onDone })`;
    t.run(`${COUNT_ENDS} var handle = ${start}`);
    t.advance(150);
    t.run("handle.pause()");
    expectQuiet(t, 1000);
    t.run("handle.resume()");
    t.advance(210);
    expect(t.bus.log).not.toEqual([]);
    expect(t.get("ends")).toBe(0);
    t.advance(80);
    expect(t.get("ends")).toBe(1);
    t.run(`handle = ${start}`);
    t.advance(50);
    t.run("handle.stop(); handle.resume()");
    expectQuiet(t, 500);
    expect(t.get("ends")).toBe(1);
  });

  it("fades along each easing curve and lands exactly", async () => {
    const t = await oneChip(target, SETUPS[1], IMPORTS);
    const hop = (x, middle, depth) => 1 - depth + (121 / 16) * (x - middle / 22) ** 2;
    const curves = {
      easeIn: (x) => x ** 2,
      easeOut: (x) => 1 - (1 - x) ** 2,
      easeInOut: (x) => 3 * x ** 2 - 2 * x ** 3,
      bounce: (x) => Math.min(hop(x, 0, 1), hop(x, 12, 1 / 4), hop(x, 18, 1 / 16), hop(x, 21, 1 / 64)),
    };
    for (const [name, curve] of Object.entries(curves)) {
      const points = t.get(`[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(function (i) { return ${name}(i / 10); })`);
      points.forEach((point, i) => expect(point, name).toBeCloseTo(curve(i / 10), 6));
      const source = `leds.fill(0); fade(leds, 200, 500, { ease: ${name} })`;
      const model = (time) => 200 * curve(Math.min(1, time / 500));
      expectPlays(t, source, () => levelsOf(t.chip, 65535), model, 550, name === "bounce" ? 4 : 1);
      expect(t.chip.duties()).toEqual(times(36, 200 * 257));
    }
  });

  it("refuses bad input by name, and leaves what is running alone", async () => {
    const t = await oneChip(target, SETUPS[0], IMPORTS);
    t.run("blink(leds, { period: 4000 })");
    t.advance(50);
    expectRefusals(t, {
      "blink()": "leds must be",
      "blink(leds, 500)": "options must be an object",
      "blink(leds, { perod: 500 })": "not perod",
      "blink(leds, { period: 0 })": "IS31FL3235A at 0x3c: period must be from 1 to",
      "blink(leds, { period: 100, on: 101 })": "on must be from 0 to 100",
      "blink(leds, { repeat: 1.5 })": "repeat must be an integer",
      "heartbeat(leds, { min: 200, max: 100 })": "max must be",
      "heartbeat(leds, { period: NaN })": "period must be",
      "heartbeat(leds, { first: 28 })": "first must be",
      'heartbeat(leds, { onDone: "x" })': "onDone must be a function",
      "chase(leds, { tail: 28 })": "tail must be an integer from 0 to 27",
      "chase(leds, { spacing: 0 })": "spacing must be",
      "chase(leds, { reverse: 1 })": "reverse must be true or false",
      "candle(leds, { duration: -1 })": "duration must be",
      'candle(leds, { min: "9" })': "min must be a finite number",
      "candle(leds, { count: 29 })": "count must be",
    });
    t.advance(2000);
    expect(t.chip.duties()).toEqual(times(28, 0));
  });

  it("lets a candle be dimmer than its default min", async () => {
    const t = await oneChip(target, SETUPS[0], IMPORTS);
    t.run("candle(leds, { max: 64 })");
    const duties = film(t, () => t.chip.duties(), 5, 40).flat();
    expect(Math.max(...duties)).toBeLessThanOrEqual(64);
    expect(Math.min(...duties)).toBeGreaterThanOrEqual(24);
    expect(Math.min(...duties)).toBeLessThan(48);
  });
});
