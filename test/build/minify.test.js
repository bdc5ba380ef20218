import { describe, expect, it } from "vitest";
import { Tree } from "../../build/checks/tree.js";
import { minify } from "../../build/shrink/minify.js";
import { nodeOutput } from "../support/projects.js";

const shrink = (code, runtime = "espruino") => minify(code, runtime, "module").code;

/** How deep each function lies in others. */
function depths(code) {
  const tree = new Tree(code);
  const isFunction = ({ type }) => type.startsWith("Function");
  return tree.nodes.filter(isFunction).map((node) => tree.ancestors(node).filter(isFunction).length);
}

describe("the minifier", () => {
  it.each([
    ["has a loop", "function once(n) { while (n--) print(n); }", "once(n)"],
    ["returns early", "function once(n) { if (n) return print(n); print(); print(1); }", "once(n)"],
    ["calls itself", "function once(n) { return n ? once(n - 1) : print(); }", "once(n)"],
    ["is handed on", "function once(n) { print(n); }", "[n].forEach(once)"],
  ])("moves no function that %s into its one user", (_, declaration, use) => {
    expect(depths(shrink(`${declaration} setInterval(function (n) { ${use}; }, 1);`))).toEqual([0, 0]);
  });

  it("moves no inner function deeper", () => {
    const code = "keep(function (n) { function once() { while (n--) print(n); } return function () { once(); }; });";
    expect(depths(shrink(code))).toEqual([0, 1, 1]);
  });

  it("inlines a function that leaves none behind", () => {
    expect(depths(shrink("function half(n) { return n / 2; } keep(function (n) { print(half(n)); });"))).toEqual([0]);
  });

  it.each(["a(); b();", "return a();", "if (a) b(); else c();", "for (a(); b(); ) c();", "var d = a(); b(d, d);"])(
    'keeps "ram" for Espruino alone before %s',
    (body) => {
      const code = `keep(function () { "ram"; ${body} });`;
      expect(shrink(code)).toMatch(/^keep\(function\(\)\{"ram";[a-z]/);
      expect(shrink(code, "kaluma")).toBe(shrink(code).replace('"ram";', ""));
    },
  );

  it("keeps a directive with its own function through a large sketch's second round", () => {
    const code = `function hot(n) { "ram"; return cold(n) + 1; } function cold(n) { return print(n); }
      keep(function (n) { return hot(n); }, "${"x".repeat(40_000)}");`;
    const built = minify(code, "espruino", "sketch").code;
    expect(built).toMatch(/function \w\(\w\)\{"ram";return \w\(\w\)\+1\}/);
  });

  it("gives a type of array a variable, unless the sketch replaces it", () => {
    const code = "console.log(new Uint8Array(2).length, new Uint8Array([300])[0], [] instanceof Uint8Array);";
    const built = minify(code, "kaluma", "sketch").code;
    expect([built.match(/Uint8Array/g).length, ...nodeOutput(built)]).toEqual([1, "2 44 false"]);
    const replaced = `${code} Uint8Array = Uint16Array; ${code}`;
    expect(nodeOutput(minify(replaced, "kaluma", "sketch").code)).toEqual(["2 44 false", "2 300 false"]);
  });

  it("gives a function of Math a variable on Espruino, unless the sketch may replace it", () => {
    const code =
      "[0.4, 1.6].forEach(function (x) { console.log(Math.round(x), Math.round(x * 2), Math.round(x * 3)); });";
    const built = (source, runtime = "espruino") => minify(source, runtime, "sketch").code;
    expect([built(code).match(/Math/g).length, ...nodeOutput(built(code))]).toEqual([1, "0 1 1", "2 3 5"]);
    expect(built(code, "kaluma").match(/Math/g)).toHaveLength(3);
    for (const change of ["Math.round = Math.ceil;", "[Math].forEach(function (all) { all.round = all.ceil; });"]) {
      expect(nodeOutput(built(change + code))).toEqual(["1 1 2", "2 4 5"]);
    }
  });

  it("gives undefined a variable on Espruino, but not in a frame's function", () => {
    const body = "console.log(x === undefined, undefined, x, undefined);";
    const code = `[1].forEach(function (x) { ${body} }); [undefined].forEach(function (x) { "ram"; ${body} });`;
    const built = minify(code, "espruino", "sketch").code;
    expect(built.split('"ram"').map((part) => part.includes("void 0"))).toEqual([false, true]);
    expect(nodeOutput(built)).toEqual(["false undefined 1 undefined", "true undefined undefined undefined"]);
  });

  it("leaves NaN as it is, since 0/0 is Infinity on a Pico", () => {
    expect(shrink("keep(function (a) { return a ? NaN : [0 / 0]; });")).toBe("keep(function(a){return a?NaN:[NaN]});");
  });

  it.each(["kaluma", "espruino"])("keeps a variable undefined above its declaration, for %s", (runtime) => {
    const code = `var box = { x: 1 }; function f(a) { if (box.x) { a = (b += 1) & 15; var b = "x" in box ? 4 : 1; } return a; }
      console.log(f(1), f(2));`;
    expect(nodeOutput(shrink(code, runtime))).toEqual(["0 0"]);
  });

  it("keeps an argument that is the same at all calls but one, or that the function changes", () => {
    const code = `function f(a, b, c) { while (c--) b += a; return [a, b, c]; } function g(n) { while (!n) n = 7; return n; }
      console.log(f(1, 2, 3), f(1, 5, 3), f(1, 2), g(), [4].map(g));`;
    expect(nodeOutput(shrink(code))).toEqual(nodeOutput(code));
  });

  it("merges a Kaluma module's functions, and each call still has variables of its own", () => {
    const code = `function counter(from) { var step = from / 10; function next() { return (from += step); } return next; }
      function pair(a, b) { var sum; while (b--) sum = (sum || 0) + a; return function () { return [a, sum]; }; }
      function depth(n) { var mine = n; if (n) depth(n - 1); for (;;) return mine; }
      function quiet(n) { while (n--) console.log(n); }
      var one = counter(10), two = counter(50);
      console.log(one(), two(), one(), pair(2, 3)(), pair(4, 0)(), depth(3), depth(1), quiet(1), quiet(0));`;
    const merged = shrink(code, "kaluma");
    expect(depths(merged).filter((depth) => depth === 0)).toHaveLength(2);
    expect(nodeOutput(merged)).toEqual(nodeOutput(code));
  });

  it("gives no name that hides another", () => {
    const code = `var outer = Math.random() * 0 + 1, a = console;
      function first(one) { try { throw one + outer; } catch (caught) { var kept = caught; } return [kept, one, outer]; }
      a.log(first(2), first(3), (function again(n) { return n ? again(n - 1) + outer : 0; })(4));`;
    expect(nodeOutput(shrink(code))).toEqual(["3,2,1 4,3,1 4"]);
  });
});
