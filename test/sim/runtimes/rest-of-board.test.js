import { describe, expect, it } from "vitest";
import { createRegisters } from "../../../sim/index.js";
import { machines } from "../../support/machines.js";
import { espruino, kaluma, result, thrown } from "./probes.js";

describe.each(machines)("on the $name", ({ runtime, create }) => {
  const isKaluma = runtime === "kaluma";

  it("reads an analog pin in 4096ths", () => {
    const machine = create();
    expect(machine.evaluate("analogRead(27)")).toBe(0);
    machine.setAnalog(26, 0.3);
    machine.setAnalog(27, 1);
    expect(machine.evaluate("[analogRead(26) * 4096, analogRead(27) * 4096]")).toEqual([1229, 4095]);
    expect(() => machine.setAnalog(26, 2)).toThrow("from 0 to 1, not 2");
    expect(() => machine.setAnalog(99, 0)).toThrow("GPIO number");
    if (isKaluma) expect(thrown(machine, "analogRead(4)")).toBe("Error: Invalid pin number");
    else expect(machine.evaluate("isFinite(analogRead(4))")).toBe(false);
  });

  it("puts out PWM, which a plain write ends on Espruino alone", () => {
    const machine = create();
    machine.run(`analogWrite(6, 0.25); analogWrite(9, 7, ${isKaluma ? "2000" : "{ freq: 2000 }"});`);
    const rounded = ({ duty, frequency }) => [Math.round(100 * duty), 10 * Math.round(frequency / 10)];
    expect([6, 9].map((pin) => rounded(machine.readPwm(pin)))).toEqual([
      [25, isKaluma ? 490 : 1000],
      [100, 2000],
    ]);
    machine.run(`${isKaluma ? "pinMode(6, OUTPUT);" : ""} digitalWrite(6, 0);`);
    expect([6, 9, 12].map((pin) => machine.readPwm(pin) !== undefined)).toEqual([isKaluma, true, false]);
    if (!isKaluma) return;
    machine.run("noTone(6);");
    expect(machine.readPwm(6)).toBeUndefined();
  });

  it("talks to a device of a test's own, and to plain registers", () => {
    const written = [];
    const sensor = { address: 0x23, write: (bytes) => written.push(bytes), read: () => [1, 200] };
    const memory = createRegisters(0x68, { 0x75: 0x71 });
    const machine = create({ devices: [sensor, memory] });
    machine.run(
      isKaluma
        ? `var i2c = board.i2c(0, {}); function put(at, bytes) { i2c.write(new Uint8Array(bytes), at); }
           function take(at, length) { return i2c.read(length, at); }`
        : `I2C1.setup({ sda: 4, scl: 5 }); function put(at, bytes) { I2C1.writeTo(at, bytes); }
           function take(at, length) { return I2C1.readFrom(at, length); }`,
    );
    expect(result(machine, "put(0x23, [16]); return take(0x23, 3)")).toEqual([1, 200, 255]);
    expect(result(machine, "put(0x68, [0x73, 5, 6]); put(0x68, [0x74]); return take(0x68, 2)")).toEqual([6, 0x71]);
    expect([written, memory.registers[0x73], machine.bus.chips]).toEqual([[[16]], 5, []]);
    expect(() => machine.bus.attachDevice({ address: 0x23 })).toThrow("share the address 0x23");
    expect(() => machine.bus.attachDevice({ address: 0xd0 })).toThrow("from 0 to 127");
  });

  it("calls an exported function with text that stays text", () => {
    const machine = create();
    machine.run("global.join = function (a, b) { return a + b.length; }; global.count = 3;");
    expect(machine.call("join", '"); throw 1; ("', [1, 2])).toBe('"); throw 1; ("2');
    expect(() => machine.call("count")).toThrow('exports no function "count"');
  });
});

describe(`the ${kaluma.name}`, () => {
  it("clicks a Button once for each press that outlasts its debounce", () => {
    const machine = kaluma.create();
    machine.run(`var clicks = 0, first = 0, button = new (require("button").Button)(15);
      button.on("click", function () { clicks++; }); button.once("click", function () { first++; });`);
    machine.press(15);
    machine.press(15, 10);
    machine.press(15);
    machine.run("button.close();");
    machine.press(15);
    expect(machine.evaluate("[clicks, first, button.read(), button.listenerCount('click')]")).toEqual([2, 1, 1, 1]);
  });

  it("has LED, GPIO, ADC and PWM, and interrupts", () => {
    const machine = kaluma.create();
    machine.setAnalog(28, 0.5);
    machine.run(`board.led(25).on(); board.gpio(3, OUTPUT).toggle(); var edges = [];
      board.gpio(7, INPUT_PULLUP).irq(function (pin, edge) { edges.push(pin, edge); }, FALLING);
      var pwm = board.pwm(10, 1000, 0.5);`);
    expect([machine.readPin(25), machine.readPin(3), machine.readPwm(10)]).toEqual([true, true, undefined]);
    machine.run("pwm.start(); pwm.setDuty(0.2);");
    machine.press(7);
    expect(machine.readPwm(10).duty).toBeCloseTo(0.2, 2);
    expect(machine.evaluate("[board.adc(28).read(), pwm.getFrequency(), edges]")).toEqual([0.5, 1000, [7, 4]]);
  });

  it("sounds a tone for its duration", () => {
    const machine = kaluma.create();
    machine.run("tone(8, 440, { duration: 100 });");
    expect(machine.readPwm(8).frequency).toBeCloseTo(440, -1);
    machine.advance(150);
    expect(machine.readPwm(8)).toBeUndefined();
  });

  it("keeps strings in storage", () => {
    const machine = kaluma.create({ storage: { old: "kept" } });
    machine.run('storage.setItem("a", "1"); storage.setItem("b", "2"); require("storage").removeItem("a");');
    expect(machine.evaluate('["old", "a", "b"].map(function (key) { return storage.getItem(key); })')).toEqual([
      "kept",
      null,
      "2",
    ]);
    expect(machine.evaluate("storage.length")).toBe(2);
    expect(thrown(machine, 'storage.setItem("a", 1)')).toBe('TypeError: "value" argument must be a string');
    expect(thrown(machine, 'storage.setItem("a", "x".repeat(253))')).toBe("Error: Data too long");
  });
});

describe(`the ${espruino.name}`, () => {
  it("keeps files in Storage", () => {
    const machine = espruino.create({ storage: { old: '{"level":9}', half: "exports.of2 = 1;" } });
    machine.run(`var S = require("Storage"); S.writeJSON("a", { s: "x" }); S.write("b", [65, 66]);
      S.write("c", "ab", 0, 4); S.write("c", "cd", 2); S.write("gone", "x"); S.erase("gone");
      S.open("log", "w").write("1\\n"); S.open("log", "a").write("2"); var log = S.open("log", "r");`);
    const reads = {
      'S.readJSON("old").level': 9,
      'S.readJSON("a")': { s: "x" },
      'S.read("b", 1)': "B",
      'S.read("c")': "abcd",
      'S.read("gone")': undefined,
      'S.readJSON("b", true)': undefined,
      "S.list(/^[abc]$/)": ["a", "b", "c"],
      "[log.readLine(), log.readLine(), log.getLength()]": ["1\n", "2", 3],
      'require("half").of2': 1,
    };
    for (const [expression, value] of Object.entries(reads))
      expect(machine.evaluate(expression), expression).toEqual(value);
    expect(thrown(machine, 'S.readJSON("b")')).toContain("SyntaxError");
    expect(thrown(machine, 'S.write("e", "")')).toBe("Error: Can't create zero length file");
  });

  const HOOKS = `var seen = []; function onInit() { seen.push("onInit"); }
    ["kill", "init"].forEach(function (event) { E.on(event, function () { seen.push(event); }); });`;

  it("calls the start-up hooks of a flashed sketch, and not of one that is only run", () => {
    const [flashed, typed] = [espruino.create(), espruino.create()];
    flashed.start(HOOKS);
    typed.run(HOOKS);
    typed.advance(10);
    expect([flashed.evaluate("seen"), typed.evaluate("seen")]).toEqual([["init", "onInit"], []]);
  });

  it("calls them after save(), once the running code has returned", () => {
    const machine = espruino.create();
    machine.run(`${HOOKS} setTimeout(function () { save(); seen.push("saving"); }, 5);`);
    machine.advance(1500);
    expect(machine.evaluate("seen")).toEqual(["saving", "kill", "init", "onInit"]);
  });

  it("gives any object events, which come in a later turn", () => {
    const machine = espruino.create();
    machine.run(`var seen = [], sensor = {}; sensor.on("data", function (x) { seen.push(x); });
      (function () { sensor.emit("data", 2); seen.push(1); })();`);
    machine.advance(5);
    expect(machine.evaluate("[seen, Object.keys({})]")).toEqual([[1, 2], []]);
  });

  it("works out a CRC", () => expect(espruino.create().evaluate('E.CRC32("123456789")')).toBe(0xcbf43926));
});
