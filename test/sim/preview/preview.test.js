import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import { createChip, simulate } from "../../../sim/index.js";
import { captureChip } from "../../../sim/preview/lamps.js";
import { Session } from "../../../sim/preview/session.js";
import { drawFrame, LiveView } from "../../../sim/preview/terminal.js";
import { lit3237, lit3736 } from "../../support/models.js";

function frameOf(...chips) {
  return { time: 0, bitrate: 4e5, busLoad: 0, totalCurrent: 0, chips: chips.map((chip) => captureChip(chip, [])) };
}

it("mixes an RGB lamp from its channels as the eye sees them, and gives a faulty LED no light", () => {
  const { chip, write } = lit3237();
  write(0x01, 56, 0, 0, 0);
  write(0x49, 0);
  chip.shortLed(3);
  const { lamps, faults } = captureChip(chip, [[2, 0, 1]]);
  expect(lamps.slice(0, 2)).toEqual([
    { channels: [2, 0, 1], colour: [254, 127, 0] },
    { channels: [3], colour: [0, 0, 0] },
  ]);
  expect([lamps.length, faults]).toEqual([34, { 3: "short" }]);
});

describe.each(["kaluma", "espruino"])("a session on %s", (runtime) => {
  it("learns RGB wiring in parts, drops what is impossible, and keeps it out of the output", () => {
    const session = new Session(simulate({ runtime, chips: [createChip("3238")] }));
    session.machine.run(`__is31flPreview(0x34, [0, 1, 2, 3, 4, 5]); console.log("hello");
      __is31flPreview(0x34, new Uint8Array([5, 4, 3, 16, 17, 18]));`);
    const channels = session.frame().chips[0].lamps.map((lamp) => lamp.channels);
    expect(channels.slice(0, 3)).toEqual([[0, 1, 2], [5, 4, 3], [6]]);
    expect(session.takeOutput()).toEqual(["hello"]);
  });
});

it("gives the bus load of the last half second", () => {
  const session = new Session(simulate({ runtime: "kaluma", chips: [createChip("3237")] }));
  const loads = Array.from({ length: 20 }, (_, step) => {
    if (step < 10) session.machine.bus.write(0x34, new Uint8Array(21));
    session.advanceTo(100 * (step + 1));
    return session.frame().busLoad;
  });
  const twoHundredBitsInATenthOfASecond = 200 / 400_000 / 0.1;
  expect(loads[9]).toBeCloseTo(twoHundredBitsInATenthOfASecond, 6);
  expect(loads[19]).toBe(0);
});

describe("the terminal", () => {
  it.each([1, 8, 24])("sets chips side by side within its width, at %i bits of colour", (colourDepth) => {
    const chips = [0x50, 0x51, 0x52].map((address) => lit3736({ address }).chip);
    const lines = drawFrame(frameOf(...chips), { width: 40, colourDepth }).map(stripVTControlCharacters);
    expect(lines.filter((line) => line.includes("IS31"))).toEqual([
      "IS31FL3736 0x50    IS31FL3736 0x51",
      "IS31FL3736 0x52",
    ]);
    expect(lines[12]).toMatch(/^([@●] ){8} {3}([@●] ?){8}$/);
  });

  it("never draws more rows than it can go back over", () => {
    const written = [];
    const view = new LiveView({ columns: 80, rows: 8, getColorDepth: () => 1, write: (text) => written.push(text) });
    view.draw(frameOf(lit3736().chip), []);
    view.draw(frameOf(lit3736().chip), ["printed"]);
    view.close();
    expect(written[1].split("\n")).toHaveLength(8);
    expect(written[1]).toContain("kHz");
    expect(written[2].startsWith("\r\x1b[7A\x1b[Jprinted\n")).toBe(true);
  });
});
