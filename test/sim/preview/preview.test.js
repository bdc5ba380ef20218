import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import { buildSource } from "../../../build/index.js";
import { createChip, simulate } from "../../../sim/index.js";
import { captureChip } from "../../../sim/preview/lamps.js";
import { panelsOf } from "../../../sim/preview/panels.js";
import { Session } from "../../../sim/preview/session.js";
import { drawFrame, LiveView, PLAIN_SCREEN } from "../../../sim/preview/terminal.js";
import { lit3237, lit3736 } from "../../support/models.js";

function frameOf(...chips) {
  return {
    time: 0,
    bitrate: 4e5,
    busLoad: 0,
    totalCurrent: 0,
    layouts: [],
    chips: chips.map((chip) => captureChip(chip, [])),
  };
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
  const board = `${runtime}-pico`;

  async function sessionOf(body, ...addresses) {
    const source = `import { connect } from "is31fl/3736"; import { openI2C } from "is31fl/board";
      import { matrix, reversed, select, strip } from "is31fl/layout"; import { rgb } from "is31fl/rgb";
      const [a, b] = [${addresses}].map((address) => connect(openI2C(), { address })); ${body}`;
    const session = new Session(
      simulate({ board, chips: addresses.map((address) => createChip("3736", { address })) }),
    );
    session.machine.run((await buildSource(source, { board, preview: true })).code);
    return session;
  }
  const titles = (session, view = "layout") => panelsOf(session.frame(), view).map(({ title }) => title);

  it("draws a sign of two turned chips as one, and not its tiles or the parts picked from it", async () => {
    const session = await sessionOf(
      `const sign = matrix([matrix(a, { rotate: 90 }), matrix(b, { rotate: 270 })]); select(sign, [1, 2]); reversed(sign);
       sign.setPixel(13, 2, 255); sign.show(); console.log("hello");`,
      0x50,
      0x51,
    );
    expect(titles(session)).toEqual(["matrix, 24 by 8"]);
    expect(titles(session, "chips")).toEqual(["IS31FL3736 0x50", "IS31FL3736 0x51"]);
    expect(drawFrame(session.frame(), PLAIN_SCREEN)[3].replaceAll(" ", "")).toBe(`${".".repeat(13)}@${".".repeat(10)}`);
    expect(session.takeOutput()).toEqual(["hello"]);
    session.machine.bus.chips[1].unplug();
    expect(titles(session)).toEqual(["matrix, 24 by 8 (IS31FL3736 0x51: unplugged)"]);
  });

  it("draws pixels in colour, with their gaps, beside a chip that is in no layout", async () => {
    const body =
      "const pixels = rgb(a, { map: [[2, 1, 0], null, [8, 9, 10]] }); pixels.set(0, 0xff0000); pixels.show();";
    const session = await sessionOf(body, 0x50, 0x51);
    const { layouts, chips } = session.frame();
    expect(titles(session)).toEqual(["pixels, 3", "IS31FL3736 0x51"]);
    expect(layouts[0].lamps.map((lamp) => lamp?.colour)).toEqual([[254, 0, 0], undefined, [0, 0, 0]]);
    expect(chips[0].lamps.slice(0, 3).map(({ channels }) => channels)).toEqual([[2, 1, 0], [8, 9, 10], [3]]);
  });

  it("finds the pins that a sketch watches or reads, and holds a click for longer than a debounce", () => {
    const session = new Session(simulate({ board }), [7]);
    const watch = (pin) =>
      runtime === "kaluma"
        ? `board.button(${pin}).on("click", count);`
        : `pinMode(${pin}, "input_pullup"); setWatch(count, D${pin}, { edge: "falling", repeat: true, debounce: 50 });`;
    session.machine.run(`var clicks = 0; function count() { clicks++; } ${watch(15)} ${watch(7)} analogRead(26);`);
    expect(session.frame().inputs).toMatchObject({ buttons: [{ pin: 15 }], sliders: [{ pin: 26, share: 0 }] });
    session.inputs.hold(15);
    session.inputs.release(15);
    session.inputs.slide(26, 0.5);
    session.advanceTo(300);
    expect(session.machine.evaluate("[clicks, analogRead(26), digitalRead(15)]")).toEqual([1, 0.5, 1]);
    expect(() => session.inputs.hold(3)).toThrow("does not watch");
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
