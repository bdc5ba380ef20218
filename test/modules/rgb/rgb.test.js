import { describe, expect, it } from "vitest";
import { dutyOf, machines, times } from "../../support/rig.js";
import {
  expectPlays,
  expectQuiet,
  expectRefusals,
  film,
  levelsOf,
  manyChips,
  oneChip,
  SETUPS,
  setupsFor,
} from "../../support/animations.js";

const IMPORTS = {
  breath: ["breathe", "fade"],
  effects: ["chase", "animate"],
  layout: ["strip"],
  rgb: ["rgb", "hsv", "tint", "fadeColor", "rainbow"],
};

/** The textbook conversion, by sextants. */
function modelHsv(hue, saturation = 1, value = 1) {
  const sextant = (((hue / 60) % 6) + 6) % 6;
  const [high, low] = [255 * value, 255 * value * (1 - saturation)];
  const [up, down] = [sextant % 1, 1 - (sextant % 1)].map((share) => low + (high - low) * share);
  // prettier-ignore
  return [[high, up, low], [down, high, low], [low, high, up], [low, down, high], [up, low, high], [high, low, down]][Math.floor(sextant)];
}

describe.each(machines)("on $name", (target) => {
  describe.each(setupsFor(target))("the $name", (setup) => {
    const { count, maxPwm } = setup;
    const used = count - (count % 3);

    it("keeps a tint's hue through a breath, by the currents", async () => {
      const t = await oneChip(target, setup, IMPORTS, 2.2);
      t.run('var pixels = rgb(leds, { order: "grb" }); breathe(tint(pixels, "#ffb060"), { period: 300, repeat: 1 })');
      const frames = film(t, () => t.chip.currents(), 18);
      const step = t.chip.maxCurrent / maxPwm;
      for (const frame of frames) {
        const [green, red, blue] = frame;
        expect(Math.abs(green - red * (0xb0 / 255) ** 2.2)).toBeLessThanOrEqual(step);
        expect(Math.abs(blue - red * (0x60 / 255) ** 2.2)).toBeLessThanOrEqual(step);
        expect(frame).toEqual(times(count, (i) => (i < used ? frame[i % 3] : 0)));
      }
      expect(new Set(frames.map(String)).size).toBeGreaterThan(6);
      expect(Math.max(...frames.flat())).toBeGreaterThan(0.9 * t.chip.maxCurrent);
      expect(t.chip.totalCurrent()).toBe(0);
    });

    it("chases in a colour, fades between colours and runs a rainbow, on some pixels", async () => {
      const t = await oneChip(target, setup, IMPORTS);
      const read = () => levelsOf(t.chip, maxPwm);
      const inside = (model) => (time, i) =>
        i >= 3 && i < 15 ? model(time, Math.floor(i / 3) - 1, i % 3) : i < used ? 9 : 0;
      t.run("var pixels = rgb(leds); pixels.fill(0x090909); pixels.show()");
      const comet = (time, pixel, part) =>
        [200, 0, 100][part] * Math.max(0, 1 - ((Math.floor(time / 80) - pixel + 4) % 4) / 2);
      const chase = "chase(tint(pixels, [200, 0, 100]), { first: 1, count: 4, tail: 1, period: 320 })";
      expectPlays(t, chase, read, inside(comet), 350);
      const blend = (time, _, part) => [200, 0, 40][part] + [-200, 250, 40][part] * Math.min(1, time / 300);
      const fade = "pixels.fill([200, 0, 40], 1, 4); fadeColor(pixels, [0, 250, 80], 300, { first: 1, count: 4 })";
      expectPlays(t, fade, read, inside(blend), 400, 2);
      expect(read()).toEqual(times(count, (i) => inside(blend)(300, i)));
      const hues = (time, pixel, part) => modelHsv(0.6 * Math.min(time, 600) - 90 * pixel)[part];
      expectPlays(t, "rainbow(pixels, { first: 1, count: 4, period: 600, repeat: 1 })", read, inside(hues), 660);
      expectQuiet(t);
    });
  });

  it("follows a rainbow's spread, direction, saturation and max", async () => {
    const t = await oneChip(target, SETUPS[2], IMPORTS);
    const source = "rainbow(rgb(leds), { period: 960, spread: 50, reverse: true, saturation: 0.5, max: 200 })";
    const model = (time, i) => modelHsv(((time - 50 * (5 - Math.floor(i / 3))) * 360) / 960, 0.5, 200 / 255)[i % 3];
    expectPlays(t, source, () => t.chip.duties(), model, 500);
  });

  it("takes finer steps in a slow rainbow, and sends nothing between them", async () => {
    const t = await oneChip(target, SETUPS[4], IMPORTS);
    t.run("rainbow(rgb(leds), { period: 76800, spread: 0 })");
    const greens = film(t, () => t.chip.duty(1), 9, 50);
    expect([...new Set(greens)].map((level) => Math.round(level / 2))).toEqual([0, 1, 2, 3, 4]);
    expect(t.bus.log).toHaveLength(5);
  });

  it("wires pixels in any order, by stride or by map", async () => {
    const t = await oneChip(target, SETUPS[4], IMPORTS);
    const wiring = (options, pixel) => {
      t.run(`leds.fill(0); var pixels = rgb(leds, ${options}); pixels.set(${pixel}, 0x010203); pixels.show()`);
      return [t.get("pixels.count"), ...[1, 2, 3].map((level) => t.chip.duties().indexOf(level))];
    };
    for (const order of ["rgb", "rbg", "grb", "gbr", "brg", "bgr"]) {
      expect(wiring(`{ order: "${order}" }`, 31)).toEqual([32, ...[..."rgb"].map((part) => 93 + order.indexOf(part))]);
    }
    expect(wiring("{ stride: 8 }", 9)).toEqual([32, 25, 33, 41]);
    expect(wiring('{ stride: 5, order: "bgr" }', 29)).toEqual([30, 89, 84, 79]);
    expect(wiring('{ map: [[0, 1, 2], [90, 4, 17]], order: "gbr" }', 1)).toEqual([2, 17, 90, 4]);
  });

  it("reads every form of colour, and sends only the parts that change", async () => {
    const t = await oneChip(target, SETUPS[4], IMPORTS, 2.2);
    t.run(`var pixels = rgb(leds);
      [0xff8800, "#FF8800", "#f80", [300, 135.6, -1], new Uint8Array([255, 136, 0])].forEach(function (color, i) {
        pixels.set(i, color);
      });
      pixels.fill("#f80", 5, 2); pixels.show()`);
    expect(t.chip.duties()).toEqual(times(96, (i) => (i < 21 ? [255, dutyOf(136), 0][i % 3] : 0)));
    expect(t.cost("pixels.set(0, 0xff8800); pixels.fill(0, 3, 0); pixels.show()")).toEqual([0, 0]);
    expect(t.cost("pixels.set(0, 0xff88ff); pixels.show()")).toEqual([1, 3]);
  });

  it("converts hue, saturation and value", async () => {
    const t = await oneChip(target, SETUPS[0], IMPORTS);
    const cases = [...times(14, (i) => [i * 77 - 400]), [20, 0.3], [200, 0, 0.5], [310.5, 0.8, 0.25], [1e9 + 5]];
    t.get(`[${cases.map((values) => `hsv(${values})`)}]`).forEach((color, i) => {
      const parts = [color >> 16, (color >> 8) & 255, color & 255];
      modelHsv(...cases[i]).forEach((level, part) => expect(Math.abs(parts[part] - level)).toBeLessThan(0.501));
    });
  });

  it.each([SETUPS[0], SETUPS[1]])(
    "draws on a tint directly, and fades it on from there, on the $name",
    async (setup) => {
      const t = await oneChip(target, setup, IMPORTS);
      const read = () => levelsOf(t.chip, setup.maxPwm).slice(0, 12).map(Math.round);
      t.run(`var pixels = rgb(leds), amber = tint(pixels, [200, 100, 0]);
      amber.write([255, 102]); amber.set(2, 51); amber.setPwm(3, 1); amber.show()`);
      expect(read().slice(0, 9)).toEqual([200, 100, 0, 80, 40, 0, 40, 20, 0]);
      expect(t.chip.duty(9)).toBe(1);
      const model = (time, i) => [200, 100, 0][i % 3] * [1, 0.4][Math.floor(i / 3)] * Math.max(0, 1 - time / 300);
      expectPlays(t, "fade(amber, 0, 300, { count: 2 })", () => read().slice(0, 6), model, 350, 2);
      t.run("pixels.fill([0, 0, 200]); pixels.show(); fade(amber, 255, 50, { count: 1 })");
      t.advance(120);
      expect(read().slice(0, 6)).toEqual([200, 100, 0, 0, 0, 200]);
    },
  );

  it("keeps a tint's hue across chips of different resolutions", async () => {
    const specs = [
      { name: "small", model: "3235a", options: { gamma: 2.2 } },
      { name: "fine", model: "3237", options: { gamma: 2.2, pwmBits: 16 } },
    ];
    const t = await manyChips(target, specs, IMPORTS);
    t.run("var pixels = rgb(strip([rgb(small).channels, fine])); fade(tint(pixels, [250, 150, 50]), 204, 60)");
    t.advance(150);
    expect(t.chips[0].duties()).toEqual(times(28, (i) => (i < 27 ? dutyOf([200, 120, 40][i % 3]) : 0)));
    expect(t.chips[1].duties()).toEqual(times(36, (i) => dutyOf([200, 120, 40][i % 3], 65535)));
  });

  it("hands a pixel from one colour's animation to the next, and to one on the chip", async () => {
    const t = await oneChip(target, SETUPS[2], IMPORTS);
    t.run(`var pixels = rgb(leds);
      animate(tint(pixels, 0xff0000), function (t) { return t < 300 ? 10 : 20; });
      fade(tint(pixels, 0x00ff00), 99, 0, { first: 1, count: 1 });
      fadeColor(pixels, 0x010203, 0, { first: 2, count: 1 });
      fade(leds, 77, 0, { first: 11, count: 1 });`);
    t.advance(400);
    expect(t.chip.duties()).toEqual([20, 0, 0, 0, 99, 0, 1, 2, 3, 0, 0, 77, 20, 0, 0, 20, 0, 0]);
  });

  it("refuses bad input by name", async () => {
    const t = await oneChip(target, SETUPS[2], IMPORTS);
    t.run("var pixels = rgb(leds)");
    const colors = [
      '"reed"',
      '"constructor"',
      '"ff8000"',
      '"#ff80"',
      '"#ggg"',
      '"#1 2"',
      "0x1000000",
      -1,
      0.5,
      "NaN",
      "null",
      "[1, 2]",
    ];
    expectRefusals(t, {
      ...Object.fromEntries(colors.map((color) => [`pixels.fill(${color})`, "rgb: color must be like 0xff8000"])),
      "pixels.set(0, [1, 2, NaN])": "blue must be a finite number",
      "pixels.set(6, 0xff)": "pixel must be an integer from 0 to 5",
      "pixels.fill(0xff, 4, 3)": "count must be an integer from 0 to 2",
      "rgb()": "rgb: leds must be",
      'rgb(leds, { order: "rrb" })': "order must be one of",
      "rgb(leds, { stride: 7 })": "stride must be an integer from 1 to 6",
      "rgb(leds, { map: [0, 1, 2] })": "map must be",
      "rgb(leds, { map: [[0, 1, 18]] })": "channel must be",
      "rgb(leds, { map: [[0, 1, 1]] })": "each LED must be used once",
      "rgb(leds, { map: [[0, 1, 2]], stride: 1 })": "stride must be left out",
      "tint(leds, 0xff)": "pixels must be what rgb() returned, not IS31FL3238",
      "tint(pixels)": "color must be",
      "strip([tint(pixels, 0xff)])": "not tint",
      "breathe(pixels)": "not RGB pixels: use tint(pixels, color)",
      "fadeColor(pixels, 0xff, 100, { first: 6 })": "first must be an integer from 0 to 5",
      "fadeColor(pixels, 0xff)": "milliseconds must be",
      "rainbow(leds)": "pixels must be",
      "rainbow(pixels, { count: 7 })": "count must be an integer from 1 to 6",
      "rainbow(pixels, { saturation: 100 })": "saturation must be from 0 to 1",
      "hsv(NaN)": "hsv: hue must be",
      "hsv(0, 1, 255)": "value must be from 0 to 1",
    });
    expect(t.cost("pixels.show()")).toEqual([0, 0]);
  });
});
