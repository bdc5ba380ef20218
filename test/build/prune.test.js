import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { buildSource } from "../../build/index.js";
import { INTERNAL_MARK } from "../../build/library/internal-names.js";
import { pruneInternals } from "../../build/shrink/prune.js";
import { createChip, simulate } from "../../sim/index.js";

/** In these, `$` marks an internal property. */
const pruned = (code) => pruneInternals(code.replaceAll("$", INTERNAL_MARK))?.toString().replaceAll(INTERNAL_MARK, "$");

describe("pruning", () => {
  it.each([
    ["o={$a:1,$b:2};f(o.$b)", "o={$b:2};f(o.$b)"],
    ["o={$b:2,$a:function(){g()}};f(o.$b)", "o={$b:2,};f(o.$b)"],
    ["o.$a=function(){};", "(void 0);"],
    ["o.$a=new Uint8Array(n),o.$b=g.bind(0,o);", "(void 0),(void 0);"],
    ["o.$a=g().bind(0);", "(g().bind(0));"],
    ["f(o.$a=g(),1)", "f((g()),1)"],
    ["o.$a++;", "(void 0);"],
    ["o={$a:void 0};o.$a&&o.$a()", "o={};(void 0)&&(void 0)()"],
    ["o.$a=o.$b", "(void 0)"],
  ])("makes %s into %s", (code, result) => expect(pruned(code)).toBe(result));

  it.each(["o.a=1;f(o.b)", "o={$a:g()}", "f(g().$a)", "g().$a=1", "o.$a=0;f(o.$a++)", "o.$a|=1", "o.$a=[];o.$a[0]=1"])(
    "leaves %s alone",
    (code) => expect(pruned(code)).toBeUndefined(),
  );
});

describe("a built sketch", () => {
  const OPENING = 'import { connect } from "is31fl/3237"; import { openI2C } from "is31fl/board";';

  it("keeps the user's own properties, though they have the library's short names", async () => {
    const names = [..."abcdefghijklmnopqrstuvwxyz"];
    const { code } = await buildSource(
      `${OPENING} const leds = connect(openI2C()); leds.set(0, 255); leds.show();
       console.log(JSON.stringify({ ${names.map((name) => `${name}: 1`)} }), JSON.parse('{"q":7}').q);`,
      { board: "kaluma-pico" },
    );
    const chip = createChip("3237");
    const machine = simulate({ runtime: "kaluma", chips: [chip] });
    machine.run(code);
    const printed = `${JSON.stringify(Object.fromEntries(names.map((name) => [name, 1])))} 7`;
    expect([chip.duty(0), machine.output, code.includes(INTERNAL_MARK)]).toEqual([255, [printed], false]);
  });

  it("names no property as Espruino names one of every object's, however many it has", async () => {
    const { code } = await buildSource(readFileSync(new URL("../../examples/candle.ts", import.meta.url), "utf8"), {
      board: "espruino-pico",
    });
    expect(code).toMatch(/\.[a-z]\d\b/);
    expect(code.match(/\.[a-z]{2}\b(?!\("kill")/g)).toBeNull();
  });

  it.each(["export const leds = connect(openI2C());", "(global as any).leds = connect(openI2C());"])(
    "can hand its leds to a prebuilt module: %s",
    async (source) => {
      const breath = readFileSync(new URL("../../dist/espruino/breath.js", import.meta.url), "utf8");
      const chip = createChip("3237");
      const machine = simulate({ runtime: "espruino", chips: [chip], modules: { breath } });
      machine.run((await buildSource(OPENING + source, { board: "espruino-pico" })).code);
      machine.run('require("breath").fade(leds, 255, 50)');
      machine.advance(100);
      expect(chip.duty(0)).toBe(255);
    },
  );
});
