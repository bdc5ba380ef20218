import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/index.js";
import { RECORD_TABLES } from "../../support/heap.js";
import { dutyOf, machines, rig, times } from "../../support/rig.js";

// prettier-ignore
const STEPS = {
  gamma32: [
    0, 1, 2, 4, 6, 10, 13, 18, 22, 28, 33, 39, 46, 53, 61, 69, 78, 86, 96, 106, 116, 126, 138, 149, 161, 173, 186, 199,
    212, 226, 240, 255,
  ],
  gamma64: [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 29, 32, 35, 38, 41, 44, 47, 50, 53, 57, 61, 65, 69, 73,
    77, 81, 85, 89, 94, 99, 104, 109, 114, 119, 124, 129, 134, 140, 146, 152, 158, 164, 170, 176, 182, 188, 195, 202,
    209, 216, 223, 230, 237, 244, 251, 255,
  ],
};

describe.each(machines)("on $name", (target) => {
  /** The duty that a 3237 gets for each of the 256 levels. */
  async function curve(gamma, pwmBits) {
    const imports = { gamma: ["gamma32", "gamma64"] };
    const t = await rig(target, "3237", { imports, options: `{ gamma: ${gamma}, pwmBits: ${pwmBits} }` });
    return times(8, (block) => {
      t.run(`leds.write([${times(32, (i) => block * 32 + i)}]); leds.show()`);
      return t.chip.duties().slice(0, 32);
    }).flat();
  }

  const cases = [
    [2.2, 8],
    [2.2, 16],
    [1, 8],
    [1, 10],
    [0.1, 12],
    [2.8, 12],
    [10, 16],
    ["gamma32", 16],
    ["gamma64", 10],
  ];
  it.each(cases)("gamma %s at %i bits rises from off to full, with every other level lit", async (gamma, bits) => {
    const duties = await curve(gamma, bits);
    expect([duties[0], duties[255]]).toEqual([0, 2 ** bits - 1]);
    expect(duties[1]).toBeGreaterThan(0);
    expect(duties).toEqual(duties.toSorted((a, b) => a - b));
    if (typeof gamma === "number") expect(duties).toEqual(times(256, (level) => dutyOf(level, 2 ** bits - 1, gamma)));
  });

  it.each(Object.keys(STEPS))("%s passes through each of the datasheet's steps", async (name) => {
    const duties = await curve(name, 8);
    const last = STEPS[name].length - 1;
    expect(times(last + 1, (step) => duties[Math.round((step * 255) / last)])).toEqual(STEPS[name]);
  });

  it.each(["2.5", "gamma64"])("chips with gamma %s share one table", async (gamma) => {
    const chips = [createChip("3235a"), createChip("3736"), createChip("3237")];
    const imports = { gamma: ["gamma64"], 3736: ["connect as matrixChip"], 3237: ["connect as finerChip"] };
    const t = await rig(target, "3235a", { chips, imports, options: `{ gamma: ${gamma} }`, before: RECORD_TABLES });
    t.run(`tables = []; matrixChip(i2c, { gamma: ${gamma} })`);
    // Each chip has a frame of its own, with a cell to spare.
    expect(t.get("tables")).toEqual([96 + 1]);
    t.run(`tables = []; finerChip(i2c, { gamma: ${gamma}, pwmBits: 12 })`);
    expect(t.get("tables")).toEqual([36 + 1, 256]);
  });
});
