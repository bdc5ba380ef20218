import { beforeAll, describe, expect, it } from "vitest";
import { espruino, kaluma, result, thrown } from "./probes.js";

describe(`the language on the ${kaluma.name}`, () => {
  let machine;
  beforeAll(() => void (machine = kaluma.create()));

  it.each([
    ["is strict", "undeclared = 1", /^ReferenceError/],
    ["throws on a write past a typed array's end", "new Uint8Array(2)[2] = 1", /^TypeError: Invalid argument type/],
    ["throws on a write before its start", "var a = new Uint8Array(2), i = -1; a[i]++", /^TypeError/],
    ["throws when set overflows", "new Uint8Array(2).set([1, 2], 1)", /^RangeError/],
    ["throws on a view that is not aligned", "new Uint16Array(new ArrayBuffer(8), 1, 2)", /^RangeError/],
    ["requires only built-in modules", 'require("./breath.js")', /^Error: Failed to load module: .\/breath.js/],
  ])("%s", (_, program, error) => expect(thrown(machine, program)).toMatch(error));

  it.each([
    ["hoists", "return f(); function f() { return 1; }", 1],
    ["reads undefined outside a typed array", "return typeof new Uint8Array(2)[-1]", "undefined"],
    ["has copyWithin", "return new Uint8Array([1, 2, 3]).copyWithin(0, 1)", [2, 3, 3]],
    [
      "decodes base 64 to bytes",
      'var b = atob("QUI="); return [b instanceof Uint8Array, b, btoa(b)]',
      [true, [65, 66], "QUI="],
    ],
    [
      "names its board",
      "return [board.name, board.LED, process.platform, global.board === board]",
      ["pico", 25, "rp2", true],
    ],
    [
      "lacks Espruino's and Node's globals",
      "return [typeof E, typeof getTime, typeof Buffer].join()",
      "undefined,undefined,undefined",
    ],
  ])("%s", (_, program, value) => expect(result(machine, program)).toEqual(value));

  it("takes no modules", () => {
    expect(() => kaluma.create({ modules: { breath: "" } })).toThrow("Kaluma's require knows built-in modules only");
  });
});

describe(`the language on the ${espruino.name}`, () => {
  let machine;
  beforeAll(() => void (machine = espruino.create()));

  it.each([
    ["calls a function above its declaration", "early(); function early() {}"],
    ["does so within a function", "(function () { inner(); function inner() {} })()"],
    ["does so from a closure", "(function () { (function () { inner(); })(); function inner() {} })()"],
    ["has a label", "outer: for (;;) { break outer; }"],
    ["has a case after default", "switch (1) { default: break; case 1: break; }"],
    ["names a variable of", "var of = 1;"],
    ["reads a typed array at -1", "var i = -1; new Uint8Array(2)[i];"],
    ["reads one at a fraction", "new Uint8Array(2)[0.5];"],
    ["reads one at undefined", "new Uint8Array(2)[undefined];"],
    ["writes one at -1", "new Uint8Array(2)[-1] = 0;"],
    ["reads a string at -1", '"ab"[-1];'],
    ["throws a RangeError", "new RangeError();"],
    ["freezes an object", "Object.freeze({});"],
    ["uses Number.isInteger", "Number.isInteger(1);"],
    ["uses Math.imul", "Math.imul(1, 2);"],
    ["uses copyWithin", "new Uint8Array(2).copyWithin(0, 1);"],
    ["requires Kaluma's i2c", 'require("i2c");'],
    [
      "extends a class as TypeScript's ES5 does",
      `function extend(d, b) { Object.setPrototypeOf(d, b); } function A() {}
       var B = (function (base) { extend(B, base); function B() {} return B; })(A);`,
    ],
  ])("fails a program that %s", (_, program) => expect(() => machine.run(program)).toThrow());

  it.each([
    [
      "makes a global of an assignment above var",
      "leak = 1; var leak; return [typeof leak, global.leak]",
      ["undefined", 1],
    ],
    [
      "reads the outer variable above an inner var",
      "var x = 1; return (function () { var y = x; var x = 2; return [y, x, (function () { return x; })()]; })()",
      [1, 2, 2],
    ],
    [
      "lets a function call one declared later, once it is",
      "function a() { return b(); } function b() { return 3; } return a()",
      3,
    ],
    ["leaves a parameter alone that var repeats", "return (function (p) { var q = p; var p; return q; })(4)", 4],
    ["ignores use strict", '"use strict"; sloppy = 5; return global.sloppy', 5],
    ["keeps this through an index", 'var o = { v: 6, f: function () { return this.v; } }, k = "f"; return o[k]()', 6],
    ["indexes within an index", "var a = [[1, 0], [7, 8]]; a[a[0][0]][a[0][1]] += 1; return(a)[1] /* [ */ [0]", 8],
    ["constructs from an index", "var c = [Uint8Array]; return new c[0](2)", [0, 0]],
    [
      "ignores a write past a typed array's end",
      "var a = new Uint8Array(1); a[1] = 2; return [a, typeof a[1]]",
      [[0], "undefined"],
    ],
    ["drops what set cannot fit", "var a = new Uint8Array(2); a.set([1, 2, 3], 1); return a", [0, 1]],
    [
      "sets from an overlapping view",
      "var a = new Uint8Array([1, 2, 3]); a.set(a.subarray(0, 2), 1); return a",
      [1, 1, 2],
    ],
    ["takes a view of length 0 to the buffer's end", "return new Uint8Array(new ArrayBuffer(4), 1, 0).length", 3],
    [
      "has no BYTES_PER_ELEMENT, however an array was made",
      `return [Uint8Array, new Uint8Array(2), new Uint8Array(2).subarray(1), E.toUint8Array(1)].map(function (array) {
         return [typeof array.BYTES_PER_ELEMENT, array instanceof Uint8Array].join(); })`,
      ["undefined,false", "undefined,true", "undefined,true", "undefined,true"],
    ],
    ["keeps an empty subarray empty", "return new Uint8Array(4).subarray(1, 1).length", 0],
    ["slices a typed array to a plain one", "return Array.isArray(new Uint8Array(2).slice(1))", true],
    ["makes a typed array through another's constructor", "return new (new Uint16Array(1).constructor)([300])", [300]],
    [
      "indexes an ArrayBuffer",
      "var b = new Uint8Array([4, 5]).buffer; b[0] = 6; return [b.length, b[0], b[1]]",
      [2, 6, 5],
    ],
    ["rounds halves away from zero", "return [Math.round(2.5), Math.round(-2.5), Math.round(-2.4)]", [3, -3, -2]],
    [
      "gives an error a type and no name",
      'var e = new TypeError("a"); return [typeof e.name, e.type, "" + e]',
      ["undefined", "TypeError", "TypeError: a"],
    ],
    ["decodes base 64 to a string", 'return [atob("QUI="), btoa([65, 66])]', ["AB", "QUI="]],
    [
      "flattens data",
      'return [E.toString([65], "b", { data: 67, count: 2 }), E.toUint8Array(-1, [2.7], true)]',
      ["AbCC", [255, 2, 1]],
    ],
    [
      "clips, sums and takes variances",
      "return [E.clip(9, 0, 5), E.clip(-1, 0, 5), E.sum([1, 2]), E.variance([1, 5], 2)]",
      [5, 0, 3, 10],
    ],
    ["convolves round a ring", "return [E.convolve([1, 2, 3], [10, 1], 1), E.convolve([1], [1, 2, 3], -1)]", [24, 3]],
  ])("%s", (_, program, value) => expect(result(machine, program)).toEqual(value));

  it.each([
    ["a table", "new Uint8Array([2, 0, 9]), out, new Uint16Array([300, 0, 7])", [7, 300, 0, 1]],
    [
      "a function",
      "new Uint8Array([4, 5]), out, function (value, index) { return 10 * value + index; }",
      [40, 51, 1, 1],
    ],
    ["nothing, without the sign", "new Int8Array([-1, 5]), out", [255, 5, 1, 1]],
    ["nibbles from the top", "new Uint8Array([0x12, 0x34]), out, undefined, 4", [1, 2, 3, 4]],
    ["nibbles from the bottom", "new Uint8Array([0x12, 0x34]), out, undefined, -4", [2, 1, 4, 3]],
    ["pairs of bytes", "new Uint8Array([1, 2, 3, 4]), out, undefined, 16", [0x102, 0x304, 1, 1]],
    ["the high bytes of words first", "new Uint16Array([0x102]), out, undefined, 8", [1, 2, 1, 1]],
    ["an overlapping view, forwards", "(out[0] = 9, out), out.subarray(1)", [9, 9, 9, 9]],
  ])("maps in place through %s", (_, args, expected) => {
    expect(result(machine, `var out = new Uint16Array([1, 1, 1, 1]); E.mapInPlace(${args}); return out`)).toEqual(
      expected,
    );
  });

  it("requires each module once, when it is first asked for", () => {
    const withModules = espruino.create({
      modules: {
        outer: 'var own = require("inner").value; exports.next = function () { return ++own; };',
        inner: "exports.value = 10; // no new line",
        broken: 'throw new Error("never asked for");',
      },
    });
    withModules.run('Modules.addCached("cached", "exports.value = 1;"); require("outer").next();');
    expect(withModules.evaluate('[require("outer").next(), require("cached").value, typeof own]')).toEqual([
      12,
      1,
      "undefined",
    ]);
    expect(() => withModules.run('require("other")')).toThrow('Module "other" not found');
  });
});
