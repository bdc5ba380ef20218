import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dutyOf, machines, rig, times } from "../../support/rig.js";
import { expectPlays, expectQuiet, expectRefusals, manyChips } from "../../support/animations.js";

const IMPORTS = {
  breath: ["fade", "breathe"],
  effects: ["chase", "blink"],
  layout: ["strip", "reversed", "select", "matrix"],
};
const THREE = [
  { name: "small", model: "3235a" },
  { name: "doubled", model: "3238" },
  { name: "grid", model: "3736" },
];
const MIXED = [
  { name: "small", model: "3235a", options: { gamma: 2.2 } },
  { name: "doubled", model: "3238", options: { gamma: 2.2, pwmBits: 16 } },
  { name: "fine", model: "3237", options: { pwmBits: 12, address: 0x35 } },
];
const allDuties = (t) => t.chips.flatMap((chip) => chip.duties());

/** The tiles' channels as they lie, then as the viewer of a turned and mirrored picture numbers them. */
function modelMatrix(tiles, { columns, serpentine, across, rotate, flipX, flipY }) {
  const rowsOf = (tile) =>
    times(tile.length / columns, (row) => {
      const channels = tile.slice(row * columns, (row + 1) * columns);
      return serpentine && row % 2 ? channels.reverse() : channels;
    });
  let rows = times(tiles.length / across, (i) => tiles.slice(i * across, (i + 1) * across).map(rowsOf)).flatMap(
    (band) => band[0].map((_, row) => band.flatMap((tile) => tile[row])),
  );
  for (let turned = 0; turned < rotate; turned += 90) rows = rows[0].map((_, x) => rows.map((row) => row[x])).reverse();
  if (flipX) rows = rows.map((row) => row.toReversed());
  return flipY ? rows.toReversed() : rows;
}

describe.each(machines)("on $name", (target) => {
  it("draws across a strip of different chips, and sends only what changed", async () => {
    const t = await manyChips(target, THREE, IMPORTS);
    t.run(`var all = strip([small, reversed(doubled), grid]);
      all.fill(5); all.fill(9, 26, 4); all.write([1, 2, 3], 45); all.set(141, 300); all.setPwm(0, 77)`);
    expect(t.bus.log).toEqual([]);
    t.run("all.show()");
    expect(t.get("[all.count, all.maxPwm]")).toEqual([142, 255]);
    const changes = { 0: 77, 26: 9, 27: 9, 45: 9, 44: 9, 28: 1, 46: 2, 47: 3, 141: 255 };
    expect(allDuties(t)).toEqual(times(142, (i) => changes[i] ?? 5));
    expect(t.cost("all.show(); all.set(47, 3); all.show()")).toEqual([0, 0]);
    expect(t.cost("all.set(50, 1); all.show()")).toEqual([1, 3]);
    expect(t.cost("all.fill(8, 60, 4); all.show()")).toEqual(t.cost("grid.fill(7, 14, 4); grid.show()"));
    t.run("all.set(60, 8); all.show()");
    expect(t.chips[2].duties().slice(14, 16)).toEqual([8, 7]);
    t.run("all.sleep()");
    expect(t.chips.map((chip) => chip.totalCurrent())).toEqual([0, 0, 0]);
    t.run("all.wake()");
    const currents = t.chips.map((chip) => chip.currents());
    for (const chip of t.chips) expect(chip.totalCurrent()).toBeGreaterThan(0);
    for (const chip of t.chips) chip.brownOut();
    t.run("all.restore()");
    expect(t.chips.map((chip) => chip.currents())).toEqual(currents);
  });

  it("runs a chase from chip to chip, and leaves the LEDs outside it alone", async () => {
    const t = await manyChips(target, THREE, IMPORTS);
    t.run("var all = strip([small, doubled, grid]); grid.fill(3); grid.show()");
    const model = (time, i) => (i >= 50 ? 3 : i >= 25 && (i - 25) % 5 === Math.floor(time / 80) % 5 ? 255 : 0);
    expectPlays(t, "chase(all, { first: 25, count: 25, spacing: 5, period: 400 })", () => allDuties(t), model, 450);
  });

  it("gives each chip of a mixed strip its own curve and resolution", async () => {
    const t = await manyChips(target, MIXED, IMPORTS);
    const duties = (level) =>
      times(82, (i) => (i < 28 ? dutyOf(level(i)) : i < 46 ? dutyOf(level(i), 65535) : dutyOf(level(i), 4095, 1)));
    t.run(`var all = strip([small, doubled, fine]); all.write(${JSON.stringify(times(82, (i) => i * 3))});
      all.set(30, 1); all.set(1, 200); all.show()`);
    expect(allDuties(t)).toEqual(duties((i) => ({ 30: 1, 1: 200 })[i] ?? i * 3));
    t.run("all.fill(0); all.setPwm(0, 1); all.setPwm(28, 1); all.setPwm(46, all.maxPwm); all.show()");
    expect([0, 28, 46].map((i) => allDuties(t)[i])).toEqual([1, 1, 4095]);
    t.run("doubled.setPwm(0, 14400); fade(all, 128, 60, { first: 28, count: 1 })");
    t.advance(120);
    expect(allDuties(t)[28]).toBe(dutyOf(128, 65535));
    t.run("all.fill(200); fade(all, 100, 200)");
    t.advance(110);
    // On firmware the fade has run for a while by the time that its call returns.
    expect(allDuties(t)[81] / 4095).toBeCloseTo(155 / 255, target.real ? 0.4 : 0.8);
    t.advance(200);
    expect(allDuties(t)).toEqual(duties(() => 100));
  });

  it("keeps all 16 bits where the chips are alike", async () => {
    const specs = ["3237", "3238"].map((model, i) => ({
      name: `chip${i}`,
      model,
      options: { pwmBits: 16, address: 0x34 + i },
    }));
    const t = await manyChips(target, specs, IMPORTS);
    t.run("var all = strip([chip0, chip1]); chip0.fill(250); chip1.fill(250); fade(all, 251, 400)");
    t.advance(200);
    const [duty] = allDuties(t);
    expect(duty).toBeGreaterThan(250 * 257 + 60);
    expect(duty).toBeLessThan(251 * 257 - 60);
    expect(allDuties(t)).toEqual(times(54, duty));
  });

  it("lays out any tiles as a plain model does", async () => {
    const t = await manyChips(target, THREE, IMPORTS);
    const layouts = fc.record({
      columns: fc.integer({ min: 1, max: 4 }),
      rows: fc.integer({ min: 1, max: 3 }),
      across: fc.integer({ min: 1, max: 3 }),
      down: fc.integer({ min: 1, max: 2 }),
      serpentine: fc.boolean(),
      rotate: fc.constantFrom(0, 90, 180, 270),
      flipX: fc.boolean(),
      flipY: fc.boolean(),
      channels: fc.shuffledSubarray(
        times(142, (i) => i),
        { minLength: 72, maxLength: 72 },
      ),
      part: fc.tuple(fc.nat(), fc.nat()),
    });
    t.run("var all = strip([small, doubled, grid]), view");
    const check = ({ rows, down, channels, part, ...options }) => {
      const size = rows * options.columns;
      const tiles = times(options.across * down, (i) => channels.slice(i * size, (i + 1) * size));
      const model = modelMatrix(tiles, options);
      const flat = model.flat();
      const first = part[0] % flat.length;
      const count = part[1] % (flat.length - first + 1);
      const x = model[0].length - 1;
      t.run(`all.fill(0); view = matrix([${tiles.map((tile) => `select(all, [${tile}])`)}], ${JSON.stringify(options)});
        view.write(new Uint8Array([${flat.map((_, i) => i + 1)}])); view.show()`);
      expect(t.get("[view.width, view.height]")).toEqual([x + 1, model.length]);
      const expected = times(142, (channel) => flat.indexOf(channel) + 1);
      expect(allDuties(t)).toEqual(expected);
      t.run(`view.fill(200, ${first}, ${count}); view.setPixel(${x}, 0, 250); view.show()`);
      for (const channel of flat.slice(first, first + count)) expected[channel] = 200;
      expect(allDuties(t)).toEqual(expected.with(model[0][x], 250));
    };
    fc.assert(fc.property(layouts, check), { seed: 3736, numRuns: target.real ? 6 : 150 });
  });

  it("knows the rows of a 3736, and turns the picture clockwise", async () => {
    const specs = [0, 1].map((i) => ({ name: `grid${i}`, model: "3736", options: { address: 0x50 + i } }));
    const t = await manyChips(target, specs, IMPORTS);
    t.run("var turned = matrix(grid0, { rotate: 90 }), both = matrix([turned, matrix(grid1, { rotate: 270 })])");
    expect(t.get("[turned.width, turned.height, both.width, both.height]")).toEqual([12, 8, 24, 8]);
    t.run("both.setPixel(0, 0, 1); both.setPixel(1, 0, 2); both.setPixel(12, 0, 3); both.show()");
    expect(allDuties(t)).toEqual(times(192, (i) => ({ 7: 1, 15: 2, [96 + 88]: 3 })[i] ?? 0));
  });

  it("carries on past a dead chip, reports it once and restores it", async () => {
    const t = await manyChips(target, THREE, IMPORTS);
    t.chips[1].powerOff();
    t.run("var all = strip([small, doubled, grid]), log = []");
    expect(() => t.run("all.fill(9); all.show()")).toThrow("IS31FL3238 at 0x34: no answer");
    expect([t.chips[0].duty(0), t.chips[2].duty(0)]).toEqual([9, 9]);
    t.run(`fade(all, 200, 200, { onDone: function () { log.push("end"); },
      onError: function (error) { log.push(error.message); } })`);
    t.advance(320);
    expect([t.chips[0].duty(0), t.chips[2].duty(95)]).toEqual([200, 200]);
    t.chips[1].powerOn();
    t.advance(120);
    expect(t.get("log")).toEqual([expect.stringContaining("IS31FL3238 at 0x34: no answer"), "end"]);
    expect(allDuties(t)).toEqual(times(142, 200));
    expect(t.chips[1].totalCurrent()).toBeGreaterThan(0);
    expectQuiet(t);
  });

  it("gives each LED to its newest animation, on whichever view or chip", async () => {
    const t = await manyChips(target, THREE.slice(0, 2), { effects: ["blink"], layout: IMPORTS.layout });
    t.run(`var both = strip([small, doubled]), back = reversed(both), ends = 0, odd = select(small, [${times(14, (i) => 2 * i + 1)}]);
      function onDone() { ends++; }`);
    const views = {
      small: times(28, (i) => i),
      doubled: times(18, (i) => 28 + i),
      both: times(46, (i) => i),
      back: times(46, (i) => 45 - i),
      odd: times(14, (i) => 2 * i + 1),
    };
    const claims = fc.array(fc.tuple(fc.constantFrom(...Object.keys(views)), fc.nat(), fc.nat()), {
      minLength: 2,
      maxLength: 5,
    });
    const check = (list) => {
      const owners = times(46, 0);
      // Older animations end later, so a channel that one had kept would be left at its level.
      const starts = list.map(([name, from, length], i) => {
        const first = from % views[name].length;
        const count = 1 + (length % (views[name].length - first));
        for (const channel of views[name].slice(first, first + count)) owners[channel] = i + 1;
        const options = `first: ${first}, count: ${count}, min: ${i + 1}, period: ${300 - 60 * i}, repeat: 1, onDone: onDone`;
        return `handles[${i}] = blink(${name}, { ${options} }); handles[${i}].pause();`;
      });
      t.run(`both.fill(0); both.show(); ends = 0; var handles = []; ${starts.join("")}
        handles.forEach(function (handle) { handle.resume(); })`);
      t.advance(420);
      expect(allDuties(t)).toEqual(owners);
      expect(t.get("ends")).toBe(new Set(owners.filter(Boolean)).size);
    };
    const examples = [
      [
        [
          ["both", 0, 45],
          ["odd", 0, 13],
          ["small", 4, 2],
        ],
      ],
    ];
    fc.assert(fc.property(claims, check), { seed: 5, examples, numRuns: target.real ? 5 : 150 });
  });

  it("lets a view take every second LED of a whole 3736 from an animation", async () => {
    const t = await rig(target, "3736", {
      imports: { effects: ["blink"], layout: ["select"] },
      options: "{ gamma: 1 }",
      timeLimit: 20_000,
    });
    t.run(
      `blink(leds, { period: 1e5, max: 9 }); blink(select(leds, [${times(48, (i) => 2 * i)}]), { period: 1e5, max: 70 })`,
    );
    t.advance(400);
    expect(allDuties(t)).toEqual(times(96, (i) => (i % 2 ? 9 : 70)));
    expect(t.get("[leds.get(0), leds.get(1), leds.get(94), leds.get(95)]")).toEqual([70, 9, 70, 9]);
  });

  it("trades LEDs between an animation on a view and the chip's own breath", async () => {
    const t = await rig(target, "3736", { imports: IMPORTS, use: ["autoBreathe"], options: "{ gamma: 1 }" });
    t.run(`autoBreathe(leds, { first: 93, rise: 210, hold: 6720, fall: 210 });
      blink(reversed(leds), { first: 1, count: 4, period: 600, min: 9, repeat: 1 });
      autoBreathe(leds, { first: 92, count: 1, rise: 210, hold: 6720, fall: 210 });`);
    t.advance(1200);
    const shares = t.chip.currents().map((current) => Math.round((255 * current) / t.chip.current(95)));
    expect(shares.slice(90)).toEqual([0, 9, 255, 9, 9, 255]);
  });

  it("refuses bad input by name", async () => {
    const t = await manyChips(target, THREE, IMPORTS);
    t.run("var pair = strip([small, doubled]), square = matrix(select(small, [0, 1, 2, 3]), { columns: 2 })");
    expectRefusals(t, {
      "strip(small, doubled)": "strip: parts must be an array of leds",
      "strip([])": "parts must be",
      "strip([small, 5])": "leds must be a chip, strip, matrix or selection, not 5",
      "strip([pair, doubled])": "each LED must be used once, not channel 0 of IS31FL3238 at 0x34 twice",
      "reversed()": "reversed: leds must be",
      "select(small, [1, 28])": "channel must be an integer from 0 to 27",
      "select(small, [4, 2, 4])": "not channel 4 of",
      "select(small, 3)": "channels must be",
      "matrix(small, { columns: 5 })": "columns must be a divisor of 28",
      "matrix([small, doubled])": "tiles must be all of one size",
      "matrix(grid, { across: 2 })": "across must be",
      "matrix(grid, { rotate: 45 })": "rotate must be one of 0,90,180,270",
      "matrix(grid, { flipX: 1 })": "flipX must be",
      "matrix(grid, { flip: true })": "not flip",
      "square.setPixel(2, 0, 9)": "x must be an integer from 0 to 1",
      "square.setPixel(0, -1, 9)": "y must be",
      "pair.set(46, 9)": "strip: channel must be",
      "pair.setPwm(0, 256)": "duty must be",
      "pair.fill(9, 40, 7)": "count must be",
      "pair.write([9, NaN])": "level must be",
    });
    expect(t.cost("pair.show()")).toEqual([0, 0]);
  });
});
