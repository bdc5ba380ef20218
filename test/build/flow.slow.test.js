import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildSketch } from "../../build/index.js";
import { createChip, simulate } from "../../sim/index.js";
import { project } from "../support/projects.js";

const BOARD = "kaluma-pico";

const FILES = {
  "same.js": "export const same = (x) => x; export let held; export function hold(x) { held = x; }",
  "second.js": "export default function (_, x) { return x; }",
  "barrel.js": `export * from "./same.js"; export * as inner from "./same.js"; export { default as second } from "./second.js";
    export { connect } from "is31fl/3237"; export * from "is31fl/breath";`,
  "common.cjs": "module.exports = function (x) { return x; };",
};

const OPENING = `import { openI2C } from "is31fl/board"; import * as all from "./barrel.js"; import common from "./common.cjs";
  import { breathe, connect, held, hold, inner, same, second } from "./barrel.js";`;

/** Each gives the value of `x` by some way round. The build can follow these, */
const PLAIN = [
  (x) => `same(${x})`,
  (x) => `all.same(${x})`,
  (x) => `second(0, ${x})`,
  (x) => `common(${x})`,
  (x) => `(hold(${x}), held)`,
  (x) => `((a = ${x}) => a)()`,
  (x) => `(() => { let a; if (!a) a = ${x}; return a; })()`,
  (x) => `(Date.now() < 0 ? undefined : ${x})`,
  (x) => `(same(null) || ${x})`,
  (x) => `(same(null) ?? ${x})`,
  (x) => `({ a: [${x}], b: 0 }).a[0]`,
  (x) => `(function again(n, a) { return n ? again(n - 1, a) : a; })(2, ${x})`,
];

/** and must give up on most of these. */
const WINDING = [
  (x) => `[...[${x}]][0]`,
  (x) => `[1].map(() => ${x})[0]`,
  (x) => `[${x}].map((a) => a)[0]`,
  (x) => `[${x}].map((a, i, list) => list[i])[0]`,
  (x) => `({ map: (make) => ({ 0: make() }) }).map(() => ${x})[0]`,
  (x) => `({ a: ${x}, get() { return this.a; } }).get()`,
  (x) => `({ a: ${x}, get b() { return this.a; } }).b`,
  (x) => `((box) => { box.a = ${x}; return box.a; })({ a: null })`,
  (x) => `[[[[[${x}]]]]][0][0][0][0][0]`,
  (x) => `((...list) => list[0])(${x})`,
  (x) => `(function (a) { return arguments[0]; })(${x})`,
  (x) => `same.call(0, ${x})`,
  (x) => `inner.same(${x})`,
  (x) => `new (class { constructor(a) { this.a = a; } })(${x}).a`,
  (x) => `((pick) => { pick = Date.now() < 0 ? pick : (a, b) => b; return pick(0, ${x}); })((a) => a)`,
  (x) => `(() => { for (const a of [${x}]) return a; })()`,
  (x) => `(() => { try { throw ${x}; } catch (a) { return a; } })()`,
];

const through = (ways, x) => ways.reduce((inner, way) => way(inner), x);
const routesOf = (x, ways) => fc.array(fc.constantFrom(...ways), { maxLength: 3 }).map((chosen) => through(chosen, x));

async function build(main) {
  return (await buildSketch(join(project({ ...FILES, "main.js": OPENING + main }), "main.js"), { board: BOARD })).code;
}

describe("the build's view of a sketch", () => {
  it("keeps what a leds, its options and a handle need, whatever way they go", async () => {
    const ways = [...PLAIN, ...WINDING];
    const routes = ["connect(openI2C())", "({ first: 1, period: 400 })", "breathe(leds, options)"].map((x) =>
      routesOf(x, ways),
    );
    const property = fc.asyncProperty(...routes, async (leds, options, handle) => {
      const chip = createChip("3237");
      const machine = simulate({ board: BOARD, chips: [chip] });
      machine.run(
        await build(`const leds = ${leds}, options = ${options}, playing = ${handle}; leds.setPwm(0, 7);
          setTimeout(() => playing.stop(), 210);`),
      );
      await machine.advance(400);
      expect([chip.duty(0), chip.duty(1)]).toEqual([7, 255]);
    });
    await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
  });

  it("keeps the painter for layouts, whatever way a leds from outside goes", async () => {
    const property = fc.asyncProperty(routesOf("(given || own)", [...PLAIN, ...WINDING]), async (leds) => {
      const code = await build(`const own = connect(openI2C()); export function start(given) { breathe(${leds}); }`);
      // This marks a channel that a layout lacks.
      expect(code).toMatch(/\.length-1\]=65535/);
    });
    await fc.assert(property, { seed: 1, numRuns: 15, endOnFailure: true });
  });

  it("keeps no more for those that go through the sketch's own variables, functions, files and tables", async () => {
    const code = await build(`breathe(${through(PLAIN, "connect(openI2C())")}, { period: 400 });`);
    expect(code).not.toMatch(/\.setPwm=|\.stop=/);
    expect(await build(`breathe(connect(openI2C()), ${through(PLAIN, "({ period: 400 })")});`)).not.toContain(
      '"spread"',
    );
    expect(await build(`${through(PLAIN, "breathe(connect(openI2C()))")}.stop();`)).not.toContain(".then=");
  });

  it("ends in an error at an export that leads back to itself", async () => {
    const files = { "main.js": 'import { a } from "./a.js"; a();', "a.js": 'export { a } from "./a.js";' };
    await expect(buildSketch(join(project(files), "main.js"), { board: BOARD })).rejects.toThrow(/itself/);
  });
});
