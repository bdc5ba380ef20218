import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/index.js";
import { machines } from "../../support/machines.js";
import { espruino, kaluma, thrown } from "./probes.js";

const DIALECTS = {
  kaluma: {
    output: (pin) => `pinMode(${pin}, OUTPUT);`,
    pullUp: (pin) => `pinMode(${pin}, INPUT_PULLUP);`,
    onFalling: (pin, debounce = 0) => `var id = setWatch(function () { count++; }, ${pin}, FALLING, ${debounce});`,
    i2c: "var i2c = board.i2c(0); function send(r, v) { i2c.write(new Uint8Array([r, v]), 0x50); }",
  },
  espruino: {
    output: (pin) => `pinMode(${pin}, "output");`,
    pullUp: (pin) => `pinMode(${pin}, "input_pullup");`,
    onFalling: (pin, debounce = 0) =>
      `var id = setWatch(function () { count++; }, ${pin}, { repeat: true, edge: "falling", debounce: ${debounce} });`,
    i2c: "I2C1.setup({}); function send(r, v) { I2C1.writeTo(0x50, r, v); }",
  },
};

function pulse(machine, pin, low, high) {
  machine.drivePin(pin, false);
  machine.advance(low);
  machine.drivePin(pin, undefined);
  machine.advance(high);
}

describe.each(machines)("pins on the $name", ({ runtime, create }) => {
  const { output, pullUp, onFalling, i2c } = DIALECTS[runtime];

  it("hold a wired SDB low until the program raises it", () => {
    const chips = [createChip("3237"), createChip("3736")];
    const machine = create({ chips, pins: { sdb: 6 } });
    expect(chips.map((chip) => chip.sdb)).toEqual([false, false]);
    machine.run(`${output(6)} digitalWrite(6, HIGH);`);
    expect([machine.readPin(6), ...chips.map((chip) => chip.sdb)]).toEqual([true, true, true]);
  });

  it("can be wired chip by chip", () => {
    const chips = [createChip("3237"), createChip("3736"), createChip("3235a")];
    const pins = [
      { chip: chips[0], sdb: 6 },
      { chip: chips[1], sdb: 7, iicrst: 10 },
    ];
    create({ chips, pins }).run(`${output(7)} ${output(10)} digitalWrite([7, 10], 3);`);
    expect([...chips.map((chip) => chip.sdb), chips[1].iicrst]).toEqual([false, true, true, true]);
  });

  it("read their pull-up, or what holds them", () => {
    const machine = create();
    machine.run(pullUp(3));
    expect(machine.evaluate("digitalRead(3)")).toBe(1);
    machine.drivePin(3, false);
    expect(machine.evaluate("digitalRead(3)")).toBe(0);
  });

  it("call a watcher on its edge until it is cleared", () => {
    const machine = create();
    machine.run(`var count = 0; ${pullUp(3)} ${onFalling(3)}`);
    pulse(machine, 3, 3, 3);
    pulse(machine, 3, 3, 3);
    machine.run("clearWatch(id);");
    pulse(machine, 3, 3, 3);
    expect(machine.evaluate("count")).toBe(2);
  });

  it("debounce", () => {
    const machine = create();
    machine.run(`var count = 0; ${pullUp(3)} ${onFalling(3, 20)}`);
    pulse(machine, 3, 5, 5);
    pulse(machine, 3, 5, 40);
    expect(machine.evaluate("count")).toBe(0);
    pulse(machine, 3, 40, 40);
    expect(machine.evaluate("count")).toBe(1);
  });

  it(runtime === "kaluma" ? "miss a pulse within a stall" : "remember a pulse that comes while a callback runs", () => {
    const machine = create();
    machine.run(`var count = 0; ${pullUp(3)} ${onFalling(3)}`);
    machine.clock.schedule(20, () => machine.drivePin(3, false));
    machine.clock.schedule(25, () => machine.drivePin(3, undefined));
    machine.run(runtime === "kaluma" ? "delay(50);" : "var end = Date.now() + 80; while (Date.now() < end);");
    machine.advance(5);
    expect(machine.evaluate("count")).toBe(runtime === "kaluma" ? 0 : 1);
  });

  it("bring a 3736's INTB to a watcher when its fault scan ends", () => {
    const chip = createChip("3736");
    chip.openLed(0);
    const machine = create({ chips: [chip], pins: { intb: 3 } });
    machine.run(`var count = 0; ${pullUp(3)} ${onFalling(3)} ${i2c}
      function page(number) { send(0xfe, 0xc5); send(0xfd, number); }
      send(0xf0, 1); page(0); send(0, 1); page(3); send(1, 1); send(0, 1);`);
    expect(machine.readPin(3)).toBe(true);
    machine.run("send(0, 5);");
    machine.advance(10);
    expect([machine.readPin(3), machine.evaluate("count")]).toEqual([false, 1]);
  });

  it("refuse a pin that the board lacks", () => {
    expect(thrown(create(), "digitalWrite(99, 1)")).toMatch(/^Error: Invalid pin/);
  });
});

describe(`pins on the ${kaluma.name}`, () => {
  it("are not driven before pinMode makes them outputs", () => {
    const machine = kaluma.create();
    machine.run("digitalWrite(6, 1);");
    expect(machine.readPin(6)).toBe(false);
    machine.run("pinMode(6, OUTPUT);");
    expect(machine.readPin(6)).toBe(true);
  });

  it("refuse a boolean level", () => {
    expect(thrown(kaluma.create(), "digitalWrite(6, true)")).toBe('TypeError: "value" argument must be a number');
  });

  it("call a level watcher again and again while the level holds", () => {
    const machine = kaluma.create();
    machine.run("var count = 0; pinMode(3, INPUT_PULLUP); setWatch(function () { count++; }, 3, LOW_LEVEL);");
    machine.advance(5);
    expect(machine.evaluate("count")).toBe(0);
    pulse(machine, 3, 10, 1);
    expect(machine.evaluate("count")).toBeGreaterThan(10);
  });
});

describe(`pins on the ${espruino.name}`, () => {
  it("are numbers with methods, and become outputs when written", () => {
    const machine = espruino.create();
    machine.run('D6.set(); D7.write(true); digitalWrite("D10", 1); D10.reset();');
    expect([6, 7, 10].map((pin) => machine.readPin(pin))).toEqual([true, true, false]);
    expect(machine.evaluate("[typeof D6, D6 == 6, getPinMode(D6), D3.read()]")).toEqual([
      "number",
      true,
      "output",
      false,
    ]);
  });

  it("call a watcher once unless it repeats, with the state", () => {
    const machine = espruino.create();
    machine.run('var states = []; pinMode(D3, "input_pullup"); setWatch(function (e) { states.push(e.state); }, D3);');
    pulse(machine, 3, 3, 3);
    expect(machine.evaluate("states")).toEqual([false]);
  });

  it("refuse to clear a watcher that is gone", () => {
    expect(thrown(espruino.create(), "clearWatch(77)")).toBe("Error: Unknown Watch 77");
  });
});
