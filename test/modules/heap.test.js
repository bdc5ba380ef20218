import { describe, expect, it } from "vitest";
import { watchHeap } from "../support/heap.js";
import { machines } from "../support/rig.js";
import { manyChips } from "../support/animations.js";

const CHIPS = [
  { name: "grid", model: "3736" },
  { name: "doubled", model: "3238" },
  { name: "fine", model: "3237", options: { pwmBits: 16, address: 0x35 } },
];

/** One bundle with all of these is more than a Pico's Espruino can be sent. */
const GROUPS = [
  {
    kind: "effect",
    imports: {
      breath: ["fade"],
      effects: ["blink", "heartbeat", "candle", "chase", "animate", "sequence", "easeIn"],
    },
    scenes: [
      "blink(doubled, { period: 80 })",
      "heartbeat(doubled, { period: 300 })",
      "candle(doubled)",
      "chase(doubled, { tail: 3 })",
      "animate(fine, function (t) { return t / 7; })",
      "animate(doubled, function (t) { return t / 3; }, { spread: 10 })",
      "animate(doubled, function (t, i) { return t / 3 + i; }, { perChannel: true, count: 6 })",
      "sequence([function () { return fade(fine, 255, 5000, { ease: easeIn }); }])",
    ],
  },
  {
    kind: "layout",
    imports: { effects: ["chase", "animate"], layout: ["strip", "matrix"], graphics: ["scrollText"] },
    scenes: [
      "chase(strip([grid, doubled]))",
      "chase(strip([fine, doubled]), { first: 30 })",
      "chase(matrix(grid, { rotate: 90 }), { count: 40 })",
      'scrollText(matrix(grid, { rotate: 90 }), "Hello", { speed: 50 })',
    ],
  },
  {
    kind: "effect in colour",
    imports: { breath: ["breathe"], effects: ["candle", "animate"], rgb: ["rgb", "tint", "fadeColor", "rainbow"] },
    scenes: [
      "rainbow(rgb(doubled))",
      "fadeColor(rgb(doubled), 0xff8000, 1000)",
      "breathe(tint(rgb(fine), 0xff8000))",
      "candle(tint(rgb(doubled), 0xff8000))",
    ],
  },
];

/** Espruino keeps a small whole number in its variable's own block, and any other in a second. Ten frames are watched. */
const JITTER = { kaluma: 0, espruino: 3 };

describe.each(machines)("on $name", (target) => {
  it.runIf(target.real).each(GROUPS)("no $kind grows the heap (needs real firmware)", async ({ imports, scenes }) => {
    const t = await manyChips(target, CHIPS, imports);
    t.run("var handle, litter");
    function growth(scene) {
      t.run(`handle = ${scene}`);
      t.advance(100);
      const grown = watchHeap(t.machine, 100, 4);
      t.advance(240);
      t.bus.clearLog();
      t.advance(220);
      expect(t.bus.log.length, scene).toBeGreaterThan(1);
      t.run("handle.stop()");
      return grown();
    }
    expect(
      growth("animate(doubled, function (t) { litter = { t: t }; litter.self = litter; return t / 3; })"),
    ).toBeGreaterThan(20);
    const grown = scenes.map((scene) => [scene, growth(scene)]);
    expect(grown.filter(([, amount]) => amount > JITTER[target.runtime])).toEqual([]);
  });
});
