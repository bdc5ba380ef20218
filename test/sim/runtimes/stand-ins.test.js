import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { BOARDS } from "../../../build/boards.js";
import { platformOf } from "../../../build/checks/platforms.js";
import { createChip, simulate } from "../../../sim/index.js";
import { FONT_4X6, FONT_6X8 } from "../../../sim/runtimes/graphics/fonts.js";
import { thrown, traffic } from "./probes.js";

const SIM = new URL("../../../dist/host/sim/index.js", import.meta.url);

function caught(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

/** The frame of the last place in `source` where `text` stands. */
function placeOf(source, text, file) {
  const lines = source.slice(0, source.lastIndexOf(text)).split("\n");
  return { file, line: lines.length, column: lines.at(-1).length };
}

describe.each(["kaluma", "espruino"])("the %s stand-in", (runtime) => {
  it.each([
    ["one line", 'var a=[[0]];function f(i){a[i][a[i][0]]=1;throw new Error("x")}a[0][0]=0;f(0)'],
    ["several", 'var a = [0];\r\nfunction f(i) {\n  a[i] = a[0]; throw new Error("x");\n}\na[0] = 0; f(0);'],
  ])("places an error and its calls in a program of %s", (_, source) => {
    const error = caught(() => simulate({ runtime }).run(source, "my sketch (1).js"));
    const places = ["new Error", "f(0)"].map((text) => placeOf(source, text, "my sketch (1).js"));
    expect(error.frames).toEqual(places);
    expect(error.stack).toContain(`at my sketch (1).js:${places[0].line}:${places[0].column + 1}`);
  });

  it("places a native function's error at the call, in the program that made it", () => {
    const machine = simulate({ runtime });
    const source = "setTimeout(function () {\n  clearInterval(undefined);\n}, 5);";
    machine.run(source, "first.js");
    machine.run("var other;", "second.js");
    expect(caught(() => machine.advance(10)).frames).toEqual([placeOf(source, "clearInterval", "first.js")]);
  });

  it("places a syntax error", () => {
    const error = caught(() => simulate({ runtime }).run("var a;\nvar b = );", "bad.js"));
    expect(error).toMatchObject({ name: "SyntaxError", frames: [{ file: "bad.js", line: 2, column: 8 }] });
  });

  it("takes no time but the wire's, and ends advance on the dot", () => {
    const machine = simulate({ runtime, uptime: 5 });
    machine.run("for (var i = 0; i < 1e5; i++); setInterval(function () {}, 7);");
    machine.advance(100.5);
    expect(machine.clock.now).toBe(105.5);
  });

  it("holds each callback to the time limit, not a whole advance", () => {
    const machine = simulate({ runtime, timeLimit: 1000 });
    machine.run("var count = 0; setInterval(function () { count++; }, 1);");
    let passed = 0;
    // Each advance aims at 1.5 seconds by the pace of the last, until one has outlasted the limit.
    for (let span = 20_000, took = 0; took < 1100; span = Math.ceil((span * 1500) / took)) {
      const before = performance.now();
      machine.advance(span);
      took = performance.now() - before;
      passed += span;
    }
    expect(machine.evaluate("count")).toBeGreaterThanOrEqual(passed - 1);
  });

  // Node aborts if a promise's callback is cut short while async hooks are on, and Playwright turns them on in a worker.
  it("stays stopped after a program that never yielded, in a process of its own", () => {
    const script = `import { simulate } from "${SIM}";
      const machine = simulate({ runtime: "${runtime}", timeLimit: 50 });
      const spin = "(function spin() { Promise.resolve().then(spin); })();";
      for (const action of [() => machine.run(spin), () => machine.evaluate("1")]) {
        try { action(); } catch (error) { console.log(error.message); }
      }`;
    const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" });
    expect(printed.trim().split("\n")).toEqual(Array(2).fill(expect.stringContaining("never yields")));
  });

  it("shares nothing between machines, and repeats its random numbers", () => {
    const [first, second] = [simulate({ runtime }), simulate({ runtime })];
    first.run("var mine = 1; Array.prototype.mine = 1;");
    expect(second.evaluate("[typeof mine, typeof [].mine]")).toEqual(["undefined", "undefined"]);
    const numbers = first.evaluate("[Math.random(), Math.random()]");
    expect(second.evaluate("[Math.random(), Math.random()]")).toEqual(numbers);
    expect(numbers[0]).not.toBe(numbers[1]);
  });

  it("says when it lacks what the board has", () => {
    const [use, name] = runtime === "kaluma" ? ["pulseRead(2, 1)", "pulseRead"] : ["SPI1.setup({})", "SPI1"];
    expect(() => simulate({ runtime }).run(use)).toThrow(`The simulator does not have ${name},`);
  });

  it("hands what it has saved on to another", () => {
    const store = runtime === "kaluma" ? "storage.setItem" : 'require("Storage").write';
    const first = simulate({ runtime, storage: { a: "1" } });
    first.run(`${store}("b", "2");`);
    expect(simulate({ runtime, storage: first.storage }).storage).toEqual({ a: "1", b: "2" });
  });
});

it.each(BOARDS)("has every global and module of %s, or says that it lacks it", (board) => {
  const machine = simulate({ board });
  const { globals, modules } = platformOf(board);
  const undefinedNames = globals.filter((name) => machine.evaluate(`typeof ${name}`) === "undefined");
  expect(undefinedNames).toEqual(["undefined", "arguments"]);
  for (const name of modules) {
    expect(thrown(machine, `require("${name}")`) ?? "", name).toMatch(/^$|The simulator does not have .* module/);
  }
});

describe("simulate", () => {
  it("needs a runtime or a board, and that they agree", () => {
    expect(() => simulate({})).toThrow("needs a runtime (kaluma, espruino) or a board (kaluma-pico,");
    expect(() => simulate({ board: "uno" })).toThrow('was given board "uno"');
    expect(() => simulate({ runtime: "kaluma", board: "espruino-esp32" })).toThrow("does not run kaluma");
    expect(simulate({ board: "kaluma-pico2" }).evaluate("board.name")).toBe("pico2");
  });

  it.each(["espruino-esp32", "espruino-esp32c3", "espruino-esp32s3"])(
    "has any pins and any NACK throw on %s",
    (board) => {
      const machine = simulate({ board, chips: [createChip("3237")] });
      machine.run("I2C1.setup({ sda: D7, scl: D2 });");
      machine.bus.failTransaction(1, { byte: 1 });
      for (const address of [0x34, 0x35]) {
        expect(thrown(machine, `I2C1.writeTo(${address}, 1, 2, 3)`)).toBe(
          "Error: jshI2CWrite: slave doesn't ACK the transfer",
        );
      }
      expect(traffic(machine)).toEqual(["34W 01 02 ! P", "35W ! P"]);
    },
  );

  it.each([
    ["espruino-pico2", true, 29],
    ["espruino-esp32", true, 39],
    ["espruino-esp32c3", false, 21],
    ["espruino-esp32s3", true, 48],
  ])("gives %s its own ports and pins", (board, hasSecondPort, lastPin) => {
    const names = `[typeof I2C2 != "undefined", D${lastPin}, typeof D${lastPin + 1}]`;
    expect(simulate({ board }).evaluate(names)).toEqual([hasSecondPort, lastPin, "undefined"]);
  });

  it.each(["Math.max.bind(0, 1, 7)", "I2C1.writeTo.bind(I2C1, 0x34)", "print.bind(0).bind(0, 1)"])(
    "catches a call of %s, past the program's catch",
    (bound) => {
      const machine = simulate({ runtime: "espruino" });
      machine.run(`var bound = ${bound}; print.bind(0)(function (a) { return a; }.bind(0, 1).bind(0, 2)());`);
      expect(machine.output).toEqual(["1"]);
      expect(() => machine.run("try { bound(); } catch (error) {}")).toThrow("bound arguments overruns");
    },
  );

  it("has no repeated START, no watch on the flash's pins and no UTC getters on an ESP32", () => {
    const machine = simulate({ board: "espruino-esp32", chips: [createChip("3237")] });
    expect(() => machine.run("I2C1.setup({}); I2C1.readReg(0x34, 0, 1)")).toThrow("cannot make a repeated START");
    expect(machine.evaluate("[typeof setWatch(print, 12), typeof setWatch(print, 13)]")).toEqual([
      "undefined",
      "number",
    ]);
    expect(machine.output).toEqual([expect.stringContaining("Unable to set watch")]);
    expect(machine.evaluate("typeof new Date().getUTCHours")).toBe("undefined");
  });

  it("places an error in a required module", () => {
    const source = 'exports.fail = function () { throw new Error("x"); };';
    const machine = simulate({ runtime: "espruino", modules: { failing: source } });
    expect(caught(() => machine.run('require("failing").fail();')).frames[0]).toEqual(
      placeOf(source, "new", "failing"),
    );
  });
});

describe.each([
  ["4 by 6", FONT_4X6],
  ["6 by 8", FONT_6X8],
])("the %s font", (_, { glyphs, width, height }) => {
  it("has a glyph of its own for each visible ASCII character, within the cell", () => {
    expect(glyphs).toHaveLength(94);
    expect(new Set(glyphs).size).toBe(94);
    const fits = (glyph) => glyph.length <= height && [...glyph].every((row) => parseInt(row, 32) < 2 ** (width - 1));
    expect(glyphs.filter((glyph) => !fits(glyph))).toEqual([]);
  });
});
