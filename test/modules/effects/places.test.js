import { describe, expect, it } from "vitest";
import { expectPlays, expectQuiet, expectRefusals, film, oneChip } from "../../support/animations.js";
import { machines } from "../../support/rig.js";

const imports = {
  breath: ["breathe"],
  effects: ["animate", "aroundCenter", "atAngle", "blink", "byDelays", "chase", "fromCenter", "heartbeat", "plasma"],
  layout: ["matrix"],
  rgb: ["rainbow", "rgb", "tint"],
};

const smooth = (x) => x * x * (3 - 2 * x);
const breathAt = (time, period) => 255 * smooth(1 - Math.abs((2 * (((time % period) + period) % period)) / period - 1));
const turnOf = (x, y) => (Math.atan2(x, -y) / 2 / Math.PI + 1) % 1;

/** Each spread with its delay at a place of the 3736's 8 by 12 LEDs. */
const SPREADS = [
  ["atAngle(0, 60)", (x) => 60 * x],
  ["atAngle(270, 40)", (x, y) => 40 * (11 - y)],
  ["atAngle(45, 50)", (x, y) => (50 * (x + y)) / Math.SQRT2],
  ["fromCenter(80)", (x, y) => 80 * Math.hypot(x - 3.5, y - 5.5)],
  ["fromCenter(30, { x: -2, y: 3 })", (x, y) => 30 * Math.hypot(x + 2, y - 3)],
  ["aroundCenter(600)", (x, y) => 600 * turnOf(x - 3.5, y - 5.5)],
  ["aroundCenter(600, { x: 3, y: 4.5 })", (x, y) => 600 * turnOf(x - 3, y - 4.5)],
  ["byDelays(function (x, y, channel) { return x * y * 5 + channel; })", (x, y) => x * y * 5 + y * 8 + x],
];

describe.each(machines)("delays by place, on $name", (target) => {
  const start = () => oneChip(target, { model: "3736" }, imports);
  const at = (delay) => (channel) => delay(channel % 8, channel >> 3);
  const spreads = target.real ? [SPREADS[2], SPREADS[3], SPREADS[6]] : SPREADS;
  /** A delay is kept to the nearest frame, in half of which a breath of 4 s moves by two levels. */
  const TOLERANCE = 3;

  it.each(spreads)("spread an endless breath with %s", async (spread, delay) => {
    const t = await start();
    const model = (time, channel) => breathAt(time - at(delay)(channel), 4000);
    expectPlays(t, `breathe(leds, { period: 4000, spread: ${spread} })`, () => t.chip.duties(), model, 600, TOLERANCE);
    const levels = t.get("[leds.get(0), leds.get(50)]");
    expect(Math.abs(levels[0] - t.chip.duty(0)) + Math.abs(levels[1] - t.chip.duty(50))).toBeLessThan(
      target.real ? 20 : 2,
    );
  });

  it.each(spreads)("have each LED wait its turn in an effect that ends, with %s", async (spread, delay) => {
    const t = await start();
    const model = (time, channel) => Math.max(0, Math.min(1000, time - at(delay)(channel))) / 5;
    const source = `var run = animate(leds, function (t) { return t / 5; }, { duration: 1000, spread: ${spread} })`;
    expectPlays(t, source, () => t.chip.duties(), model, 900, TOLERANCE);
    t.advance(1000);
    expect([t.get("run.running"), ...new Set(t.chip.duties())]).toEqual([false, 200]);
  });

  it("travel inwards when negative, from the corners at once", async () => {
    const t = await start();
    t.run("blink(leds, { period: 4000, repeat: 1, spread: fromCenter(-200) })");
    t.advance(70);
    expect(t.chip.duties().flatMap((duty, channel) => (duty ? [channel] : []))).toEqual([0, 7, 88, 95]);
  });

  it.each(["blink", "heartbeat", "chase"])("have each column of a %s do as the one before did", async (effect) => {
    const t = await start();
    t.run(`${effect}(leds, { period: 1280, spread: atAngle(0, 160), ${effect === "chase" ? "tail: 40" : ""} })`);
    const pictures = film(t, () => t.chip.duties(), 80);
    const peakOf = (channel) =>
      pictures.findIndex((now, i) => i > 0 && now[channel] > 200 && pictures[i - 1][channel] <= 200);
    expect(Math.abs(peakOf(3) - peakOf(1) - 16)).toBeLessThanOrEqual(2);
    expect(pictures.map((picture) => picture[1])).toEqual(pictures.map((picture) => picture[89]));
  });

  it("go by the places of a turned matrix, a part of one, pixels and a line", async () => {
    const t = await start();
    const lit = () => (t.advance(200), t.chip.duties().flatMap((duty, channel) => (duty ? [channel] : [])));
    const first = "period: 90000, repeat: 1, spread: atAngle(0, 9000)";
    t.run(`var sign = matrix(leds, { rotate: 90 }), run = blink(sign, { ${first} })`);
    const blinking = lit();
    t.run("run.stop(); sign.fill(0); for (var y = 0; y < 8; y++) sign.setPixel(0, y, 255); sign.show()");
    expect([blinking.length, blinking]).toEqual([8, lit()]);
    t.run(`leds.fill(0); run = blink(leds, { first: 14, count: 12, ${first} })`);
    expect(lit()).toEqual([16, 24]);
    t.run(`blink(tint(rgb(leds, { stride: 8 }), 0x00ff00), { ${first} })`);
    expect(lit()).toEqual([8, 32, 56, 80]);
    t.run("blink(tint(rgb(leds), 0xff0000), { period: 90000, repeat: 1, spread: fromCenter(9000, { x: 5, y: 0 }) })");
    expect(lit()).toEqual([15]);
  });

  it("take an array of your own, and send nothing once all LEDs are still", async () => {
    const t = await start();
    t.run("blink(leds, { first: 4, count: 3, period: 90000, repeat: 1, spread: byDelays([400, 0, 800]) })");
    expect(film(t, () => t.chip.duties().slice(4, 7), 3, 330)).toEqual([
      [0, 255, 0],
      [255, 255, 0],
      [255, 255, 255],
    ]);
    expectQuiet(t);
  });

  it("put the hues of a rainbow in rings", async () => {
    const t = await start();
    t.run("var pixels = rgb(leds, { stride: 8 }); rainbow(pixels, { spread: fromCenter(500) })");
    t.advance(200);
    const colors = t.get("[pixels.get(0), pixels.get(7), pixels.get(31), pixels.get(11)]");
    expect(colors.map((color) => color === colors[0])).toEqual([true, true, true, false]);
  });

  it("make a plasma that is smooth from LED to LED, differs down and across, and keeps to its levels", async () => {
    const t = await start();
    t.run("plasma(leds, { min: 20, max: 220, size: 40, period: 1000 })");
    const pictures = film(t, () => t.chip.duties(), 55).slice(2);
    expect([Math.min(...pictures.flat()), Math.max(...pictures.flat())]).toEqual([20, 220]);
    for (const apart of [1, 8]) {
      const steps = pictures.flatMap((p) =>
        p.flatMap((duty, i) => (i % 8 < 7 && i < 88 ? Math.abs(p[i + apart] - duty) : [])),
      );
      expect(Math.max(...steps)).toBeGreaterThan(20);
      expect(Math.max(...steps)).toBeLessThan(65);
    }
  });

  it("refuse bad input by name", async () => {
    expectRefusals(await start(), {
      'atAngle("up", 9)': 'atAngle: degrees must be a finite number, not "up"',
      "atAngle(90)": "atAngle: milliseconds must be",
      "fromCenter(9, 3)": "fromCenter: center must be like { x: 3, y: 0 }, not 3",
      "aroundCenter(9, { x: 3 })": "aroundCenter: y must be",
      "byDelays(9)": "byDelays: delays must be an array or a function, not 9",
      "breathe(leds, { spread: byDelays([1, 2]) })": "delays must be one for each of 96 LEDs, not 2",
      "breathe(leds, { spread: byDelays(function () {}) })": "byDelays: milliseconds must be",
      "breathe(leds, { spread: {} })": "spread must be",
      "blink(leds, { spread: -1 })": "spread must be",
      "chase(leds, { spread: atAngle(0, 9), reverse: true })": "reverse must be left out with a spread",
      "plasma(leds, { size: 1 })": "size must be from 2 to 1000, not 1",
      "plasma(leds, { period: 0 })": "period must be",
      'plasma(leds, { period: "9" })': "period must be",
    });
  });
});
