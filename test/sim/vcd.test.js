import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { toVcd } from "../../sim/vcd.js";
import { bench } from "../support/models.js";
import { decodeI2C, needProgram, temporaryFolder } from "../support/tools.js";

const EVERYTHING = "start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write";

function decode(context, bus, ...options) {
  const file = join(temporaryFolder(), "bus.vcd");
  writeFileSync(file, toVcd(bus.log));
  return decodeI2C(needProgram(context, "sigrok-cli"), file, ...options);
}

it.for([100e3, 400e3, 1e6])("is decoded by sigrok into the same traffic at %i Hz", (bitrate, context) => {
  const { bus, write, read } = bench("3237");
  bus.bitrate = bitrate;
  write(0x4a, 0xa5, 0x01);
  read(0x4a, 2);
  bus.write(0x35, [0]);
  bus.failTransaction(1, { byte: 1 });
  write(0x6e, 0xff, 0xff);
  expect(
    decode(context, bus, EVERYTHING)
      .join(", ")
      .split(/(?<=Stop), /),
  ).toEqual([
    "Start, Address write: 34, ACK, Data write: 4A, ACK, Data write: A5, ACK, Data write: 01, ACK, Stop",
    "Start, Address write: 34, ACK, Data write: 4A, ACK, " +
      "Start repeat, Address read: 34, ACK, Data read: A5, ACK, Data read: 01, NACK, Stop",
    "Start, Address write: 35, NACK, Stop",
    "Start, Address write: 34, ACK, Data write: 6E, ACK, Data write: FF, NACK, Stop",
  ]);
});

it("keeps the time between transactions, whatever the uptime", (context) => {
  const { bus, clock, write } = bench("3237");
  clock.advance(2 ** 32);
  write(0x6e, 1);
  clock.advance(20 - bus.wireTime);
  write(0x6e, 2);
  const [first, second] = decode(context, bus, "start", "--protocol-decoder-samplenum").map((line) => parseInt(line));
  expect(first).toBeLessThan(200);
  expect((second - first) / 10_000).toBeCloseTo(20, 3);
});

it("keeps transactions apart that were logged at the same instant", (context) => {
  const { bus } = bench("3237");
  for (const register of [0x01, 0x02]) {
    bus.start(0x34, false);
    bus.writeByte(register);
    bus.stop();
  }
  expect(decode(context, bus, "data-write")).toEqual(["Data write: 01", "Data write: 02"]);
});
