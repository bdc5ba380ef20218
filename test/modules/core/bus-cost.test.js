import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { machines, rig, times } from "../../support/rig.js";

/** Transactions and bytes on the wire, with address bytes and the latch. */
const COSTS = [
  { model: "3235a", count: 28, frame: [2, 33], one: [2, 6] },
  { model: "3237", count: 36, frame: [1, 75], one: [2, 6] },
  { model: "3237", count: 36, options: "{ pwmBits: 16 }", frame: [1, 75], one: [2, 7] },
  { model: "3238", count: 18, frame: [1, 75], one: [2, 8] },
  { model: "3238", count: 18, options: "{ pwmBits: 16 }", frame: [1, 75], one: [2, 9] },
  { model: "3736", count: 96, frame: [1, 193], one: [1, 3] },
  { model: "3218", count: 18, frame: [2, 23], one: [2, 6] },
  { model: "3236", count: 36, frame: [1, 39], one: [2, 6] },
  { model: "3733", count: 192, frame: [1, 194], one: [1, 3] },
  { model: "3737", count: 144, frame: [1, 192], one: [1, 3] },
  // Where a byte can be lost without a word, a page select is sent twice, or read back.
  { model: "3731", count: 144, frame: [4, 155], one: [2, 6], silent: { frame: [6, 161], one: [3, 9] } },
  { model: "3741", count: 351, frame: [6, 367], one: [3, 9], silent: { frame: [14, 383], one: [7, 17] } },
];

describe.each(machines)("on $name", (target) => {
  describe.each(COSTS)("the $model $options", ({ model, count, options, silent, ...costs }) => {
    const { frame, one } = (target.runtime === "espruino" && silent) || costs;

    it("sends a whole frame, one LED and no change at their least cost", async () => {
      const t = await rig(target, model, { options });
      expect(t.cost("leds.show()")).toEqual([0, 0]);
      expect(t.cost("leds.fill(9); leds.show()")).toEqual(frame);
      expect(t.cost(`leds.set(3, 1); leds.write([${times(count, 99)}]); leds.set(5, 2); leds.show()`)).toEqual(frame);
      expect(t.cost("for (var i = leds.count; i--; ) leds.set(i, 200); leds.show()")).toEqual(frame);
      expect(t.cost("leds.show(); leds.set(4, 200); leds.show()")).toEqual([0, 0]);
      expect(t.cost("leds.set(0, 255); leds.show()")).toEqual(one);
      expect(t.cost("leds.setPwm(7, 1); leds.show()")).toEqual(one);
    });

    it("sends the last LED, and the two ends, for no more than single LEDs", async () => {
      const t = await rig(target, model, { options });
      const last = t.cost(`leds.set(${count - 1}, 9); leds.show()`);
      const ends = t.cost(`leds.set(${count - 1}, 255); leds.set(0, 255); leds.show()`);
      [0, 1].forEach((i) => {
        expect(last[i]).toBeLessThanOrEqual(one[i]);
        // On a 3731 two LEDs change together only in a whole frame.
        expect(ends[i]).toBeLessThanOrEqual(model === "3731" ? frame[i] : 2 * one[i]);
      });
      expect(t.chip.duties().map(Boolean)).toEqual(times(count, (i) => i % (count - 1) === 0));
    });

    it("gets any set of changed channels right, writing no other channel's registers", async () => {
      const t = await rig(target, model, { options });
      const size = { "3235a": 1, 3218: 1, 3236: 1, 3237: 2, 3238: 4, 3733: 1, 3736: 2 }[model];
      const firstPwm = { "3235a": 5, 3733: 0, 3736: 0 }[model] ?? 1;
      const expected = times(count, 0);
      let duty = 0;
      const run = fc.tuple(fc.nat(count - 1), fc.integer({ min: 1, max: count }));
      fc.assert(
        fc.property(fc.array(run, { minLength: 1, maxLength: 3 }), (runs) => {
          const changed = new Set(
            runs.flatMap(([first, length]) => times(Math.min(length, count - first), (i) => first + i)),
          );
          duty++;
          t.cost(`[${[...changed]}].forEach(function (channel) { leds.setPwm(channel, ${duty}); }); leds.show()`);
          changed.forEach((channel) => (expected[channel] = duty));
          const written = t.bus.log.flatMap(({ register, bytes }) =>
            times(bytes.length - 1, (i) => register + i - firstPwm),
          );
          const touched = written.map((offset) => Math.floor(offset / size)).filter((channel) => channel < count);
          // The other chips do not have their channels in even steps.
          if (size) expect(new Set(touched)).toEqual(changed);
          expect(t.chip.duties()).toEqual(expected);
        }),
        { seed: 31, numRuns: target.real ? 4 : 40, endOnFailure: true },
      );
    });
  });
});
