import { describe, expect, it } from "vitest";
import { machines, rig, times } from "../../support/rig.js";
import { COUNT_TIMERS, expectQuiet, expectRefusals } from "../../support/animations.js";

const PRELUDE = `var log = [], show;
  function note(what) { return function (error) { log.push(error ? error.message : what); }; }
  function to(level, ms, onDone) { return function () { return fade(leds, level, ms, { count: 2, onDone: onDone }); }; }`;

describe.each(machines)("a sequence on $name", (target) => {
  async function start(source) {
    const imports = { breath: ["fade"], effects: ["sequence", "blink"] };
    const t = await rig(target, "3736", { imports, use: ["autoBreathe"], options: "{ gamma: 1 }" });
    t.run(COUNT_TIMERS + PRELUDE + source);
    return t;
  }

  it("plays animations, waits and plain calls in turn, on the one timer", async () => {
    const t = await start(`sequence([to(200, 100, note("up")), 300, note("call"), to(50, 100)],
      { repeat: 2, onDone: note("end") })`);
    t.advance(150);
    expect(t.chip.duties()).toEqual([200, 200, ...times(94, 0)]);
    expectQuiet(t, 200);
    expect(t.get("log")).toEqual(["up"]);
    t.advance(800);
    expect(t.chip.duty(0)).toBe(50);
    expect(t.get("[log, timers, mostTimers]")).toEqual([["up", "call", "up", "call", "end"], 0, 1]);
  });

  it("keeps time over many steps that end between frames", async () => {
    const t = await start(`sequence([to(9, 105), 105], { repeat: 10, onDone: note("end") })`);
    t.advance(2050);
    expect(t.get("log")).toEqual([]);
    t.advance(100);
    expect(t.get("log")).toEqual(["end"]);
  });

  it("pauses and stops in a wait as in an animation", async () => {
    const t = await start(`show = sequence([200, to(200, 200), note("next")], { onDone: note("end") })`);
    for (const milliseconds of [100, 200]) {
      t.advance(milliseconds);
      t.run("show.pause()");
      expectQuiet(t, 1000);
      t.run("show.resume()");
    }
    expect(Math.abs(t.chip.duty(0) - 100)).toBeLessThan(45);
    t.run("show.stop(); show.resume()");
    expectQuiet(t, 500);
    expect(t.get("[log, timers]")).toEqual([[], 0]);
  });

  it("lets a step pause or stop it", async () => {
    const t = await start(`show = sequence([10, function () { show.pause(); }, note("resumed"),
      function () { show.stop(); return to(9, 0)(); }, note("too far")], { onDone: note("end") })`);
    t.advance(300);
    expect(t.get("[log, timers]")).toEqual([[], 0]);
    t.run("show.resume()");
    t.advance(300);
    expect(t.get("[log, timers]")).toEqual([["resumed"], 0]);
    expect(t.chip.duty(0)).toBe(0);
  });

  it("waits for a sequence inside it", async () => {
    const t = await start(`sequence([
      function () { return sequence([to(9, 300), 300], { repeat: 2, onDone: note("inner") }); },
      to(70, 0)], { onDone: note("end") })`);
    t.advance(900);
    expect(t.get("log")).toEqual([]);
    t.advance(600);
    expect(t.get("log")).toEqual(["inner", "end"]);
    expect(t.chip.duty(0)).toBe(70);
  });

  it("waits for a breath on the chip", async () => {
    const t = await start(`sequence([
      function () { return autoBreathe(leds, { rise: 210, fall: 210, repeat: 1, onDone: note("breath") }); },
      to(70, 0)], { onDone: note("end") })`);
    t.advance(300);
    expect(t.get("log")).toEqual([]);
    t.advance(900);
    expect(t.get("log")).toEqual(["breath", "end"]);
    expect(t.chip.duty(0)).toBe(70);
  });

  it("takes a frame for each round of steps that take no time", async () => {
    const t = await start("var rounds = 0; show = sequence([function () { return rounds++; }], { repeat: Infinity })");
    t.advance(200);
    expect(t.get("rounds")).toBeGreaterThan(5);
    expect(t.get("rounds")).toBeLessThan(20);
  });

  it("ends at a step that throws, but not at a step's onDone that does", async () => {
    const t = await start(`function fail() { throw Error("oops"); }
      sequence([to(9, 20, fail), to(40, 20), to(1, -1), note("too far")], { onDone: note("end"), onError: note() })`);
    t.advance(300);
    expect(t.machine.output).toEqual([expect.stringContaining("oops")]);
    expect(t.get("[log, timers]")).toEqual([[expect.stringContaining("milliseconds must be")], 0]);
    expect(t.chip.duty(0)).toBe(40);
  });

  it("ends when a newer animation takes a step's channels", async () => {
    const t = await start(`sequence([to(200, 200), to(100, 0)], { onDone: note("end") })`);
    t.advance(60);
    t.run("to(5, 0)()");
    t.advance(300);
    expect(t.get("[log, timers]")).toEqual([[], 0]);
    expect(t.chip.duty(0)).toBe(5);
  });

  it("refuses bad input by name", async () => {
    expectRefusals(await start(""), {
      "sequence()": "sequence: steps must be an array",
      "sequence([])": "steps must be",
      "sequence([to(9, 9), -1])": "a wait must be from 0",
      "sequence([to(9, 9), {}])": "a step must be milliseconds or a function, not object",
      "sequence([to(9, 9)], { repeat: 0 })": "repeat must be",
      "sequence([to(9, 9)], { onDone: 1 })": "onDone must be a function",
      "sequence([to(9, 9)], { loop: true })": "not loop",
      "sequence([to(9, -1)])": "milliseconds must be",
    });
  });
});
