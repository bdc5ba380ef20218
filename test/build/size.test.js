import { describe, expect, it } from "vitest";
import { BOARDS } from "../../build/boards.js";
import { buildSource } from "../../build/index.js";
import { BOARD_SKETCHES, LAYER_SKETCHES, sourceOf } from "../support/board-sketches.js";
import { CHIPS } from "../support/rig.js";

const opening = (model, features = "") =>
  `import { connect${features} } from "is31fl/${model}"; import { openI2C } from "is31fl/board";
   import { breathe, fade } from "is31fl/breath";`;
const LIGHT = "const leds = connect(openI2C()); leds.set(0, 255); leds.show();";

/** The most bytes that each sketch may build to, on any chip and board. docs/performance.md has the sizes. */
const BUDGETS = [
  { name: "connect, set and show", sketch: LIGHT, bytes: 3270 },
  { name: "the same with breathe", sketch: `${LIGHT} breathe(leds, { period: 3000 });`, bytes: 6180 },
  { name: "the same with a wave", sketch: `${LIGHT} breathe(leds, { period: 3000, spread: 20 });`, bytes: 8460 },
  {
    name: "every method and option",
    sketch: "export const leds = connect(openI2C({ bus: 0 }), { gamma: 2 });",
    bytes: 6780,
  },
  {
    name: "an exported leds that breathes",
    sketch: "export const leds = connect(openI2C()); breathe(leds, { period: 3000 });",
    bytes: 11650,
  },
];

/** What these chips need besides: pages, frames, or channels out of order. */
const EXTRA_BYTES = { 3731: 690, 3737: 450, 3741: 950 };

const build = async (source, board = "kaluma-pico") => (await buildSource(source, { board })).code;

describe.each(CHIPS)("a sketch for the $name", ({ model, name }) => {
  // The Pico 2 and the other ESP32s differ from these by their pin numbers alone.
  it.each(["kaluma-pico", "espruino-pico", "espruino-esp32"])("is within its budgets on %s", async (board) => {
    for (const budget of BUDGETS) {
      const { length } = await build(opening(model) + budget.sketch, board);
      expect(length, budget.name).toBeLessThanOrEqual(budget.bytes + (EXTRA_BYTES[model] ?? 0));
    }
  });

  it("has no other chip", async () => {
    const code = await build(`${opening(model)} export const leds = connect(openI2C());`);
    expect(code.match(/IS31FL\w+/g)).toEqual([name]);
    // The key to a page lock, and the 3238's doubling.
    expect(/\b197\b/.test(code)).toBe(/373[367]|3741/.test(model));
    expect(/\b65537\b/.test(code)).toBe(model === "3238");
  });

  it("has no feature that it imports but does not call", async () => {
    const features = Object.keys(await import(`../../dist/lib/modules/chips/${model}/index.js`)).filter(
      (each) => each !== "connect",
    );
    const bare = `import { connect } from "is31fl/${model}"; import { openI2C } from "is31fl/board"; ${LIGHT}`;
    const { code, map } = await buildSource(opening(model, `, ${features}`) + LIGHT, { board: "kaluma-pico" });
    expect(features.length).toBeGreaterThan(9);
    expect(code.length).toBe((await build(bare)).length);
    const allowed =
      /(sketch\.ts|boards\/([\w-]+|\w+\/(cells|i2c|pins|[\w-]*pico))\.js|core\/(bus|picture|gamma|connect)\.js|chips\/[\w-]+\/(chip|pages|access|frames|pieces|registers)\.js)$/;
    expect(map.sources.filter((source) => !allowed.test(source))).toEqual([]);
  });
});

describe.each(["kaluma-pico", "espruino-pico"])("on %s", (board) => {
  const sketches = Object.entries({ ...BOARD_SKETCHES, ...LAYER_SKETCHES }).filter(([, { bytes }]) => bytes);

  it.each(sketches)("%s is within its budget", async (_, { source, bytes }) => {
    expect((await build(sourceOf(source), board)).length).toBeLessThanOrEqual(bytes);
  });
});

it("a namespace costs what named imports do", async () => {
  const start = `${opening("3237")} const leds = connect(openI2C());`;
  const named = await build(`import { chase } from "is31fl/effects"; ${start} chase(leds);`);
  const whole = await build(`import * as effects from "is31fl/effects"; ${start} effects.chase(leds);`);
  expect(whole.length).toBe(named.length);
});

it("a spread of a function of time carries nothing for effects that have a period", async () => {
  const source = `import { animate } from "is31fl/effects"; ${opening("3237")}
    animate(connect(openI2C()), (time) => time % 256, { spread: 20 });`;
  expect((await build(source)).length).toBeLessThanOrEqual(7250);
});

it.each(BOARDS)("a sketch for %s has no other runtime", async (board) => {
  const code = await build(
    `${opening("3736")} export const leds = connect(openI2C()); breathe(leds, { spread: 9 });`,
    board,
  );
  expect(/memRead|millis|copyWithin|baudrate/.test(code)).toBe(board.startsWith("kaluma"));
  expect(/writeTo|mapInPlace|Date|I2C1/.test(code)).toBe(board.startsWith("espruino"));
});

it("a datasheet's curve costs nothing unless it is used", async () => {
  const curves = 'import { gamma32, gamma64 } from "is31fl/gamma";';
  const code = await build(`${opening("3237")} ${curves} connect(openI2C(), { gamma: gamma32 });`);
  expect(code).toContain("212,226,240,255");
  expect(code).not.toContain("237,244,251,255");
});
