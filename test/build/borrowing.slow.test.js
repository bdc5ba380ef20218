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
async function drawsOnLayouts(main, other = "") {
  const folder = project({ "main.js": main, "other.js": other });
  const { code } = await buildSketch(join(folder, "main.js"), { board: "kaluma-pico" });
  return /\.length-1\]=65535/.test(code);
}

describe("a sketch", () => {
  it.each([
    [`${OPENING} let leds; export function start() { leds = connect(openI2C()); return breathe(leds); }`],
    [`${OPENING} import { start } from "./other.js"; export ${LEDS} start(leds);`, START],
    [`${OPENING} import { leds } from "./other.js"; breathe(leds); export { leds };`, `${OPENING} export ${LEDS}`],
    ['require("is31fl/breath").breathe(require("./other.js"));', `module.exports = ${REQUIRED};`],
    [`require("./other.js").start(${REQUIRED});`, 'exports.start = (on) => require("is31fl/breath").breathe(on);'],
  ])("carries nothing for layouts that it cannot be handed: %s", async (main, other) => {
    expect(await drawsOnLayouts(main, other)).toBe(false);
  });

  it.each([
    "export function start(...all) { all.forEach((each) => breathe(each)); }",
    "export function start() { breathe(this.leds); }",
    "export const starter = () => (on) => breathe(on);",
    "const box = {}; export const open = () => box; setInterval(() => { breathe(box.leds); }, 9);",
    "export const all = [connect(openI2C())]; export function start() { breathe(all[0]); }",
  ])("can draw on any layout that gets in by an export: %s", async (source) => {
    expect(await drawsOnLayouts(OPENING + source)).toBe(true);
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
