import { describe, expect, it } from "vitest";
import { simulate } from "../../sim/index.js";

describe.each(["kaluma", "espruino"])("estimated time on %s", (runtime) => {
  /** The time that `body` takes in a function. */
  function timeOf(body) {
    const machine = simulate({ runtime, timing: "estimated" });
    machine.run(`var no = false, bytes = new Uint8Array(1000); function work() { ${body} }`);
    const { now } = machine.clock;
    machine.run("work();");
    return machine.clock.now - now;
  }

  it("follows the turns of a loop, the branch taken and the length of a native call", () => {
    const loop = (turns) => `for (var i = 0; i < ${turns}; i++) bytes[i] = Math.sin(i);`;
    expect(timeOf(loop(800)) / timeOf(loop(200))).toBeCloseTo(4, 0);
    const slow = `(function () { ${loop(200)} })()`;
    expect(timeOf(`no && ${slow};`)).toBeLessThan(timeOf(`no || ${slow};`) / 10);
    expect(timeOf("bytes.fill(1);")).toBeGreaterThan(4 * timeOf("bytes.fill(1, 0, 10);"));
  });

  it("makes timers fall behind, as a board's do", () => {
    const ticks = (timing) => {
      const machine = simulate({ runtime, timing });
      machine.run("var n = 0; setInterval(function () { n++; for (var i = 0; i < 9000; i++); }, 10);");
      machine.advance(1001);
      return machine.evaluate("n");
    };
    expect([ticks(undefined), ticks("estimated") < 30]).toEqual([100, true]);
  });

  it("changes nothing else of a program, nor the places of its errors", () => {
    const source = `var log = [], o = { k: 1, m: function () { return this.k; } }
      log.push(typeof nothing == "undefined" ? o.m() : 0, (0, o.k) || 9)
      for (var key in o) switch (key) { case "k": log.push(key); break; default: log.push([1][0] && "m"); }
      do log.push(0); while (log.length < 5)
      function fail() { if (log[0]) throw new Error("x"); }`;
    const [plain, timed] = ["instant", "estimated"].map((timing) => {
      const machine = simulate({ runtime, timing });
      machine.run(source, "a.js");
      try {
        machine.run("fail()", "b.js");
      } catch ({ frames }) {
        return [machine.evaluate("log"), frames];
      }
    });
    expect(plain[0]).toEqual([1, 1, "k", "m", 0]);
    expect(timed).toEqual(plain);
  });
});

it("refuses any other timing", () => {
  expect(() => simulate({ runtime: "kaluma", timing: true })).toThrow('timing must be "instant" or "estimated"');
});
