import { describe, expect, it } from "vitest";
import { BoardError, createChip } from "../../../sim/index.js";
import { machines } from "../../support/machines.js";

describe.each(machines)("a program on the $name", ({ runtime, real, create }) => {
  it("leaves its globals for the next program and for expressions", () => {
    const machine = create();
    machine.run("var count = 1;\nfunction twice() {\n  return 2 * count; // a comment\n} // and another");
    machine.run("count = 21;");
    expect(machine.runtime).toBe(runtime);
    expect(machine.evaluate("twice()")).toBe(42);
  });

  it("may be far longer than a line of the console", () => {
    const machine = create();
    machine.run(`var total = 0;${"total += 3;".repeat(1000)}`);
    expect(machine.evaluate("total")).toBe(3000);
  });

  it("gives values by way of JSON, with typed arrays as arrays", () => {
    const machine = create();
    expect(machine.evaluate('{ a: [1.5, "x\\ny", true], b: new Uint16Array([1, 300]) }')).toEqual({
      a: [1.5, "x\ny", true],
      b: [1, 300],
    });
    expect(machine.evaluate("null")).toBeNull();
    expect(machine.evaluate("undefined")).toBeUndefined();
  });

  it("has what it logs collected by lines", () => {
    const machine = create();
    machine.run('console.log("a", 1.5, true); console.log("b\\nc"); console.log(undefined); console.log("");');
    machine.run('setTimeout(function () { console.log("later"); }, 10);');
    machine.advance(20);
    expect(machine.output).toEqual(["a 1.5 true", "b", "c", "undefined", "", "later"]);
  });

  it("can log an error without having thrown it", () => {
    const machine = create();
    machine.run('console.log(new Error("only logged"));');
    expect(machine.output.join()).toContain("only logged");
  });

  it("throws what it leaves uncaught, and the board carries on", () => {
    const machine = create();
    const failing = () => machine.run('var before = 1; throw new TypeError("no good");');
    expect(failing).toThrow(BoardError);
    expect(failing).toThrow(expect.objectContaining({ name: "TypeError", message: "no good" }));
    expect(() => machine.run('throw "a string";')).toThrow("a string");
    expect(() => machine.run("var x = );")).toThrow(expect.objectContaining({ name: "SyntaxError" }));
    expect(() => machine.evaluate("missing")).toThrow(expect.objectContaining({ name: "ReferenceError" }));
    expect(machine.evaluate("before")).toBe(1);
    expect(machine.output).toEqual([]);
  });

  it("stops advance at a callback that throws", () => {
    const machine = create();
    machine.run('setTimeout(function () { throw new Error("late"); }, 20);');
    const start = machine.clock.now;
    expect(() => machine.advance(1000)).toThrow("late");
    expect(machine.clock.now - start).toBeLessThan(40);
    machine.advance(20);
    expect(machine.output).toEqual([]);
  });

  it("is reported when its top level never yields", () => {
    expect(() => create({ timeLimit: 100 }).run("for (;;) {}")).toThrow("never yields");
  });

  it("is reported when a callback never yields, even one that catches everything", () => {
    const machine = create({ timeLimit: real ? 200 : 1000 });
    machine.run("setTimeout(function () { for (;;) try { for (;;) {} } catch (error) {} }, 20);");
    expect(() => machine.advance(50)).toThrow("never yields");
  });

  it("runs promise reactions once it has yielded", () => {
    const machine = create();
    machine.run('var order = []; Promise.resolve().then(function () { order.push("then"); }); order.push("top");');
    machine.advance(1);
    expect(machine.evaluate("order")).toEqual(["top", "then"]);
  });

  it("has a rejection reported only if nothing handles it", () => {
    const machine = create();
    const settle = (program) => {
      machine.run(program);
      machine.advance(20);
    };
    settle('Promise.resolve().then(function () { throw new Error("handled"); }).catch(function () {});');
    expect(machine.output).toEqual([]);
    const reject = () => settle('Promise.resolve().then(function () { throw new Error("lost"); });');
    if (runtime === "espruino") expect(reject).toThrow("Unhandled promise rejection: Error: lost");
    else reject();
    expect(machine.output).toEqual(runtime === "kaluma" ? ["Uncaught (in promise) Error: lost"] : []);
  });

  it("cannot catch its own misuse of a chip", () => {
    const machine = create({ chips: [createChip("3237")] });
    const write =
      runtime === "kaluma"
        ? "board.i2c(0).write(new Uint8Array([0xf0, 1]), 0x34)"
        : "I2C1.setup({}); I2C1.writeTo(0x34, 0xf0, 1)";
    expect(() => machine.run(`try { ${write} } catch (error) {}`)).toThrow(/IS31FL3237 at 0x34: write of 01h to F0h/i);
  });

  it("refuses bad options and times", () => {
    expect(() => create({ chip: [] })).toThrow('no option "chip"');
    expect(() => create({ uptime: -1 })).toThrow("uptime must be a number of milliseconds");
    expect(() => create({ pins: { sbd: 3 } })).toThrow('pins has no "sbd"');
    expect(() => create({ chips: [createChip("3237")], pins: { intb: 3 } })).toThrow("no chip given has that pin");
    expect(() => create({ chips: [createChip("3237")], pins: { sdb: 30 } })).toThrow("from 0 to 29");
    expect(() => create().advance(NaN)).toThrow("must be a number of milliseconds");
  });
});
