import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildSketch } from "../../build/index.js";
import { project } from "../support/projects.js";

const OPENING = `import { connect } from "is31fl/3237"; import { openI2C } from "is31fl/board";
  import { breathe } from "is31fl/breath";`;
const LEDS = "const leds = connect(openI2C());";
const START = 'import { breathe } from "is31fl/breath"; export function start(on) { breathe(on); }';
const REQUIRED = 'require("is31fl/3237").connect(require("is31fl/board").openI2C())';

/** None of these sketches makes a layout, so only one that may be handed any has the mark of a channel that a layout lacks. */
async function drawsOnLayouts(main, other = "", board = "kaluma-pico") {
  const folder = project({ "main.js": main, "other.js": other });
  const { code } = await buildSketch(join(folder, "main.js"), { board });
  return /\.length-1\]=65535/.test(code);
}

describe("a sketch", () => {
  it.each([
    [`${OPENING} let leds; export function start() { leds = connect(openI2C()); return breathe(leds); }`],
    [`${OPENING} ${LEDS} const same = leds; export function start(period) { breathe(same, { period }); }`],
    [`${OPENING} const all = [connect(openI2C())]; export function start(i) { breathe([...all][i]); }`],
    [`${OPENING} import { start } from "./other.js"; ${LEDS} start(leds);`, START],
    [`${OPENING} import { start } from "./other.js"; export ${LEDS} start(leds);`, START],
    [`${OPENING} import { leds } from "./other.js"; breathe(leds); export { leds };`, `${OPENING} export ${LEDS}`],
    [`${OPENING} export ${LEDS} [leds].forEach((each) => breathe(each));`],
    [`require("is31fl/breath").breathe(${REQUIRED});`],
    [`require("is31fl/breath").breathe(require("./other.js"));`, `module.exports = ${REQUIRED};`],
  ])("carries nothing for layouts that it cannot be handed: %s", async (main, other) => {
    expect(await drawsOnLayouts(main, other)).toBe(false);
  });

  it.each([
    "export function start(...all) { all.forEach((each) => breathe(each)); }",
    "export function start() { breathe(this.leds); }",
    "export const starter = () => (on) => breathe(on);",
    "const box = {}; export const open = () => box; setInterval(() => { breathe(box.leds); }, 9);",
    "export const all = [connect(openI2C())]; export function start() { breathe(all[0]); }",
    "export let start = () => 0; start = (on) => breathe(on);",
    `export ${LEDS} leds.start = (on) => breathe(on);`,
    `export let leds; export function start() { leds = leds || connect(openI2C()); breathe(leds); }`,
    `export let leds; export const open = () => { leds = connect(openI2C()); }, start = () => { breathe(leds); };`,
    `${LEDS} function go(on) { breathe(on); } go(leds); export const start = (given) => go(given);`,
    `${LEDS} export function start(...given) { [leds, ...given].forEach((each) => breathe(each)); }`,
    `${LEDS} export function start(given) { const all = [1].map(() => given || leds); breathe(all[0]); }`,
    `${LEDS} export function start(given) { const leds = given; breathe(leds); }`,
    `${LEDS} export function start(given) { const all = [leds, given]; breathe(all[1]); }`,
    `${LEDS} const all = [leds]; export function start(given) { all[0] = given; breathe(all[0]); }`,
  ])("can draw on any layout that gets in by an export: %s", async (source) => {
    expect(await drawsOnLayouts(OPENING + source)).toBe(true);
  });

  it("can draw on any layout that a module in the board's Storage makes", async () => {
    expect(await drawsOnLayouts(`${OPENING} breathe(require("Mine").leds);`, "", "espruino-pico")).toBe(true);
  });

  it.each([
    ['E.on("layout", (given) => { box.leds = given; });', true],
    ['Serial1.on("layout", (given) => { box.leds = given; });', true],
    ['if (typeof panel !== "undefined") box.leds = panel;', true],
    ["box.leds = I2C1.leds;", true],
    ['const bus = I2C1; box.leds = bus["le" + box.name];', true],
    ["I2C1.box = box;", true],
    ['box.leds = Function("return panel")();', true],
    ['E.on("init", () => print(E.getTemperature(), Math.PI, process.env.BOARD));', false],
    ["let last = undefined; last = box; print(last.leds);", false],
    ['Serial1.on("data", console.log); require("Storage").list();', false],
  ])("whose leds is in an object can draw on any layout after %s: %s", async (way, expected) => {
    const source = `${OPENING} const box = {}; box.leds = connect(openI2C()); ${way} setTimeout(() => breathe(box.leds), 9);`;
    expect(await drawsOnLayouts(source, "", "espruino-pico")).toBe(expected);
  });

  it.each([
    ['export { start } from "./other.js";', START],
    ['export * from "./other.js";', START],
    ['import { start } from "./other.js"; export { start };', START],
    ['import * as all from "./other.js"; export { all };', START],
    ['import start from "./other.js"; export { start };', START.replace("export", "export default")],
    ['import { start } from "./other.js"; export const go = start;', START],
    ['exports.start = require("./other.js").start;', START],
    ['global.start = require("./other.js").start;', START],
  ])("can draw on any layout that gets in by what it passes on: %s", async (main, other) => {
    expect(await drawsOnLayouts(main, other)).toBe(true);
  });
});
