import { describe, expect, it } from "vitest";
import { Bus } from "../../sim/bus.js";
import { createChip } from "../../sim/chips/index.js";
import { Clock } from "../../sim/clock.js";
import { bench, repeat } from "../support/models.js";

describe("traffic", () => {
  it("reaches only the chip that is addressed", () => {
    const { bus, chip, write } = bench("3237");
    const other = bus.attach(createChip("3238", { address: 0x37 }));
    expect(write(0x6e, 9)).toBe(2);
    expect([chip.peek(0x6e), other.peek(0x6e)]).toEqual([9, 0]);
    expect(bus.write(0x35, [0x6e, 1])).toBe(-1);
    expect(bus.read(0x35, 1)).toBeUndefined();
  });

  it("refuses two chips at one address, and one chip on two buses", () => {
    const { bus, chip } = bench("3237");
    expect(() => bus.attach(createChip("3238"))).toThrow("share the address 0x34");
    expect(() => new Bus(new Clock()).attach(chip)).toThrow("one bus only");
  });

  it("takes nine bits a byte, plus START and STOP", () => {
    const { bus, clock, selectPage, write, read } = bench("3736");
    selectPage(1);
    bus.clearLog();
    const start = clock.now;
    write(0x00, repeat(1, 191));
    expect(bus.cost()).toEqual({ transactions: 1, bytes: 193 });
    expect(clock.now - start).toBeCloseTo(4.3475, 6);
    bus.bitrate = 1e6;
    read(0xfe);
    expect(bus.cost()).toEqual({ transactions: 3, bytes: 197 });
    expect(clock.now - start).toBeCloseTo(4.3875, 6);
    expect(bus.wireTime).toBeCloseTo(4.3875, 6);
    expect(bus.log.map(({ stopped }) => stopped)).toEqual([true, false, true]);
  });

  it("takes the byte after a repeated START as a register, in no time at the byte level", () => {
    const { bus, chip, clock } = bench("3237");
    bus.start(0x34, false);
    bus.writeByte(0x6e);
    bus.start(0x34, false);
    bus.writeByte(0x4a);
    bus.writeByte(7);
    bus.stop();
    expect([chip.peek(0x6e), chip.peek(0x4a), clock.now]).toEqual([0, 7, 0]);
  });

  it("bounds the log, but not the cost", () => {
    const { bus, write } = bench("3237");
    for (let count = 0; count < 12_000; count++) write(0x6e, count & 0xff);
    expect(bus.log.length).toBe(7000);
    expect(bus.log.at(-1).bytes).toEqual([0x6e, 11_999 & 0xff]);
    expect(bus.cost().transactions).toBe(12_000);
  });

  it("is described with register names and the page of the time", () => {
    const { bus, selectPage, write, read } = bench("3736");
    bus.attach(createChip("3237"));
    selectPage(3);
    write(0x00, 0x01, 0xff);
    read(0x11);
    bus.write(0x34, [0x01, ...repeat(0, 73)]);
    bus.write(0x51, [0]);
    bus.failTransaction(1, { byte: 1 });
    bus.write(0x34, [0x6e, 0x10]);
    expect(bus.log.map(String)).toEqual([
      "0x50 write FEh Write Lock: C5",
      "0x50 write FDh Page Select: 03",
      "0x50 write page 3 00h-01h Configuration, Global Current: 01 FF",
      "0x50 write page 3 11h Reset",
      "0x50 read page 3 11h Reset: 00",
      "0x34 write 01h-49h PWM, Update: 00 00 00 00 00 00 … (73 bytes)",
      "0x51 write: address NACK",
      "0x34 write 6Eh Global Current: 10, NACK at byte 1",
    ]);
  });
});

describe("a planned failure", () => {
  it("strikes the nth address, once", () => {
    const { bus, write } = bench("3237");
    write(0x6e, 1);
    bus.failTransaction(2);
    expect([write(0x6e, 2), write(0x6e, 3), write(0x6e, 4)]).toEqual([2, -1, 2]);
  });

  it("stores the bytes before a refused one and none from it on, even if the master carries on", () => {
    const { bus, chip } = bench("3237");
    bus.failTransaction(1, { byte: 2 });
    bus.start(0x34, false);
    expect([0x4a, 1, 2, 3].map((byte) => bus.writeByte(byte))).toEqual([true, true, false, false]);
    bus.stop();
    expect(chip.settings().scaling.slice(0, 3)).toEqual([1, 0, 0]);
  });

  it("can be called off, and refuses bad arguments", () => {
    const { bus, write } = bench("3237");
    bus.failTransaction(1);
    bus.clearFaults();
    expect(write(0x6e, 1)).toBe(2);
    expect(() => bus.failTransaction(0)).toThrow("1 or more");
    expect(() => bus.failTransaction(1, { bytes: 1 })).toThrow('no option "bytes"');
  });
});

it("holds a violation back from the writer, and throws it once when asked", () => {
  const { bus, write } = bench("3235a");
  expect(write(0x21, 0, 0)).toBe(3);
  expect(() => bus.throwViolations()).toThrow(
    "IS31FL3235A at 0x3C: write of 00h to 21h: the register is undefined (and 1 more)",
  );
  expect(() => bus.throwViolations()).not.toThrow();
  expect(bus.violations).toHaveLength(2);
});
