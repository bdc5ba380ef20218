import { runInNewContext } from "node:vm";
import { beforeAll, describe, expect, it } from "vitest";
import { seededRandom } from "../../../sim/chips/support.js";
import { bootFirmware, simulate } from "../../../sim/index.js";
import { firmwarePaths } from "../../support/firmware.js";

/** Values whose members are compared: each has those of its prototypes too. */
const OWNERS = `global Object {} Array [] String "a" Number 1 Math JSON Date new(Date) ArrayBuffer new(ArrayBuffer)(1)
  Uint8Array new(Uint8Array)(1) new(DataView)(new(ArrayBuffer)(1)) Promise Promise.resolve()`.split(/\s+/);

/** What V8 cannot do without. */
const KEPT = ["name", "arguments", "caller", "__proto__", "constructor", "prototype"];

function membersInNode(owner) {
  const names = runInNewContext(`var global = globalThis, names = [];
    for (var object = Object(${owner}); object; object = Object.getPrototypeOf(object))
      names.push(...Object.getOwnPropertyNames(object));
    names`);
  // Espruino's global object inherits nothing, and "of" is one of its keywords.
  const skipped = [
    ...KEPT,
    "of",
    ...(owner === "global" ? ["names", "object", "hasOwnProperty", "toString", "valueOf"] : []),
  ];
  return [...new Set(names)].filter((name) => !skipped.includes(name) && !/^\d/.test(name));
}

const DRAWINGS = {
  kaluma: {
    open: "var g = new (require('graphics').BufferedGraphicsContext)(16, 12, { bpp: 16 });",
    turn: (random) => `g.setRotation(${random(4)});`,
    pixels: "g.buffer",
    size: (random) => 1 + random(12),
  },
  espruino: {
    open: "var g = Graphics.createArrayBuffer(16, 12, 8);",
    turn: (random) => `g.setRotation(${random(4)}, ${random(2)});`,
    pixels: "new Uint8Array(g.buffer)",
    size: (random) => random(24) - 4,
  },
};

describe.each(["kaluma", "espruino"])("the %s stand-in, beside the real one,", (runtime) => {
  let real, standIn;
  beforeAll(() => {
    real = bootFirmware(firmwarePaths(runtime));
    standIn = simulate({ runtime });
  });

  it.each(OWNERS)("has the same of Node's members of %s", (owner) => {
    const names = membersInNode(owner);
    const present = `[${names.map((name) => `typeof (${owner}).${name} != "undefined" && "${name}"`)}].filter(function (name) { return name; })`;
    const expected = real.evaluate(present);
    expect(expected.length).toBeGreaterThan(0);
    expect(standIn.evaluate(present)).toEqual(expected);
  });

  it.each(["drawLine", "drawRect", "fillRect", "drawCircle", "fillCircle"])("gives %s the same pixels", (method) => {
    const { open, turn, pixels, size } = DRAWINGS[runtime];
    const random = seededRandom(1);
    const at = () => random(24) - 4;
    for (let trial = 0; trial < 30; trial++) {
      const rest = method.endsWith("Circle")
        ? [random(12)]
        : method === "drawLine"
          ? [at(), at()]
          : [size(random), size(random)];
      const drawing = `${turn(random)} g.${method}(${[at(), at(), ...rest]});`;
      const picture = `(function () { ${open} ${drawing} return ${pixels}.join(""); })()`;
      expect(standIn.evaluate(picture), drawing).toBe(real.evaluate(picture));
    }
  });
});
