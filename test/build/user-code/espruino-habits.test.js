import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildSketch } from "../../../build/index.js";
import { createChip } from "../../../sim/index.js";
import { machines } from "../../support/machines.js";
import { is31fl, project } from "../../support/projects.js";

describe.each(machines)("on $name", ({ board, runtime, create }) => {
  async function run(source, { files, ...options } = {}) {
    const built = await buildSketch(join(project({ ...files, "a.js": source }), "a.js"), { board });
    const machine = create(options);
    machine.run(built.code);
    machine.advance(130);
    return { output: machine.output, warnings: built.warnings };
  }

  it("a timer's string of code reaches the sketch's own functions", async () => {
    const source = `let n = 0; function tick(by) { n += by; }
      setInterval("tick(2) // twice", 50); setTimeout(\`console.log("n", n)\`, 125);`;
    expect(await run(source)).toEqual({ output: ["n 4"], warnings: [] });
  });

  describe.runIf(runtime === "espruino")("as Espruino's users write", () => {
    it("a variable with no declaration works, with one warning", async () => {
      const { output, warnings } = await run("var sum = 0;\nfor (i = 0; i < 4; i++) sum += i;\nconsole.log(sum, i);");
      expect(output).toEqual(["6 4"]);
      expect(warnings).toEqual([
        expect.stringMatching(/a\.js:2:6: "i" is not declared, so Espruino makes it a global/),
      ]);
    });

    it("a module comes from the modules folder, and may need another there", async () => {
      const files = {
        "modules/PROBE.js":
          'var scale = require("scale"); exports.read = function (wire) { return scale(wire.search()); };',
        "modules/scale.min.js": "exports = module.exports = function (x) { return 2 * x; };",
      };
      const source =
        'console.log(require("PROBE").read(JSON.parse("1") && Object.fromEntries([["sea" + "rch", () => 21]])));';
      expect(await run(source, { files })).toEqual({ output: ["42"], warnings: [] });
    });

    it("any other is left to the board's Storage, with a warning", async () => {
      const modules = { BME280: "exports.connect = function () { return 7; };" };
      const { output, warnings } = await run('console.log(require("BME280").connect());', { modules });
      expect(output).toEqual(["7"]);
      expect(warnings).toEqual([
        expect.stringMatching(/a\.js:1:21: "BME280" is in no modules folder.*modules\/BME280\.js/),
      ]);
    });

    it("a sketch for the prebuilt modules is built with the library in it", async () => {
      const chip = createChip("3237");
      const source = `I2C1.setup({ sda: D4, scl: D5 }); require("breath").fade(require("IS31FL3237").connect(I2C1), 255, 0);`;
      expect([(await run(source, { chips: [chip] })).warnings, chip.duty(0)]).toEqual([[], 255]);
    });
  });
});

it("a method that Espruino's own types lack is let through on any other object", async () => {
  const source = "print(new OneWire(D2).search()); global.show = (value) => value.toPrecision(2);";
  const { status, stderr } = await is31fl(project({ "a.js": source }), ["build", "a.js", "--board", "espruino-pico"]);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^warning: a\.js:1:\d+: .* no method toPrecision\(\).*\n$/),
  ]);
});
