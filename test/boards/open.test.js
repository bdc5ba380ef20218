import { describe, expect, it } from "vitest";
import { createChip, simulate } from "../../sim/index.js";
import { bundle, machines } from "../support/rig.js";

/** The default SDA and SCL of each bus of each board. */
const PINS = {
  "kaluma-pico": [
    [4, 5],
    [2, 3],
  ],
  "kaluma-pico2": [
    [4, 5],
    [2, 3],
  ],
  "espruino-pico": [
    [4, 5],
    [2, 3],
  ],
  "espruino-pico2": [
    [4, 5],
    [2, 3],
  ],
  "espruino-esp32": [
    [21, 22],
    [17, 16],
  ],
  "espruino-esp32c3": [[8, 9]],
  "espruino-esp32s3": [
    [8, 9],
    [17, 18],
  ],
};

/** Has the runtime note each bus that is opened, as `[bus, sda, scl, bitrate]`, before it opens it. */
const SPIES = {
  kaluma: `var opened = [], open = board.i2c;
    board.i2c = function (bus, o) { opened.push([bus, o.sda, o.scl, o.baudrate]); return open(bus, o); };`,
  espruino: `var opened = [];
    ["I2C1", "I2C2"].forEach(function (name, bus) {
      var port = global[name], setup = port && port.setup;
      if (port) port.setup = function (o) { opened.push([bus, o.sda, o.scl, o.bitrate]); setup.call(port, o); };
    });`,
};

async function start(board, create) {
  const machine = create({ chips: [createChip("3237")] });
  machine.run(SPIES[machine.runtime]);
  machine.run(await bundle(board, { board: ["openI2C"], 3237: ["connect"] }));
  return machine;
}

describe.each(Object.entries(PINS))("openI2C on a simulated %s", (board, pins) => {
  const create = (options) => simulate({ board, ...options });

  it("opens each bus on its default pins at 400 kHz, and no other", async () => {
    const machine = await start(board, create);
    machine.run(`connect(openI2C()); ${pins.length > 1 ? "connect(openI2C({ bus: 1 }))" : ""}`);
    expect(machine.evaluate("opened")).toEqual(pins.map((pair, bus) => [bus, ...pair, 400_000]));
    expect(() => machine.run(`openI2C({ bus: ${pins.length} })`)).toThrow("openI2C: bus must be");
  });
});

describe.each(machines)("openI2C on $name", ({ board, create }) => {
  it("takes pins and a bit rate, and can be called twice", async () => {
    const machine = await start(board, create);
    machine.run("for (var n = 2; n--; ) connect(openI2C({ sda: 0, scl: 1, bitrate: 1e6 }));");
    expect(machine.evaluate("opened[0]")).toEqual([0, 0, 1, 1e6]);
    expect(machine.bus.bitrate / 1e6).toBeCloseTo(1, 1);
  });

  it("refuses bad options before it opens anything", async () => {
    const machine = await start(board, create);
    const refusals = {
      "{ baudrate: 1e5 }": "option must be one of",
      "{ bitrate: 400 }": "bitrate must be an integer from 40000 to 1000000, not 400",
      "{ bitrate: 3.4e6 }": "bitrate must be",
      '{ bus: "1" }': "bus must be",
      1: "options must be an object",
    };
    for (const [options, message] of Object.entries(refusals)) {
      expect(() => machine.run(`openI2C(${options})`), options).toThrow(`openI2C: ${message}`);
    }
    expect(machine.evaluate("opened")).toEqual([]);
  });
});
