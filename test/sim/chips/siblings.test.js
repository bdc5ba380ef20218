// The models of the 3218, 3236, 3733, 3737 and 3741, on their datasheets' figures and on what other drivers send.

import { describe, expect, it } from "vitest";
import { bench, repeat } from "../../support/models.js";

const litChannels = (chip) => chip.currents().flatMap((mA, channel) => (mA > 0 ? [channel] : []));

describe("the 3218", () => {
  it.each([0x00, 0x01, 0xff])("latches duties and on/off bits on a byte of %i", (byte) => {
    const { chip, write, bus } = bench("3218");
    write(0x00, 1, repeat(181, 18), 0x01, 0x02, 0x20);
    expect(chip.totalCurrent()).toBe(0);
    write(0x16, byte);
    expect([litChannels(chip), bus.violations]).toEqual([[0, 7, 17], []]);
    expect(chip.current(0)).toBeCloseTo((76.05 / 3.3) * (181 / 256), 6);
  });

  it("resets on a burst that is one byte too long", () => {
    const { chip, write } = bench("3218");
    write(0x00, 1, repeat(9, 18), repeat(0x3f, 3), 0);
    expect(litChannels(chip)).toHaveLength(18);
    write(0x01, repeat(9, 18), repeat(0x3f, 3), 0, 0);
    expect([chip.settings().awake, litChannels(chip)]).toEqual([false, []]);
  });
});

it("the 3236 takes a frame and its latch in one transfer, with any byte for the latch", () => {
  const { chip, write, bus } = bench("3236");
  write(0x00, 1);
  write(0x26, 0x01, repeat(0, 34), 0x07);
  write(0x01, repeat(128, 36), 0x01);
  expect([litChannels(chip), bus.violations]).toEqual([[0, 35], []]);
  expect([chip.current(0), chip.current(35)].map((mA) => mA.toFixed(2))).toEqual(["11.52", "2.88"]);
});

it.each([
  ["3733", 0x17, 23],
  ["3733", 0xbf, 191],
  ["3737", 0x15, 17],
  ["3737", 0x18, 18],
  ["3737", 0xbd, 143],
  ["3737", 0x16, undefined],
])("the %s has at the address %i the channel %s", (model, address, channel) => {
  const { chip, write, selectPage, bus } = bench(model);
  write(address >> 3, 1 << (address & 7));
  selectPage(1);
  write(address, 255);
  selectPage(3);
  write(0x00, 1, 255);
  expect([litChannels(chip), bus.violations]).toEqual([channel === undefined ? [] : [channel], []]);
});

describe("the 3741", () => {
  function lit() {
    const rig = bench("3741");
    [180, 171].forEach((length, page) => {
      rig.selectPage(2 + page);
      rig.write(0, repeat(255, length));
    });
    rig.selectPage(4);
    rig.write(0, 1, 255);
    return rig;
  }

  it.each([
    [0, 0x1d, 0, 29],
    [0, 0xb3, 5, 29],
    [1, 0x00, 6, 0],
    [1, 0x59, 8, 29],
    [1, 0x5a, 0, 30],
    [1, 0x6b, 1, 38],
    [1, 0xaa, 8, 38],
  ])("has on page %i at %i the LED of SW %i and CS %i, at the datasheet's 2.65 mA", (page, address, sw, cs) => {
    const { chip, write, selectPage } = lit();
    selectPage(page);
    write(address, 181);
    expect(litChannels(chip)).toEqual([39 * sw + cs]);
    expect(chip.totalCurrent()).toBeCloseTo((38.3 * (255 / 256) ** 2 * 181) / 256 / 10.125, 6);
  });

  it("is dark after a reset, for want of scaling, and has an ID", () => {
    const { chip, write, read, selectPage } = lit();
    write(0x3f, 0xae);
    selectPage(0);
    write(0, 255);
    selectPage(4);
    write(0, 1, 255);
    expect([chip.totalCurrent(), read(0xfc), read(0x02), read(0xfe)]).toEqual([0, [0x60], [0x55], [0]]);
  });

  it("is brighter with fewer lines, and dark in the rest", () => {
    const { chip, write, selectPage } = lit();
    selectPage(0);
    write(0, repeat(255, 180));
    const before = chip.current(0);
    selectPage(4);
    write(0, 0x61);
    expect([chip.current(0) / before, chip.current(3 * 39)]).toEqual([expect.closeTo(3, 9), 0]);
  });

  it("finds a fault once for each start, and signals it for 8 ms", () => {
    const { chip, write, read, clock } = lit();
    chip.openLed(39 + 38);
    write(0xf0, 0x11);
    write(0x01, 1);
    write(0x00, 0x03);
    clock.advance(1);
    expect([read(0x0c), chip.intb]).toEqual([[0x40], false]);
    chip.repairLed(39 + 38);
    write(0x00, 0x03);
    clock.advance(9);
    expect([read(0x0c), chip.intb]).toEqual([[0x40], true]);
  });

  it.each([
    [[0x3f, 0], "only AEh"],
    [[0x36, 1], "frequency is undefined"],
    [[0x03, 0], "read-only"],
    [[0xfd, 5], "no such page"],
  ])("forbids %j", (bytes, problem) => {
    const { write, bus } = lit();
    write(bytes);
    expect(bus.violations).toEqual([expect.stringContaining(problem)]);
  });
});
