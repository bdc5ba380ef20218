import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildSource } from "../../build/index.js";
import { createChip, simulate } from "../../sim/index.js";
import { needProgram } from "../support/tools.js";
import { ROOT, execute, project } from "../support/projects.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

const SCENE = `leds.set(1, 200); leds.write([9, 99, 255], 3); leds.show(); leds.sleep(); leds.wake(); leds.restore();
  breathe(leds, { period: 400, count: 6 });
  breathe(leds, { period: 500, first: 6, count: 8, spread: 40 });
  fade(leds, 180, 300, { first: 14 });`;

/** Runs a program in Duktape and on a stand-in, and expects the same writes on the bus. */
async function expectSameTraffic(duk, runtime, model, code) {
  const program = [read("test/build/duktape/clock.js"), code, "playFor(600);"];
  const machine = simulate({ runtime, chips: [createChip(model)] });
  program.forEach((part) => machine.run(part));
  const expected = machine.bus.log.filter(({ reading }) => !reading).map(({ address, bytes }) => `${address}:${bytes}`);

  const replies = JSON.stringify(machine.bus.log.filter(({ reading }) => reading).map(({ bytes }) => bytes));
  const script = [
    `"use strict"; var RUNTIME = "${runtime}", REPLIES = ${replies};`,
    read("test/build/duktape/shim.js"),
    ...program,
  ];
  const { stdout, stderr } = await execute(duk, [join(project({ "a.js": script.join("\n") }), "a.js")]);
  expect(stderr).toBe("");
  expect(expected.length).toBeGreaterThan(30);
  expect(stdout.trim().split("\n")).toEqual(expected);
}

describe.each(["kaluma", "espruino"])(
  "Duktape, a plain ES5 engine, drives the bus as the %s stand-in does",
  (runtime) => {
    const MODELS = ["3235a", "3237", "3238", "3736"];

    it.for(MODELS)("with a built sketch for the %s", async (model, context) => {
      const duk = needProgram(context, "duk");
      const source = `import { connect } from "is31fl/${model}"; import { openI2C } from "is31fl/board";
      import { breathe, fade } from "is31fl/breath"; const leds = connect(openI2C()); ${SCENE}`;
      await expectSameTraffic(duk, runtime, model, (await buildSource(source, { board: `${runtime}-pico` })).code);
    });

    it.for(MODELS)("with the prebuilt modules for the %s", async (model, context) => {
      const duk = needProgram(context, "duk");
      const load = (name) => `(function (exports) {${read(`dist/${runtime}/${name}.js`)}\nreturn exports; })({})`;
      const code = `var i2c = ${runtime === "kaluma" ? "board.i2c(0, {})" : "(I2C1.setup({ sda: 4, scl: 5 }), I2C1)"};
      var leds = ${load(`IS31FL${model.toUpperCase()}`)}.connect(i2c), engine = ${load("breath")};
      var breathe = engine.breathe, fade = engine.fade; ${SCENE}`;
      await expectSameTraffic(duk, runtime, model, code);
    });
  },
);
