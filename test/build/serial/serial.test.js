import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { SerialPort } from "serialport";
import { afterEach, describe, expect, it, vi } from "vitest";
import { BOARDS } from "../../../build/boards.js";
import { wiringOf } from "../../../build/commands/check/wiring.js";
import { programOf } from "../../../build/commands/flash/program.js";
import { Display } from "../../../build/commands/monitor/display.js";
import { placeAt } from "../../../build/commands/monitor/places.js";
import { buildSource } from "../../../build/index.js";
import { boardOf, firmwareWarnings } from "../../../build/serial/index.js";
import { BOARDS as FACTS } from "../../../sim/runtimes/boards.js";
import { command, project } from "../../support/command.js";
import { mockBoard } from "../../support/mock-board.js";
import { hurry, serve } from "../../support/serial.js";
import { FAULTY } from "../../support/serial-cases.js";
import { nodeOutput } from "../../support/projects.js";

const SKETCH = `global.text = "${"0123456789".repeat(150)}";`;

const flash = (board, ...flags) => command(project({ "a.js": SKETCH }), "flash", "a.js", "--board", board, ...flags);
const failure = (message) => ({ status: 1, stderr: expect.stringMatching(message) });

afterEach(() => vi.restoreAllMocks());

describe("the port", () => {
  const PICO = { path: "/mock/pico", vendorId: "2E8A", manufacturer: "Raspberry Pi" };
  const ESP32 = { path: "/mock/esp32", vendorId: "10c4" };
  const MODEM = { path: "/mock/modem", vendorId: "1199" };
  const BUILT_IN = { path: "/mock/ttyS0" };

  /** Lists these ports, none of which opens. Returns the paths that were tried. */
  function mockPorts(ports, refusal = "No such file or directory") {
    vi.spyOn(SerialPort, "list").mockResolvedValue(ports);
    const open = vi.spyOn(SerialPort.binding, "open").mockRejectedValue(new Error(refusal));
    return () => open.mock.calls.map(([{ path }]) => path);
  }

  it.each([
    [[], [BUILT_IN, MODEM, PICO], PICO],
    [["--board", "kaluma-pico2"], [ESP32, PICO], PICO],
    [["--board", "espruino-esp32"], [PICO, ESP32], ESP32],
  ])("with %j is the only one that could be the board", async (flags, ports, { path }) => {
    const tried = mockPorts(ports);
    await command(project({}), "monitor", ...flags);
    expect(tried()).toEqual([path]);
  });

  it.each([
    [
      [PICO, BUILT_IN, ESP32],
      /More than one.*\n {2}--port \/mock\/pico {2}\(Raspberry Pi\)\n {2}--port \/mock\/esp32\n$/,
    ],
    [[MODEM], /No port looks like the board.*\n {2}--port \/mock\/modem/],
    [[BUILT_IN], /No board is on USB.*cable/],
  ])("is not guessed among %j", async (ports, message) => {
    const tried = mockPorts(ports);
    expect([await command(project({}), "check"), tried()]).toMatchObject([failure(message), []]);
  });

  it.each([
    ["Error: Permission denied, cannot open /mock/pico", /no permission.*dialout/],
    ["Error: Device or resource busy, cannot open /mock/pico", /is in use/],
    ["Opening COM3: Access denied", /is in use/],
    ["Opening COM3: File not found", /There is no port \/mock\/pico/],
  ])("is explained when serialport says %j", async (refusal, message) => {
    mockPorts([PICO], refusal);
    expect(await command(project({}), "monitor")).toMatchObject(failure(message));
  });

  it("is never a file", async () => {
    const folder = project({ "a.js": "mine" });
    expect(await command(folder, "monitor", "--port", "a.js")).toMatchObject(failure(/a\.js is no serial port/));
    expect(readFileSync(join(folder, "a.js"), "utf8")).toBe("mine");
  });

  it.each([
    ["monitor COM3", /only options, not "COM3"/],
    ["monitor --port tcp://127.0.0.1:99999", /is no port/],
    ["check --chip 3799", /--chip takes/],
    ["check --pins sda=2", /both sda and scl/],
    ["check --pins sda=2);erase(", /--pins takes a list/],
    ["check --bitrate fast", /--bitrate takes/],
  ])("is not looked for after: is31fl %s", async (line, message) => {
    const tried = mockPorts([PICO]);
    expect([await command(project({}), ...line.split(" ")), tried()]).toMatchObject([failure(message), []]);
  });
});

describe("the firmware", () => {
  it.each(BOARDS)("of %s is known by its name", (board) => expect(boardOf(FACTS[board])).toBe(board));

  it.each([
    ["kaluma-pico", "1.2.1", "pico-w", []],
    ["kaluma-pico", "1.2.1", "pico2", [/--board is kaluma-pico\. Use --board kaluma-pico2/]],
    ["kaluma-pico2", "1.3.0-beta.2", "pico2", [/damage the heap.*Use 1\.2\.1/]],
    ["kaluma-pico", "1.1.0", "pico", [/older/]],
    ["espruino-esp32", "2v100", "ESP32_IDF4", []],
    ["espruino-esp32", "2v9", "PUCKJS", [/\(PUCKJS\), but --board is espruino-esp32\.$/, /Use 2v27/]],
  ])("for %s, when it is %s on %s, gets its warnings", (board, version, id, warnings) => {
    expect(firmwareWarnings({ ...FACTS[board], version, id }, board)).toEqual(
      warnings.map((text) => expect.stringMatching(text)),
    );
  });
});

describe("flash, on a mock over TCP", () => {
  const flashTo = async (board) => flash(board.options.board, "--port", (await serve(board)).port);

  it("sends a damaged packet again, but not one that a request has crossed, and warns of the firmware", async () => {
    const board = mockBoard({ board: "kaluma-pico2", version: "1.3.0" });
    let packets = 0;
    board.noise = (packet) => {
      board.send("CC");
      return ++packets === 2 ? packet.replace("text", "next") : packet;
    };
    hurry();
    expect(await flashTo(board)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: In Kaluma 1\.3/),
    });
    expect([packets, board.evaluate("text.length")]).toEqual([5, 1500]);
  });

  it.each([
    ["kaluma-pico", (program) => program.replace("345", "346")],
    ["espruino-esp32", (line) => line.replace(btoa("012"), btoa("013"))],
  ])("on %s finds a wrong byte in what was stored, and does not start it", async (name, damage) => {
    const board = Object.assign(mockBoard({ board: name }), { damage });
    expect(await flashTo(board)).toMatchObject(failure(/stored differs.*\n.*not saved/));
    expect(board.evaluate("typeof text")).toBe("undefined");
  });

  it("keeps the old program when the new one does not fit", async () => {
    const kaluma = Object.assign(mockBoard({ board: "kaluma-pico" }), { room: 1024, program: "old" });
    const espruino = mockBoard({ board: "espruino-pico" });
    espruino.run('var s = require("Storage"); s.write(".bootcde", "old"); s.write("log", "a", 0, s.getFree() - 1000)');
    for (const board of [kaluma, espruino])
      expect(await flashTo(board)).toMatchObject(failure(/has room for .* is kept/));
    expect([kaluma.program, espruino.machine.storage[".bootcde"]]).toEqual(["old", "old"]);
  });

  it.each([
    ["", "", /board on tcp:.* does not answer/],
    ["on and on\r\n".repeat(500), "", /prints without pause/],
    ["", "NameError: name 'console' isn't defined\r\n>>> ", /runs Python/],
  ])("gives up on a board that has no REPL of ours (%#)", async (chatter, reply, message) => {
    const board = mockBoard({ board: "kaluma-pico" });
    board.serial.write = () => board.send(reply);
    board.step = () => board.send(chatter);
    hurry(true);
    expect(await flashTo(board)).toMatchObject(failure(message));
  });
});

describe("a sketch's lines, on Kaluma", () => {
  const SOURCE = `function pick(n) {
      console.log("a,b"), (function () { console.log(this ? 1 : 2); }).call({});
      if (n > 1) console.log("big"), fail(n, 3); else if (n) return fail(n, 3), 1;
      for (var i = 0, text = ""; i < 2; i++) text += i, console.log(text);
      switch (n) { case 0: console.log("zero"); ({ n } = { n: 5 }), console.log(n); }
      var found = fail(n, 6);
      console.log(found, found);
      return 0;
    }
    for (const n of [0, 1, 2]) console.log(pick(n), pick(n));`.replaceAll("fail(", "global.fail(");

  it("are given lines of their own, and the program does the same", async () => {
    const built = await buildSource(SOURCE, { board: "kaluma-pico" });
    const program = programOf(built, "kaluma");
    const spans = [];
    const fail = (_, line) => {
      const [, first, last = first] = /:(\d+)(?:-(\d+))?$/.exec(
        placeAt(program, Number(/:(\d+):\d+\)?$/.exec(new Error().stack.split("\n")[2])[1]), 0),
      );
      spans.push([Number(first), line, Number(last)]);
    };
    expect(nodeOutput(program.code, { global: { fail } })).toEqual(nodeOutput(built.code, { global: { fail() {} } }));
    expect(spans).toHaveLength(8);
    expect(spans.filter(([first, line, last]) => line < first || line > last)).toEqual([]);
    expect(placeAt(program, 1, 0)).toBeUndefined();
  });

  it("take in none of the library's functions", async () => {
    const program = programOf(await buildSource(FAULTY, { board: "kaluma-pico" }), "kaluma");
    const usersLines = program.code.split("\n").filter((_, place) => placeAt(program, place + 1, 0));
    expect(usersLines.join("")).toContain("lighting");
    expect(usersLines.filter((line) => /function \w+\(/.test(line))).toEqual([]);
  });
});

describe("the monitor", () => {
  const stretches = [
    { line: 1, column: 10, from: { file: "a.ts", first: 3, last: 3 } },
    { line: 1, column: 20 },
    { line: 2, column: 0, from: { file: "a.ts", first: 5, last: 6 } },
  ];
  const ESPRUINO =
    "Uncaught Error: x\r\n    at f (.bootcde:1:25)\r\n...code\r\n  ^\r\n    at g (:1:12)\r\ncode\r\n^\r\n    at .bootcde:0:12\r\ncode\r\n^\r\n>";
  const KALUMA = "\x1b[31mError: x\r\n\x1b[0m\x1b[31m  at <anonymous>\r\n\x1b[0m\x1b[31m  at <anonymous>:2\r\n\x1b[0m";
  const UTF8 = Buffer.from("é→💡").toString("latin1");

  it.each([
    [ESPRUINO, false, "Uncaught Error: x\n    at a.ts:3\n"],
    [ESPRUINO, true, "Uncaught Error: x\r\n    at a.ts:3\r\n>"],
    [KALUMA, false, "Error: x\n    at a.ts:5-6\n"],
    [`>\r\x1b[J20\xb0C ${UTF8}\r\n  at home\r\n`, false, "20°C é→💡\n  at home\n"],
    ["    at f (lib:1:12)\r\ncode\r\n", true, "    at f (lib:1:12)\r\ncode\r\n"],
  ])("shows %j the same whether it comes whole or byte by byte", (text, isTerminal, shown) => {
    for (const pieces of [[text], [...text]]) {
      const display = new Display({ code: "", stretches }, isTerminal);
      expect(pieces.map((piece) => display.take(piece)).join("")).toBe(shown);
    }
  });
});

it("finds the line on an ESP32, which gives only an excerpt, and names none that it is unsure of", async () => {
  const source = `export function first(x) {
      console.log("long enough for the start to be cut off", x);
      global.no.such(x);
      console.log("and for the end to be cut off as well, at sixty");
    }
    export const second = (x) => global.other(x);
    export const twin = (x) => global.same(x);
    export const double = (x) => global.same(x);`;
  const program = programOf(await buildSource(source, { board: "espruino-esp32" }), "espruino");
  const at = program.code.indexOf("global.no");
  const calls = [
    `...${program.code.slice(at - 21, at + 39)}...\r\n${" ".repeat(33)}^`,
    `${/global\.other\(\w+\)/.exec(program.code)}\r\n       ^`,
    `${/global\.same\(\w+\)/.exec(program.code)}\r\n       ^`,
    "global.no\r\n       ^",
  ];
  const stack = calls.map((call) => `    at f (:1:8)\r\n${call}\r\n`).join("");
  expect(new Display(program, false).take(stack)).toBe("    at sketch.ts:3\n    at sketch.ts:6\n");
});

describe("check's wiring", () => {
  it.each(["kaluma-pico", "espruino-pico", "espruino-esp32", "espruino-esp32c3", "espruino-esp32s3"])(
    "is openI2C's on %s",
    async (board) => {
      const { code } = await buildSource('import { openI2C } from "is31fl/board"; openI2C();', { board });
      const open = vi.fn();
      runInNewContext(code, {
        pinMode() {},
        digitalRead: () => 1,
        I2C1: { setup: open },
        board: { i2c: (_, pins) => open(pins) },
      });
      const { sda, scl, bus } = wiringOf(board, {}, 400000);
      expect([open.mock.calls[0][0], bus]).toMatchObject([{ sda, scl }, 0]);
    },
  );

  it.each([
    [{ sda: 5, scl: 4 }, /no I2C bus with SDA on GP5/],
    [{ sdb: 4 }, /two wires on GPIO 4/],
  ])("on a Pico cannot be %j", (pins, message) => expect(() => wiringOf("kaluma-pico", pins, 400000)).toThrow(message));
});
