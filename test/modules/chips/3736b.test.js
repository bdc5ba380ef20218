import { describe, expect, it } from "vitest";
import { featureRig, machines } from "../../support/features.js";

// All of this is inferred from the IS31FL3733B's datasheet.
const UNITS = [
  [8400, 210],
  [4200, 420],
  [26700, 70],
  [2100, 840],
  [1050, 1680],
];

describe.each(machines)("the 3736B on $name", (target) => {
  const start = () => featureRig(target, "3736b");

  it.each(UNITS)("at %i Hz has breaths in units of %i ms", async (hertz, unit) => {
    const t = await start();
    t.run(
      `setPwmFrequency(leds, ${hertz}); var breath = autoBreathe(leds, { rise: ${unit}, hold: ${2 * unit}, fall: 1680 })`,
    );
    const { rise, hold, fall, rest } = t.get("breath");
    expect([rise, hold, rest]).toEqual([unit, 2 * unit, hertz === 26700 ? unit : 0]);
    expect(t.chip.settings().breathModes[0]).toMatchObject({ rise, hold, fall, rest });
  });

  it.each(UNITS)("at %i Hz waits long enough for a fault scan", async (hertz) => {
    const t = await start();
    t.chip.openLed(7);
    t.run(
      `setPwmFrequency(leds, ${hertz}); var found; detectFaults(leds, function (error, faults) { found = faults; })`,
    );
    t.until("found");
    expect(t.get("found")).toEqual({ open: [7], short: [] });
  });

  it("gives a running breath a rest when it goes to 26.7 kHz", async () => {
    const t = await start();
    t.run("autoBreathe(leds, { period: 840 }); setPwmFrequency(leds, 26700)");
    expect(t.chip.settings().breathModes[0]).toMatchObject({ rise: 140, fall: 140, rest: 70 });
  });

  it("waits for the end of a breath that a lower frequency has slowed", async () => {
    const t = await start();
    t.run("var breath = autoBreathe(leds, { period: 420, repeat: 1 }); setPwmFrequency(leds, 2100)");
    t.advance(1400);
    expect(t.get("breath.running")).toBe(true);
    t.advance(600);
    expect(t.get("breath.running")).toBe(false);
  });

  it("has de-ghost resistors of its own", async () => {
    const t = await start();
    t.run("setPwmFrequency(leds, 8400)");
    expect(t.get("setDeGhost(leds, 2900, 1000)")).toEqual({ pullUp: 3000, pullDown: 500 });
    expect(t.chip.settings()).toMatchObject({ pullUp: 3000, pullDown: 500 });
  });
});
