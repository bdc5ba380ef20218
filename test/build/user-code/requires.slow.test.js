import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildSketch } from "../../../build/index.js";
import { createChip, simulate } from "../../../sim/index.js";
import { project } from "../../support/projects.js";

const board = "espruino-pico";
const LEDS = 'var leds = require("is31fl/3237").connect(require("is31fl/board").openI2C());';
const IMPORTED = `import { connect } from "is31fl/3237"; import { openI2C } from "is31fl/board";
  import { fade } from "is31fl/breath"; var leds = connect(openI2C()); fade(leds, 255, 50);`;

const build = async (source, files, target = board) =>
  (await buildSketch(join(project({ "main.js": source, ...files }), "main.js"), { board: target })).code;

async function run(code) {
  const chip = createChip("3237");
  const machine = simulate({ board, chips: [chip] });
  machine.run(code);
  await machine.advance(200);
  return { machine, chip };
}

describe("a sketch that requires the library", () => {
  it.each([
    'require("is31fl/breath").fade(leds, 255, 50);',
    'require("breath").fade(leds, 255, 50);',
    'var breath = require("is31fl/breath"); breath.fade(leds, 255, 50);',
    'var fade = require("is31fl/breath").fade; fade(leds, 255, 50);',
    'const { fade } = require("is31fl/breath"); fade(leds, 255, 50);',
    'const { fade: go, breathe } = require("is31fl/breath"); require("is31fl/rgb"); go(leds, 255, 50);',
  ])("is no larger than one that imports it: %s", async (source) => {
    const code = await build(LEDS + source);
    expect(code.length).toBeLessThanOrEqual((await build(IMPORTED)).length);
    expect((await run(code)).chip.duty(0)).toBe(255);
  });

  it("is no larger on Kaluma either", async () => {
    const required = await build(`${LEDS} require("is31fl/breath").fade(leds, 255, 50);`, {}, "kaluma-pico");
    expect(required.length).toBeLessThanOrEqual((await build(IMPORTED, {}, "kaluma-pico")).length);
  });

  it.each([
    'var from = require("is31fl/breath"); from.fade(leds, 9, 0); from = Object.create(from); from.fade(leds, 255, 50);',
    'var go = require("is31fl/breath").breathe; go = require("is31fl/breath").fade; go(leds, 255, 50);',
    'var from = require("is31fl/breath"); from[JSON.parse(\'"fade"\')](leds, 255, 50);',
    'function use(from) { from.fade(leds, 255, 50, { first: 0 }); } use(require("is31fl/breath"));',
    'var go = require("is31fl/breath").fade; [go][0](leds, 255, 50);',
    'var go = require("is31fl/breath").breathe; (function (go) { go(leds, 255, 50); })(require("is31fl/breath").fade);',
    'var from = require("is31fl/breath"); if (from.nothing === undefined) from.fade(leds, 255, 50);',
    'function later() { from.fade(leds, 255, 50); } setTimeout(later, 9); var from = require("is31fl/breath");',
    'require("./other.js").fade(leds, 255, 50);',
  ])("works where the build cannot follow it: %s", async (source) => {
    const code = await build(LEDS + source, { "other.js": 'module.exports = require("is31fl/breath");' });
    expect((await run(code)).chip.duty(0)).toBe(255);
  });

  it("keeps an entry, or a function, that it exports", async () => {
    const source = `${LEDS} var breath = require("is31fl/breath"), go = breath.fade; export { leds, breath, go };`;
    const { machine, chip } = await run(await build(source));
    machine.run("breath.fade(leds, 255, 50, { count: 1 }); go(leds, 255, 50, { first: 2 });");
    await machine.advance(200);
    expect([0, 1, 2].map((channel) => chip.duty(channel))).toEqual([255, 0, 255]);
  });
});
