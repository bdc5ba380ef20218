import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { COUNT_TIMERS, expectQuiet, manyChips } from "../support/animations.js";
import { machines, times } from "../support/rig.js";

const SEED = 20261221;
const IMPORTS = {
  breath: ["breathe", "fade"],
  effects: ["blink", "chase", "sequence"],
  layout: ["reversed", "select", "strip"],
};
const SPECS = [
  { name: "a", model: "3238", count: 18 },
  { name: "b", model: "3235a", count: 28 },
];
const COUNT = 46;

/** Some of the LEDs of both chips: the source of a layout, and for each of its channels an LED or a gap. */
const layout = fc.oneof(
  fc.constant({ source: "a", leds: times(18, (i) => i) }),
  fc.constant({ source: "b", leds: times(28, (i) => 18 + i) }),
  fc.constant({ source: "reversed(row)", leds: times(COUNT, (i) => COUNT - 1 - i) }),
  fc.shuffledSubarray([null, null, ...times(COUNT, (i) => i)], { minLength: 4, maxLength: 12 }).map((leds) => ({
    source: `select(row, ${JSON.stringify(leds)})`,
    leds,
  })),
);

/** Part of one of the run's three layouts. */
const place = fc.record({ layout: fc.nat(2), first: fc.nat(2), count: fc.option(fc.constant(1), { nil: undefined }) });
const level = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
const duration = fc.constantFrom(0, 30, 250);
const operation = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

function operations({ runtime }) {
  return fc.oneof(
    { weight: 4, arbitrary: operation("fade", { place, level, duration }) },
    { weight: 2, arbitrary: operation("endless", { place, effect: fc.constantFrom("breathe", "blink", "chase") }) },
    operation("loop", { place, level }),
    {
      weight: 2,
      arbitrary: operation("control", { method: fc.constantFrom("stop", "pause", "resume"), which: fc.nat(9) }),
    },
    { weight: 3, arbitrary: operation("pass", { milliseconds: fc.constantFrom(7, 45, 300) }) },
    operation("script", { source: fc.constantFrom("a.sleep()", "row.sleep()", "row.wake()") }),
    operation("fault", { nth: fc.integer({ min: 1, max: 4 }) }),
    operation("outage", { chip: fc.nat(1), milliseconds: fc.constantFrom(30, 200) }),
    operation("hang", { milliseconds: fc.constantFrom(30, 200) }),
    ...(runtime === "espruino"
      ? [
          operation("script", {
            source: fc.constantFrom("setTime(1790000000)", "setTime(getTime() - 3600)", "clearAll()"),
          }),
        ]
      : []),
  );
}

/**
 * Runs the operations, and returns each LED's last owner. An owner that was a fade left to run has its `level`; any other
 * may have left its LEDs anywhere.
 */
function play(t, layouts, script) {
  const owners = times(COUNT, () => ({ level: 0 }));
  const started = [];
  const attempt = (source) =>
    t.run(`try { ${source}; } catch (error) { if (!/no answer/.test(error.message)) throw error; }`);

  function start({ layout, first, count }, call, owner) {
    const leds = layouts[layout].leds.slice(first, count && first + count);
    for (const led of leds) if (led !== null) owners[led] = owner;
    started.push(owner);
    t.run(`handles.push(${call(`layouts[${layout}]`, `{ first: ${first}, count: ${count}, onError: quiet }`)})`);
  }

  const steps = {
    fade: ({ place, level, duration }) =>
      start(place, (leds, options) => `fade(${leds}, ${level}, ${duration}, ${options})`, { level }),
    endless: ({ place, effect }) => start(place, (leds, options) => `${effect}(${leds}, ${options})`, {}),
    loop: ({ place, level }) =>
      start(
        place,
        (leds, options) =>
          `sequence([function () { return fade(${leds}, ${level}, 40, ${options}); }, 1e6], { repeat: Infinity })`,
        {},
      ),
    control({ method, which }) {
      if (which >= started.length) return;
      t.run(`var wasRunning = handles[${which}].running; handles[${which}].${method}()`);
      if (method === "stop" && t.get("wasRunning")) started[which].level = undefined;
    },
    pass: ({ milliseconds }) => t.advance(milliseconds),
    script: ({ source }) => attempt(source),
    fault: ({ nth }) => t.bus.failTransaction(nth),
    outage({ chip, milliseconds }) {
      t.chips[chip].powerOff();
      // A chip that is sent nothing while it is off cannot be known to have been.
      attempt(`${SPECS[chip].name}.restore()`);
      t.advance(milliseconds);
      t.chips[chip].powerOn();
    },
    hang({ milliseconds }) {
      t.bus.hang();
      t.advance(milliseconds);
      t.bus.release();
    },
  };
  for (const step of script) steps[step.kind](step);
  return owners;
}

describe.each(machines)("on $name", (target) => {
  it("after any mix of animations and mishaps the LEDs show the last thing asked for, and no timer is left", async () => {
    const runs = fc.tuple(
      fc.array(layout, { minLength: 3, maxLength: 3 }),
      fc.array(operations(target), { minLength: 8, maxLength: 24 }),
    );
    const property = fc.asyncProperty(runs, async ([layouts, script]) => {
      const t = await manyChips(target, SPECS, IMPORTS);
      t.run(`${COUNT_TIMERS} function clearAll() { realClear(); timers = 0; } function quiet() {}
        var row = strip([a, b]), handles = [], layouts = [${layouts.map(({ source }) => source)}];`);
      const owners = play(t, layouts, script);

      t.bus.clearFaults();
      // The last call is a new animation, which is what takes the timer up again after `clearInterval()`.
      t.run("handles.forEach(function (handle) { handle.resume(); }); sequence([0]); row.wake()");
      t.advance(1000);
      t.run("handles.forEach(function (handle) { handle.stop(); })");
      t.advance(2000);
      t.run("var levels = []; for (var i = 0; i < row.count; i++) levels.push(row.get(i))");

      const levels = t.get("levels");
      const duties = t.chips.flatMap((chip) => chip.duties());
      expect(duties).toEqual(owners.map(({ level }, led) => level ?? duties[led]));
      expect(levels).toEqual(owners.map(({ level }, led) => level ?? levels[led]));
      expect(t.chips.map((chip) => chip.settings().awake)).toEqual([true, true]);
      expect(t.get("[timers, mostTimers]")).toEqual([0, 1]);
      expectQuiet(t);
    });
    await fc.assert(property, {
      seed: SEED,
      numRuns: target.real ? 4 : 120,
      endOnFailure: target.real,
    });
  });
});
