import { describe, expect, it } from "vitest";
import { buildSketch, buildSource } from "../../build/index.js";
import { Tree } from "../../build/checks/tree.js";
import { startUpFunctions } from "../../build/shrink/start-up.js";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const OPENING = `import { connect } from "is31fl/3237"; import { openI2C } from "is31fl/board";
  import { breathe, fade } from "is31fl/breath";`;
const LEDS = "const leds = connect(openI2C());";

/** What shows that each optional part is in a bundle. */
const MARKS = {
  setPwm: /\.setPwm=/,
  sleep: /\.sleep=/,
  wave: /"spread"/,
  pause: /\.pause=/,
  repeat: /"repeat"/,
  range: /"first"/,
  address: /7-bit/,
  gamma: /"gamma"/,
  get: /\.get=/,
  handle: /\.stop=/,
  rivals: /\.splice\(\w+\.indexOf\(/,
  recovery: /clearTimeout/,
};
const partsOf = ({ code }) => Object.keys(MARKS).filter((part) => MARKS[part].test(code));
const partsIn = async (source) => partsOf(await buildSource(OPENING + source, { board: "kaluma-pico" }));

describe("a sketch", () => {
  it.each([
    [`${LEDS} leds.set(0, 1); breathe(leds, { period: 9 });`, []],
    [`${LEDS} setTimeout(() => leds.sleep(), 9);`, ["sleep"]],
    [`${LEDS} const same = leds; same.setPwm(0, 1);`, ["setPwm"]],
    [`connect(openI2C(), { pwmBits: 16 });`, []],
    [`connect(openI2C(), { gamma: 1 });`, ["gamma"]],
    [`const address = 0x35; connect(openI2C(), { address });`, ["address"]],
    [`connect(openI2C(), JSON.parse("{}"));`, ["address", "gamma", "recovery"]],
    [`connect(openI2C(), { onError: console.log });`, ["recovery"]],
    [`${LEDS} console.log(leds.get(0));`, ["get"]],
    [`${LEDS} breathe(leds); breathe(leds);`, ["rivals"]],
    [`${LEDS} for (let i = 0; i < 2; i++) breathe(leds);`, ["rivals"]],
    [`${LEDS} setInterval(() => { breathe(leds); }, 9);`, ["rivals"]],
    [`import { strip } from "is31fl/layout"; ${LEDS} strip([leds]).setPwm(0, 1);`, ["setPwm"]],
    [`${LEDS} const all = [leds]; for (let i = 0; i < all.length; i++) all[i].sleep();`, ["sleep"]],
    [`${LEDS} const rest = [leds], all = [...rest]; all[0].setPwm(0, 1);`, ["setPwm"]],
    [`${LEDS} [leds].forEach((each) => each.sleep());`, ["sleep"]],
    [`${LEDS} function use(chip: any) { chip.sleep(); } use(leds);`, ["sleep"]],
    ["let leds; leds = connect(openI2C()); if (leds) leds.sleep();", ["sleep"]],
    [`${LEDS} const start = (how) => breathe(leds, how); start({ repeat: 2 });`, ["repeat", "rivals"]],
    [`${LEDS} const box = { all: [leds], name: "box" }; console.log(box.name, box.all[0].sleep());`, ["sleep"]],
    [
      `${LEDS} const moods = [{ period: 9 }, { repeat: 2 }]; breathe(leds, moods[Date.now() % moods.length]);`,
      ["repeat"],
    ],
    [
      `${LEDS} function add(to: any) { to.off = function () { this.sleep(); }; } add(leds); (leds as any).off();`,
      ["sleep"],
    ],
    [`${LEDS} (leds as any).born = Date.now();`, []],
    [`connect(openI2C()).sleep();`, ["sleep"]],
    [`${LEDS} const { sleep } = leds; sleep.length;`, ["sleep"]],
    [`${LEDS} breathe(leds, { spread: 9, repeat: 2 });`, ["wave", "repeat"]],
    [`${LEDS} const slow = { period: 9000 }; breathe(leds, slow);`, []],
    [`${LEDS} const how = { spread: 9 }; setTimeout(() => breathe(leds, how), how.spread);`, ["wave", "rivals"]],
    [`${LEDS} const how: any = { period: 9 }; how.repeat = 2; breathe(leds, how);`, ["repeat"]],
    [
      `${LEDS} const how = { repeat: 2 }; (() => { const how = { first: 1 }; breathe(leds, how); })();`,
      ["range", "rivals"],
    ],
    [`${LEDS} fade(leds, 9, 9).pause();`, ["pause", "handle"]],
    [`${LEDS} setInterval(() => breathe(leds), 9);`, ["rivals"]],
    [`import { onPress } from "is31fl/board"; ${LEDS} onPress(7, () => breathe(leds));`, ["rivals"]],
    [`${LEDS} console.log([1].map(() => breathe(leds)));`, ["handle", "rivals"]],
    [`${LEDS} setTimeout(function again(n) { return n ? breathe(leds) : again(1).stop(); }, 9);`, ["handle", "rivals"]],
    [`${LEDS} const setTimeout = (start) => start().stop(); setTimeout(() => breathe(leds));`, ["handle", "rivals"]],
    [`${LEDS} breathe(leds, { count: 2 });`, ["range"]],
    [`${LEDS} fade(leds, 9, 9, { first: 2 });`, ["range"]],
    ['import * as chip from "is31fl/3237"; chip.connect(openI2C()).sleep();', ["sleep"]],
    [`import { rgb } from "is31fl/rgb"; ${LEDS} rgb(leds).channels.setPwm(0, 1);`, ["setPwm"]],
  ])("keeps only what it names: %s", async (source, parts) => {
    expect(await partsIn(source)).toEqual(parts);
  });

  it.each([
    ["const h = fade(leds, 9, 9); h.stop();", ""],
    ["fade(leds, 9, 9).then(console.log);", "then"],
    ["(async () => { await fade(leds, 9, 9); })();", "then"],
    ["console.log([fade(leds, 9, 9)]);", "then"],
    ["const h = fade(leds, 9, 9); h.stop(); export { leds };", ""],
    ["export const h = fade(leds, 9, 9);", "pause setSpeed then"],
    ["export const start = () => fade(leds, 9, 9);", "pause setSpeed then"],
    ["export { fade };", "pause setSpeed then"],
  ])("gives a handle the methods that may be asked of it: %s", async (source, methods) => {
    const { code } = await buildSource(OPENING + LEDS + source, { board: "kaluma-pico" });
    expect(["pause", "setSpeed", "then"].filter((name) => code.includes(`.${name}=`)).join(" ")).toBe(methods);
  });

  it("keeps the handle from a function that a timer only passes on", async () => {
    const source = `${OPENING} ${LEDS} setTimeout((start) => start().stop(), 9, () => breathe(leds));`;
    expect(partsOf(await buildSource(source, { board: "espruino-pico" }))).toContain("handle");
  });

  it.each([
    "export const leds = connect(openI2C());",
    `${LEDS} export { leds };`,
    `${LEDS} export default leds; leds.show();`,
    `${LEDS} (global as any).leds = leds;`,
    `${LEDS} console.log([leds]);`,
    `${LEDS} const all = [leds]; all.forEach((each, i, list) => console.log(list));`,
    `${LEDS} const all = [leds]; console.log([...all][0]);`,
    `${LEDS} export const all = [leds];`,
    `${LEDS} class Extras { off(this: any) { this.show(); } } leds.show = Extras.prototype.off; leds.show();`,
    `${LEDS} const all = [[leds]]; console.log(all[0]);`,
    `${LEDS} (leds as any)["sl" + Date.now()]();`,
    `${LEDS} function use(...all: any[]) { all[0].show(); } use(leds);`,
    `${LEDS} const box: any = {}; box.leds = leds; box.leds.show();`,
    `${LEDS} ((fade: any) => fade(leds))(console.log);`,
    "const open = connect; console.log(open(openI2C()).count);",
    "export let leds; leds = connect(openI2C());",
    'import * as chip from "is31fl/3237"; (chip as any)["con" + Date.now()](openI2C()).show();',
  ])("keeps every method where leds cannot be followed: %s", async (source) => {
    expect(await partsIn(source)).toEqual(expect.arrayContaining(["setPwm", "sleep"]));
  });

  it.each([
    'breathe(leds, JSON.parse("{}"));',
    'breathe(leds, { ...JSON.parse("{}") });',
    'breathe(leds, { "spread": 9 });',
    "[leds].forEach(breathe as any);",
    'let how = {}; how = JSON.parse("{}"); breathe(leds, how);',
    'var how = {}; var how: {} = JSON.parse("{}"); breathe(leds, how);',
    'const how = {}; Object.assign(how, JSON.parse("{}")); breathe(leds, how);',
    'const how: any = {}; how["sp" + Date.now()] = 9; breathe(leds, how);',
    "const how: any = { onDone() { this.spread = 9; } }; how.onDone(); breathe(leds, how);",
    'const all = [{}]; all.push(JSON.parse("{}")); breathe(leds, all[1]);',
    'const all = [{}]; all[1] = JSON.parse("{}"); breathe(leds, all[1]);',
    'const all = { a: {} }; Object.assign(all.a, JSON.parse("{}")); breathe(leds, all.a);',
    'const all = { get a() { return JSON.parse("{}"); } }; breathe(leds, all.a);',
    "let list: any = {}; list = { next: list }; while (list.next) list = list.next; breathe(leds, list);",
    "export const how = {}; setTimeout(() => breathe(leds, how), 9);",
    'const how = {}; ((how: any) => breathe(leds, how))(JSON.parse("{}"));',
    "const how = {}; ((fade: any) => fade(leds, 9, 9, how))(console.log); breathe(leds, how);",
  ])("keeps every option where they cannot be read: %s", async (source) => {
    expect(await partsIn(LEDS + source)).toEqual(expect.arrayContaining(["wave", "repeat"]));
  });

  it("keeps no option of a chip's or a layout's for an animation's that cannot be read", async () => {
    const build = async (source) => (await buildSource(OPENING + source, { board: "kaluma-pico" })).code;
    expect(await build(`${LEDS} breathe(leds, JSON.parse("{}"));`)).not.toContain("8, 10, 12 or 16");
    expect(await build('breathe(connect(openI2C(), JSON.parse("{}")));')).toContain("8, 10, 12 or 16");
  });

  it("keeps for crossFade's function the methods that it names anywhere, and all if it may work a name out", async () => {
    const modes = `import { crossFade } from "is31fl/layers"; ${LEDS} const name = String(Date.now());`;
    const named = await partsIn(
      `${modes} const modes: any = { a: (on: any) => on.sleep() }; crossFade(leds, modes[name], 9);`,
    );
    expect([named.includes("sleep"), named.includes("setPwm")]).toEqual([true, false]);
    expect(await partsIn(`${modes} crossFade(leds, (on: any) => on[name](), 9);`)).toContain("setPwm");
  });

  it("is no less closed for requiring one of the board's own modules", async () => {
    const lent = `import { crossFade } from "is31fl/layers"; ${LEDS} crossFade(leds, (on) => on.fill(1), 9);`;
    expect(await partsIn(`${lent} console.log(require("i2c"));`)).not.toContain("setPwm");
    expect(await partsIn(`${lent} console.log(require("i2c"), global);`)).toContain("setPwm");
  });

  it("costs the same through a namespace as by name", async () => {
    const build = async (source) => (await buildSource(OPENING + LEDS + source, { board: "kaluma-pico" })).code;
    expect(await build('import * as effects from "is31fl/effects"; effects.chase(leds, { tail: 2 });')).toBe(
      await build('import { chase } from "is31fl/effects"; chase(leds, { tail: 2 });'),
    );
  });

  it("keeps what another of its files uses, or gets by require", async () => {
    const folder = mkdtempSync(join(tmpdir(), "is31fl-uses-"));
    const parts = async (name, text) => {
      writeFileSync(join(folder, name), text);
      return partsOf(await buildSketch(join(folder, name), { board: "kaluma-pico" }));
    };
    try {
      await parts("other.js", `${OPENING} connect(openI2C()).sleep();`);
      expect(await parts("main.js", `import "./other.js"; ${OPENING} ${LEDS} leds.setPwm(0, 1);`)).toEqual([
        "setPwm",
        "sleep",
      ]);
      const required = 'require("is31fl/3237").connect(require("is31fl/board").openI2C()).sleep();';
      expect(await parts("required.js", required)).toContain("sleep");
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe("the functions let go after start-up", () => {
  it.each([
    ["function a(){b()}function b(){}a()", ["a", "b"]],
    ["function a(){a()}!function(){a()}()", ["a"]],
    ["function a(){b()}function b(){}setTimeout(a,1)", []],
    ["function a(){return function(){b()}}function b(){}x=a()", ["a"]],
    ["function a(){function c(){b()}x=c}function b(){}a()", ["a"]],
    ["function a(){}!function again(){a();setTimeout(again,1)}()", []],
    ["function a(){}x={get y(){return a()}}", []],
    ["var a=function(){b()};function b(){}a();x=a", []],
    ["function a(){b()}function b(){}a();eval(x)", []],
    ["function kept(){b()}function b(){}kept();global.kept=kept", []],
  ])("of %s are %j", (code, names) => {
    expect(startUpFunctions(new Tree(code))).toEqual(names);
  });
});
