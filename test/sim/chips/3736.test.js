import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/chips/index.js";
import { bench, lit3736, repeat } from "../../support/models.js";

it("gives the datasheet's currents, which its examples work out from a round 42 mA", () => {
  const roundedAway = 255 / 256;
  expect(lit3736({ pwm: 0xb5 }).chip.current(95)).toBeCloseTo((181 / 256) * (42 / 12.75) * roundedAway, 6);
  expect(createChip("3736").maxCurrent).toBeCloseTo(3.29, 2);
  expect(lit3736().chip.totalCurrent() / roundedAway ** 2).toBeCloseTo(316.25, 1);
});

it("lights with FFh in the on/off registers, as the vendor's sample code writes", () => {
  const { chip, write, selectPage } = lit3736();
  const lit = chip.currents();
  selectPage(0);
  write(0x00, repeat(0x00, 24));
  write(0x00, repeat(0xff, 24));
  expect([chip.currents(), chip.violations]).toEqual([lit, []]);
  write(0x00, repeat(0xaa, 24));
  expect(chip.totalCurrent()).toBe(0);
});

describe("pages", () => {
  it("change only once for each unlocking", () => {
    const { chip, write, read } = bench("3736");
    write(0xfd, 1);
    expect(chip.page).toBe(0);
    write(0xfe, 0xc5);
    expect(read(0xfe)).toEqual([0xc5]);
    write(0xfd, 1);
    write(0xfd, 2);
    expect([chip.page, ...read(0xfe)]).toEqual([1, 0]);
  });

  it("put SW3-CS6 at 2Ah and in bit 2 of 05h, with no latch, and ignore odd addresses", () => {
    const { chip, write, selectPage } = lit3736({ pwm: 0 });
    selectPage(1);
    write(0x29, 1, 200, 1);
    write(0xbf, 1);
    expect(chip.duties()).toEqual(repeat(0, 96).with(21, 200));
    expect(chip.current(21)).toBeGreaterThan(0);
    selectPage(0);
    write(0x05, 0x51);
    expect([chip.totalCurrent(), chip.settings().enabled.indexOf(false), chip.violations]).toEqual([0, 21, []]);
  });

  it("are unknown after the reset, which is a read of 11h", () => {
    const { chip, write, read } = lit3736();
    write(0xf0, 0x0f);
    read(0x11);
    expect(chip.snapshot()).toEqual(createChip("3736").snapshot());
    write(0x00, 0x55);
    expect(chip.violations).toEqual([expect.stringContaining("no page has been selected")]);
  });

  it("fall back to 0 in a brown-out, for which the sketch is not blamed", () => {
    const { chip, write, selectPage } = lit3736();
    selectPage(1);
    chip.brownOut();
    write(0x00, repeat(0xff, 191));
    expect([chip.page, chip.strayBytes, chip.violations]).toEqual([0, 191 - 24, []]);
    selectPage(0);
    write(0x18, 0);
    expect(chip.violations).toHaveLength(1);
  });
});

it.each([
  [0, 0x18, 0, "read-only"],
  [0, 0x48, 0, "undefined"],
  [1, 0xc0, 0, "undefined"],
  [2, 0x00, 4, "reserved"],
  [3, 0x00, 0x08, "3736B"],
  [3, 0x02, 9 << 1, "T2"],
  [3, 0x07, 11 << 1, "T4"],
  [3, 0x0a, 1, "D0"],
  [3, 0x0c, 0x80, "LE"],
  [3, 0x0e, 1, "only 00h"],
  [3, 0x0f, 8, "reserved"],
  [3, 0x11, 0, "read-only"],
  [1, 0xf0, 0x10, "reserved"],
  [1, 0xfd, 4, "reserved"],
  [1, 0xfe, 1, "C5h"],
])("reports, on page %i, register %i set to %i: %s", (page, register, value, reason) => {
  const { chip, write, selectPage } = bench("3736");
  selectPage(page);
  write(register, value);
  expect(chip.violations).toEqual([expect.stringContaining(reason)]);
});

it.each([
  [0, 0x17],
  [1, 0x18],
  [2, 0x00],
  [3, 0x00],
  [0, 0xf0],
  [0, 0xfd],
])("reports a read on page %i of register %i", (page, register) => {
  const { chip, read, selectPage } = bench("3736");
  selectPage(page);
  read(register);
  expect(chip.violations).toEqual([expect.stringContaining("write-only")]);
});

it("decodes the de-ghost resistors, and the 3736B's frequency", () => {
  const { chip, write } = lit3736({ model: "3736b" });
  expect(chip.settings()).toMatchObject({ pullUp: Infinity, pwmFrequency: 8400 });
  write(0x0f, 7, 1);
  write(0x00, 0x11);
  expect(chip.settings()).toMatchObject({ pullUp: 32000, pullDown: 500, pwmFrequency: 26700 });
  write(0x00, 0x29);
  expect(chip.violations).toEqual([expect.stringContaining("frequency")]);
});

it("lights a sync slave only while a master runs", () => {
  const slave = lit3736();
  const master = lit3736({ address: 0x5f, bus: slave.bus });
  slave.write(0x00, 0x81);
  expect([slave.chip.settings().sync, slave.chip.totalCurrent()]).toEqual(["slave", 0]);
  master.write(0x00, 0x41);
  expect(slave.chip.totalCurrent()).toBeGreaterThan(300);
  master.write(0x00, 0x40);
  expect(slave.chip.totalCurrent()).toBe(0);
});

it("answers nothing while IICRST is high, and keeps its light", () => {
  const { chip, write } = lit3736();
  chip.iicrst = true;
  expect(write(0x01, 0)).toBe(-1);
  expect(chip.totalCurrent()).toBeGreaterThan(300);
  chip.iicrst = false;
  expect(write(0x01, 0)).toBe(2);
});

describe("scanning", () => {
  function ready(mask = 0) {
    const rig = lit3736();
    rig.chip.openLed(5);
    rig.chip.shortLed(95);
    rig.write(0xf0, mask);
    rig.write(0x01, 1);
    const trigger = (configuration = 0x05) => {
      rig.selectPage(3);
      rig.write(0x00, configuration);
    };
    const results = () => [rig.chip.peek(0x19, 0), rig.chip.peek(0x47, 0)];
    return { ...rig, trigger, results };
  }

  it("has its results after 3.264 ms", () => {
    const { trigger, results, clock, selectPage, read } = ready();
    trigger();
    clock.advance(3.25);
    expect(results()).toEqual([0, 0]);
    clock.advance(0.02);
    selectPage(0);
    expect(read(0x18, 48)).toEqual(repeat(0, 48).with(1, 0x04).with(47, 0x40));
  });

  it("needs a fresh edge of OSD, and leaves the LEDs that are off as they were", () => {
    const { chip, trigger, results, clock, selectPage, write } = ready();
    trigger();
    clock.advance(4);
    chip.repairLed(5);
    chip.repairLed(95);
    trigger();
    clock.advance(4);
    expect(results()).toEqual([0x04, 0x40]);
    selectPage(0);
    write(0x17, 0);
    trigger(0x01);
    trigger();
    clock.advance(4);
    expect(results()).toEqual([0, 0x40]);
  });

  it("finds nothing while asleep, and the wrong LEDs unless GCC is 01h", () => {
    const { trigger, results, clock, write } = ready();
    trigger(0x04);
    clock.advance(4);
    expect(results()).toEqual([0, 0]);
    write(0x00, 0x01, 0xff);
    trigger();
    clock.advance(4);
    expect(results()).toEqual([0x51, 0x15]);
  });

  it.each([0, 1, 2, 3])("holds INTB low for the causes in mask %i, until the status is read", (mask) => {
    const { chip, trigger, clock, read } = ready(mask);
    trigger();
    clock.advance(100);
    expect(chip.intb).toBe(mask === 0);
    expect([...read(0xf1), chip.intb, ...read(0xf1)]).toEqual([mask, true, 0]);
  });

  it("shows a listener both levels of a pulse that came and went during a stall", () => {
    const { chip, trigger, clock } = ready(0x09);
    const levels = [];
    trigger();
    chip.onIntb(() => levels.push(chip.intb));
    clock.spend(100);
    clock.advance(0);
    expect(levels).toEqual([false, true]);
  });

  it("moves INTB on time with nobody looking, and clears it after 8 ms with IAC", () => {
    const { chip, trigger, clock, read } = ready(0x09);
    const edges = [];
    trigger();
    const start = clock.now;
    chip.onIntb((high) => edges.push([high, clock.now - start]));
    clock.advance(100);
    expect(edges).toEqual([
      [false, expect.closeTo(3.264, 2)],
      [true, expect.closeTo(11.264, 2)],
    ]);
    expect(read(0xf1)).toEqual([0]);
  });
});
