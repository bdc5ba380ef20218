import { describe, expect, it } from "vitest";
import { simulate } from "../../sim/index.js";
import { CHIPS, rig } from "../support/rig.js";

/** Makes the stand-in's I2C as Kaluma 1.3.0-beta.2 has it: each call returns the error that 1.2 would throw. */
const RETURN_ERRORS = `process.version = "1.3.0-beta.2";
  function returning(owner, name) {
    var call = owner[name];
    owner[name] = function () { try { return call.apply(this, arguments); } catch (error) { return error; } };
  }
  returning(board, "i2c");
  returning(require("i2c").I2C.prototype, "write");
  returning(require("i2c").I2C.prototype, "memRead");`;

const target = {
  board: "kaluma-pico2",
  create(options) {
    const machine = simulate({ board: "kaluma-pico2", ...options });
    machine.run(RETURN_ERRORS);
    return machine;
  },
};

describe("with the I2C of Kaluma 1.3", () => {
  it.each(CHIPS)("a missing $name is reported, and restored when it is back", async ({ model }) => {
    const t = await rig(target, model, { imports: { breath: ["fade"] } });
    t.chip.powerOff();
    expect(() => t.run("connect(i2c)")).toThrow(/no answer.*\(.*Error/);
    t.run("var errors = 0; fade(leds, 255, 100, { onError: function () { errors++; } })");
    t.advance(150);
    t.chip.powerOn();
    t.advance(300);
    expect([t.get("errors"), t.chip.duty(0), t.chip.current(0) > 0]).toEqual([1, 255, true]);
  });

  it("a read that fails is an error", async () => {
    const t = await rig(target, "3237", { use: ["readRegister"] });
    t.bus.failTransaction(3);
    expect(() => t.run("readRegister(leds, 0)")).toThrow("no answer");
  });

  it("a bus that cannot be opened is an error", async () => {
    const t = await rig(target, "3237");
    expect(() => t.run("openI2C({ bus: 1, sda: 4 })")).toThrow();
  });
});
