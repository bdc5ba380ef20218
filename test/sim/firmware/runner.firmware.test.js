import { describe, expect, it } from "vitest";
import { bootFirmwareWithoutShortcuts } from "../../../sim/firmware/index.js";
import { bootFirmware, createChip } from "../../../sim/index.js";
import { uptimeFunction } from "../runtimes/probes.js";
import { firmwarePaths } from "../../support/firmware.js";

const SEND = {
  kaluma: "var i2c = board.i2c(0, { baudrate: 400000 }); function send(data) { i2c.write(data, 0x34); }",
  espruino: "I2C1.setup({ bitrate: 400000 }); function send(data) { I2C1.writeTo(0x34, data); }",
};

/** Saves a program where the runtime looks at start-up. */
const SAVE = {
  kaluma: (code) => `var page = new Uint8Array(256); page.set(new TextEncoder().encode(${JSON.stringify(code)}));
    var flash = new (require("flash").Flash)(4, 1); flash.ioctl(6, 0); flash.write(0, page);`,
  espruino: (code) => `E.setBootCode(${JSON.stringify(code)});`,
};

describe.each(["kaluma", "espruino"])("real %s firmware", (runtime) => {
  const boot = (start = bootFirmware) => start({ ...firmwarePaths(runtime), chips: [createChip("3237")] });

  it("does everything within a turn of its loop of the same moment with the emulator's shortcuts as without", () => {
    const [fast, plain] = [bootFirmware, bootFirmwareWithoutShortcuts].map((start) => {
      const machine = boot(start);
      machine.run(`${SEND[runtime]} var data = new Uint8Array(40); data[0] = 1;
        setInterval(function () { data[1] = Math.pow(data[1] + 2, 1.1); send(data); }, 17);
        setInterval(function () { send(new Uint8Array([1, 2])); }, 41.5);`);
      machine.advance(200);
      return machine;
    });
    const sent = ({ bus }) => bus.log.map(({ bytes }) => bytes);
    expect(sent(fast).length).toBeGreaterThan(10);
    expect(sent(fast)).toEqual(sent(plain));
    const shifts = fast.bus.log.map(({ time }, index) => Math.abs(time - plain.bus.log[index].time));
    expect(Math.max(...shifts)).toBeLessThan(runtime === "kaluma" ? 0.005 : 0.15);
    expect(fast.busyTime / plain.busyTime).toBeCloseTo(1, 2);
  });

  it.runIf(runtime === "espruino")("says so when the board runs out of memory", () => {
    const fill = "(function () { for (var held = []; ; ) held.push(new Uint8Array(900), {}); })()";
    expect(() => boot().run(fill)).toThrow("The board ran out of memory");
  });

  it("counts as busy the time in callbacks, and not the time between them", () => {
    const machine = boot();
    machine.run(`${uptimeFunction(runtime)} setWatch(function () {}, 3);
      for (var i = 0; i < 4; i++) setTimeout(function () {}, 1e6);`);
    const busyIn = (milliseconds) => {
      const before = machine.busyTime;
      machine.advance(milliseconds);
      return machine.busyTime - before;
    };
    expect(busyIn(200)).toBeLessThan(0.5);
    machine.run("setInterval(function () { var end = now() + 10; while (now() < end); }, 50);");
    const busy = busyIn(225);
    expect(busy).toBeGreaterThan(40);
    expect(busy).toBeLessThan(45);
  });

  it("talks over its serial port, and takes programs afterwards", () => {
    const machine = boot();
    let received = "";
    const stop = machine.serial.onData((data) => (received += Buffer.from(data)));
    machine.serial.write(`${runtime === "kaluma" ? ".echo on" : "echo(1)"}\rvar typed = 6 * 7; typed + 1000\r`);
    machine.step(50);
    expect(received).toContain("1042");
    stop();
    received = "";
    expect(machine.evaluate("typed")).toBe(42);
    expect(received).toBe("");
  });

  it("keeps its flash through a reboot, and nothing else", () => {
    const machine = boot();
    const saved = `${SEND[runtime]} send(new Uint8Array([1, 77])); setInterval(function () { console.log("up"); }, 50);`;
    machine.run(`var lost = 1; ${SAVE[runtime](saved)}`);
    machine.advance(1000);
    expect(machine.bus.log).toEqual([]);
    machine.reboot();
    machine.advance(300);
    expect(machine.bus.chips[0].peek(1)).toBe(77);
    expect(machine.output.at(-1)).toBe("up");
    expect(machine.evaluate("typeof lost")).toBe("undefined");
    expect(machine.evaluate(runtime === "kaluma" ? "millis()" : "Date.now()")).toBeLessThan(500);
    expect(machine.clock.now).toBeGreaterThan(1300);
  });

  it("reboots when its watchdog says so", () => {
    const machine = boot();
    const reboot = runtime === "kaluma" ? 'new (require("wdt").WDT)(10).feed()' : "E.reboot()";
    machine.run(`var lost = 1; setTimeout(function () { ${reboot}; }, 20);`);
    machine.advance(300);
    expect(machine.evaluate("typeof lost")).toBe("undefined");
  });

  it("is reported, not waited on, when a program takes the console away", () => {
    const machine = bootFirmware({ ...firmwarePaths(runtime), timeLimit: 100 });
    expect(() => machine.run("global.console = { log: function () {} };")).toThrow("console no longer answers");
  });
});
