import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/index.js";
import { ALL_CHIPS, CHIPS, machines, rig, times } from "../../support/rig.js";

const imports = { breath: ["breathe", "fade", "setFrameRate"] };
const linear = { imports, options: "{ gamma: 1 }" };
const HOLD = "rise: 0, hold: 1e6, fall: 0";

/** Two chips, `leds` and `other`. */
async function pair(target, model) {
  const { address, step } = ALL_CHIPS.find((chip) => chip.model === model);
  const chips = [createChip(model), createChip(model, { address: address + step })];
  const t = await rig(target, model, { ...linear, chips });
  t.run(`var other = connect(i2c, { address: ${address + step}, gamma: 1 }), errors = [], done = 0;
    function onError(error) { errors.push(error.message); }
    function onDone() { done++; }`);
  return t;
}

describe.each(machines)("on $name", (target) => {
  it("runs many animations on two chips with one show() for each chip in a frame", async () => {
    const t = await pair(target, "3237");
    t.run(`var shows = [0, 0], frames = 0, set = setInterval;
      global.setInterval = function (frame, ms) { return set(function () { frames++; frame(); }, ms); };
      [leds, other].forEach(function (chip, i) {
        var show = chip.show;
        chip.show = function () { shows[i]++; show.call(chip); };
      });
      setFrameRate(10);
      for (var i = 0; i < 3; i++) {
        breathe(leds, { first: i * 4, count: 2, min: 10 + i, max: 10 + i });
        breathe(other, { first: i, count: 1, min: 20 + i, max: 20 + i });
      }`);
    t.advance(550);
    const [frames, ...shows] = t.get("[frames, shows[0], shows[1]]");
    expect(frames).toBeGreaterThanOrEqual(5);
    expect(frames).toBeLessThanOrEqual(target.real ? 8 : 5);
    expect(shows).toEqual([frames, frames]);
    expect(t.chip.duties().slice(0, 11)).toEqual([10, 10, 0, 0, 11, 11, 0, 0, 12, 12, 0]);
    expect(t.chips[1].duties().slice(0, 4)).toEqual([20, 21, 22, 0]);
  });

  it.each([
    [5, 5],
    [50, 50],
    [125, 125],
  ])("runs at %i frames a second when told to, at once", async (fps, frames) => {
    const t = await rig(target, "3235a", linear);
    t.run(`fade(leds, 255, 1100); setFrameRate(${fps})`);
    t.bus.clearLog();
    t.advance(1000);
    expect(Math.abs(t.bus.cost().transactions / 2 - frames)).toBeLessThanOrEqual(target.real ? 4 : 1);
  });

  it.each(["", ", spread: 10"])(
    "gives a new animation its channels for good, and the older the rest (%s)",
    async (spread) => {
      const t = await pair(target, "3237");
      t.run(`breathe(leds, { period: 400, min: 100${spread} }); breathe(other, { period: 400, min: 100${spread} })`);
      t.run("fade(leds, 7, 40, { first: 10, count: 5 })");
      t.advance(200);
      const seen = new Set();
      for (let i = 0; i < 4; i++) {
        t.advance(70);
        const duties = t.chip.duties();
        expect(duties.slice(10, 15)).toEqual(times(5, 7));
        expect(Math.min(...duties.slice(0, 10), ...duties.slice(15))).toBeGreaterThanOrEqual(100);
        seen.add(duties[0] * 256 + duties[35]);
        // The wave goes on across the gap as it does on the other chip, where there is none.
        if (spread && !target.real) expect(Math.abs(duties[20] - t.chips[1].duty(20))).toBeLessThan(20);
      }
      expect(seen.size).toBeGreaterThan(2);
    },
  );

  it("drops an animation that has lost every channel, paused or not, without onDone", async () => {
    const t = await pair(target, "3235a");
    t.run(`var first = fade(leds, 255, 200, { count: 4, onDone: onDone });
      var second = fade(leds, 255, 200, { first: 4, count: 2, onDone: onDone }); second.pause();
      fade(leds, 30, 0, { count: 2 }); fade(leds, 40, 0, { first: 2, count: 4 }); second.resume(); first.resume();`);
    t.advance(400);
    expect([t.get("done"), ...t.chip.duties().slice(0, 6)]).toEqual([0, 30, 30, 40, 40, 40, 40]);
  });

  it("pauses, resumes and stops, however often each is called", async () => {
    const t = await pair(target, "3235a");
    t.run("var handle = fade(leds, 250, 1000, { onDone: onDone }); handle.resume()");
    t.advance(400);
    t.run("handle.pause()");
    const paused = t.chip.duty(0);
    t.bus.clearLog();
    t.advance(5000);
    t.run("handle.pause()");
    expect(t.bus.log).toEqual([]);
    t.run("var resume = handle.resume; resume(); resume()");
    t.advance(200);
    expect(Math.abs(t.chip.duty(0) - paused - 50)).toBeLessThan(12);
    t.run("handle.stop(); handle.stop(); handle.pause(); handle.resume()");
    t.bus.clearLog();
    t.advance(1000);
    expect([t.get("done"), t.bus.log.length]).toEqual([0, 0]);
  });

  it("lets onDone start the next animation", async () => {
    const t = await pair(target, "3238");
    t.run("fade(leds, 255, 60, { onDone: function () { fade(leds, 33, 60, { onDone: onDone }); } })");
    const peaks = t.chip.recordPeaks();
    t.advance(300);
    expect([t.get("done"), t.chip.duty(0)]).toEqual([1, 33]);
    expect(peaks[0] / t.chip.maxCurrent).toBeGreaterThan(0.98);
  });

  it("prints a callback's error and carries on", async () => {
    const t = await pair(target, "3235a");
    t.chips[1].unplug();
    t.run(`fade(leds, 9, 20, { count: 1, onDone: function () { throw new Error("in onDone"); } });
      breathe(other, { ${HOLD}, onError: function () { throw new Error("in onError"); } });
      fade(leds, 99, 200, { first: 1, onDone: onDone })`);
    t.advance(300);
    expect(t.machine.output.toSorted()).toEqual(["Error: in onDone", "Error: in onError"]);
    expect([t.get("done"), t.chip.duty(1)]).toEqual([1, 99]);
  });

  describe.each(CHIPS.filter(({ step }) => step))("when an $name goes away", ({ model, name, address, count }) => {
    it("reports once, keeps time and the other chip going, and restores it when it is back", async () => {
      const t = await pair(target, model);
      t.run("fade(leds, 250, 1000, { onError: onError }); fade(other, 250, 1000, { onError: onError })");
      t.advance(100);
      t.chip.powerOff();
      t.advance(400);
      expect(t.get("errors")).toEqual([expect.stringContaining(`${name} at 0x${address.toString(16)}: no answer`)]);
      expect(t.chips[1].duty(0)).toBeGreaterThan(100);
      t.chip.powerOn();
      t.advance(200);
      // On firmware the second fade starts later by the time that it takes to start one.
      expect(Math.abs(t.chip.duty(0) - t.chips[1].duty(0))).toBeLessThan(target.real ? 24 : 12);
      expect(t.chip.settings()).toEqual(t.chips[1].settings());
      t.chip.unplug();
      t.advance(100);
      expect(t.get("errors.length")).toBe(2);
    });

    it("ends on time all the same, and lands once the chip answers", async () => {
      const t = await pair(target, model);
      t.chip.powerOff();
      t.run("fade(leds, 77, 100, { onDone: onDone })");
      t.advance(250);
      expect(t.get("done")).toBe(1);
      expect(t.machine.output).toEqual([expect.stringContaining("no answer")]);
      t.chip.powerOn();
      t.advance(200);
      expect([t.get("done"), ...t.chip.duties()]).toEqual([1, ...times(count, 77)]);
      t.chip.unplug();
      t.run("leds.set(0, 1)");
      t.bus.clearLog();
      t.advance(100);
      expect(t.bus.log).toEqual([]);
    });
  });
});
