import { describe, expect, it } from "vitest";
import { buildSource } from "../../../build/index.js";
import { createChip } from "../../../sim/index.js";
import { machines, rig } from "../../support/rig.js";

const NAMES = {
  breath: ["breathe", "fade"],
  effects: ["animate", "blink", "candle", "chase", "heartbeat", "sequence"],
  graphics: ["scrollText"],
  rgb: ["rgb", "fadeColor", "rainbow", "tint"],
};

/** What some source needs, and a fade. All of the library at once would not fit an Espruino Pico's memory. */
const importsFor = (source) =>
  Object.fromEntries(
    Object.entries(NAMES).map(([entry, names]) => [
      entry,
      names.filter((name) => `${source} fade(`.includes(`${name}(`)),
    ]),
  );

const ENDLESS = [
  "breathe(leds)",
  "blink(leds)",
  "heartbeat(leds)",
  "candle(leds, { count: 3 })",
  "chase(leds)",
  "animate(leds, function () { return 9; })",
  'scrollText(leds, "Hi")',
  "rainbow(rgb(leds))",
  "fadeColor(rgb(leds), 0xff8000, 1e6)",
  "breathe(tint(rgb(leds), 0xff8000))",
  "sequence([function () { return breathe(leds); }])",
  "autoBreathe(leds)",
];

describe.each(machines)("on $name", (target) => {
  const start = (source = "breathe( blink( sequence( animate(") =>
    rig(target, "3736", { imports: importsFor(source), use: ["autoBreathe"] });
  const watch = (source) => `var ended = 0, handle = ${source}; handle.then(function () { ended++; })`;
  const STATE = "[handle.running, ended]";

  it("await waits for each animation in turn", async () => {
    const { code } = await buildSource(
      `import { connect } from "is31fl/3237"; import { openI2C } from "is31fl/board"; import { fade } from "is31fl/breath";
       const leds = connect(openI2C());
       async function main() { await fade(leds, 255, 500); console.log("up"); await fade(leds, 0, 500); console.log("down"); }
       main();`,
      { board: target.board },
    );
    const chip = createChip("3237");
    const machine = target.create({ chips: [chip] });
    machine.run(code);
    const look = (wait) => (machine.advance(wait), [chip.duty(0) > 30, ...machine.output]);
    expect([look(400), look(250), look(600)]).toEqual([[true], [true, "up"], [false, "up", "down"]]);
  });

  it.each([
    ["a stop", "handle.stop()"],
    ["a newer animation", "fade(leds, 0, 1e6)"],
  ])("every handle runs until %s, and then lets go of those who wait", async (_, ending) => {
    for (const sources of [ENDLESS.slice(0, 6), ENDLESS.slice(6, 8), ENDLESS.slice(8, 9), ENDLESS.slice(9)]) {
      const t = await start(sources.join());
      for (const source of sources) {
        t.run(watch(source));
        t.advance(60);
        expect(t.get(STATE), source).toEqual([true, 0]);
        t.run(ending);
        t.advance(20);
        expect(t.get(STATE), source).toEqual([false, 1]);
      }
    }
  });

  it.each([
    "fade(leds, 9, 100)",
    "sequence([50, 50])",
    "autoBreathe(leds, { period: 420, repeat: 1 })",
    "animate(leds, function (time) { if (time > 50) throw Error('bad'); return 0; }, { onError: function () {} })",
    "sequence([50, function () { throw Error('bad'); }], { onError: function () {} })",
  ])("%s ends by itself, and can be awaited after that too", async (source) => {
    const t = await start();
    t.run(watch(source));
    t.advance(900);
    t.run("Promise.resolve(handle).then(function () { ended++; })");
    t.advance(20);
    expect(t.get(STATE)).toEqual([false, 2]);
  });

  it("a pause is no end", async () => {
    const t = await start();
    t.run(`${watch("fade(leds, 9, 200)")}; handle.pause()`);
    t.advance(400);
    expect(t.get(STATE)).toEqual([true, 0]);
    t.run("handle.resume()");
    t.advance(300);
    expect(t.get(STATE)).toEqual([false, 1]);
  });
});
