import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/chips/index.js";
import { bench } from "../../support/models.js";

const wakeOnPage = (page) => [
  [0xfe, 0xc5],
  [0xfd, page],
  [0x00, 1],
];

const CHIPS = [
  { model: "3218", address: 0x54, count: 18, wake: [[0x00, 1]] },
  { model: "3236", address: 0x3c, count: 36, wake: [[0x00, 1]] },
  { model: "3733", address: 0x50, count: 192, wake: wakeOnPage(3) },
  { model: "3737", address: 0x50, count: 144, wake: wakeOnPage(3) },
  { model: "3741", address: 0x30, count: 351, wake: wakeOnPage(4) },
  { model: "3235a", address: 0x3c, count: 28, wake: [[0x00, 1]] },
  { model: "3237", address: 0x34, count: 36, wake: [[0x00, 1]] },
  { model: "3238", address: 0x34, count: 18, wake: [[0x00, 1]] },
  { model: "3736", address: 0x50, count: 96, wake: wakeOnPage(3) },
];

describe.each(CHIPS)("the $model", ({ model, address, count, wake }) => {
  function lit() {
    const rig = bench(model);
    rig.chip.scramble({ awake: true, seed: 2 });
    expect(rig.chip.totalCurrent()).toBeGreaterThan(0);
    return rig;
  }

  it("starts asleep and dark", () => {
    const chip = createChip(model);
    expect(chip).toMatchObject({ address, count });
    expect([chip.settings().awake, chip.totalCurrent()]).toEqual([false, 0]);
  });

  it("is dark while SDB is low, and keeps its registers", () => {
    const { chip } = lit();
    const before = chip.currents();
    chip.sdb = false;
    expect(chip.totalCurrent()).toBe(0);
    chip.sdb = true;
    expect(chip.currents()).toEqual(before);
  });

  it("drops a transfer at the rising edge of SDB", () => {
    const { chip, bus } = bench(model);
    chip.sdb = false;
    expect(bus.start(address, false)).toBe(true);
    chip.sdb = true;
    expect(bus.writeByte(0)).toBe(false);
  });

  it("keeps its light but answers nothing when unplugged", () => {
    const { chip, write } = lit();
    chip.unplug();
    expect(write(0)).toBe(-1);
    expect(chip.totalCurrent()).toBeGreaterThan(0);
    chip.replug();
    expect(write(0)).toBe(1);
  });

  it("forgets everything with its power", () => {
    const { chip, write } = lit();
    chip.powerOff();
    expect([write(0), chip.totalCurrent()]).toEqual([-1, 0]);
    chip.powerOn();
    expect(write(0)).toBe(1);
    expect(chip.snapshot()).toEqual(createChip(model).snapshot());
  });

  it("draws nothing through an open LED, but does through a shorted one", () => {
    const { chip } = lit();
    const channel = chip.currents().findIndex((mA) => mA > 0);
    const before = chip.current(channel);
    chip.openLed(channel);
    expect(chip.current(channel)).toBe(0);
    chip.shortLed(channel);
    expect([chip.current(channel), chip.ledFault(channel)]).toEqual([before, "short"]);
    chip.repairLed(channel);
    expect(chip.ledFault(channel)).toBeUndefined();
    expect(() => chip.openLed(count)).toThrow(`from 0 to ${count - 1}`);
  });

  it.each([1, 2, 3, 4, 5])("shows up a start-up that wakes it too early, for one byte (seed %i)", (seed) => {
    const { chip, bus, write } = bench(model);
    chip.scramble({ seed });
    const peaks = chip.recordPeaks();
    expect(Math.max(...peaks)).toBe(0);
    wake.forEach((bytes) => write(bytes));
    write(0x00, 0);
    expect(chip.totalCurrent()).toBe(0);
    expect(Math.max(...peaks)).toBeGreaterThan(0);
    expect(bus.violations).toEqual([]);
  });

  it("scrambles the same way for the same seed", () => {
    const [first, same, other] = [7, 7, 8].map((seed) => {
      const chip = createChip(model);
      chip.scramble({ seed });
      return chip.snapshot();
    });
    expect(same).toEqual(first);
    expect(other).not.toEqual(first);
  });
});

it.each([
  ["3235a", 160],
  ["3236", 160],
  ["3237", 165],
  ["3238", 165],
])("the %s shuts down at %i C until 20 C cooler", (model, limit) => {
  const { chip } = bench(model);
  chip.scramble({ awake: true });
  const isLit = [limit - 1, limit, limit - 20, limit - 21].map((degrees) => {
    chip.temperature = degrees;
    return chip.totalCurrent() > 0;
  });
  expect(isLit).toEqual([true, false, false, true]);
});

it("refuses a model, address, resistor or option that does not exist", () => {
  expect(() => createChip(3237)).toThrow('one of "3218", "3235a"');
  expect(() => createChip("3737", { address: 0x51 })).toThrow("in steps of 5");
  expect(() => createChip("3218", { address: 0x55 })).toThrow("must be 0x54 (7-bit)");
  expect(() => createChip("3736", { address: 0xa0 })).toThrow("from 0x50 to 0x5F");
  expect(() => createChip("3237", { resistor: 0 })).toThrow("above 0 ohms");
  expect(() => createChip("3237", { adress: 0x35 })).toThrow('no option "adress"');
});
