import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { CLI, command, project, rawSketch, sim, sketchFor, start, startSim } from "../../support/command.js";
import { decodeI2C, needProgram } from "../../support/tools.js";

/** Has a fifth of each time limit do, so that a test of an endless loop need not sit through it all. */
function shortenTimeLimits() {
  const run = Script.prototype.runInContext;
  const spy = vi.spyOn(Script.prototype, "runInContext").mockImplementation(function (context, options) {
    return run.call(this, context, options?.timeout ? { ...options, timeout: options.timeout / 5 } : options);
  });
  onTestFinished(() => spy.mockRestore());
}

const ONE_LIT = "leds.set(1, 255); leds.show();";

describe("without a terminal", () => {
  it.each(["kaluma-pico", "espruino-esp32"])("prints five frames and the sketch's output on %s", async (board) => {
    const body = `let next = 0;
      setInterval(() => { leds.set(next++, 255); leds.show(); }, 190);
      setTimeout(() => console.log("hello"), 300);`;
    const { stdout, stderr, status } = await sim(
      sketchFor("3238", body, "{ address: 0x36 }"),
      "--instant",
      "--seconds",
      "1",
      "--board",
      board,
    );
    expect([status, stderr]).toEqual([0, ""]);
    const frames = stdout.trim().split("\n\n");
    expect(frames.map((frame) => frame.split("@").length - 1)).toEqual([1, 2, 3, 4, 5]);
    expect(frames[1]).toMatch(/^hello\nIS31FL3238 0x36\n@ @( \.){16}\n0\.40 s +44\.5 mA +bus 0\.\d% of 400 kHz$/);
  });

  it("finds the chips of a sketch that uses no driver by their addresses", async () => {
    const { stdout } = await sim(rawSketch("send(0x3d, 0, 1); send(0x34, 0, 1); send(0x5f, 0xf0, 0);"));
    expect(stdout).toMatch(/IS31FL3237 0x34 +IS31FL3235A 0x3D\n[^]*IS31FL3736 0x5F \(shut down\)/);
  });

  it("wires the pins that it is told of", async () => {
    const body = `${ONE_LIT} declare const pinMode: any, digitalWrite: any, OUTPUT: any;
      setTimeout(() => { pinMode(6, OUTPUT); digitalWrite(6, 1); }, 2000);`;
    const { stdout } = await sim(sketchFor("3235a", body), "--pins", "sdb=6");
    expect(stdout.match(/0x3C.*/g)).toEqual([...Array(3).fill("0x3C (shut down)"), "0x3C", "0x3C"]);
  });
});

describe("the current", () => {
  const notesOf = async (body) => {
    const imports = `import { connect, limitPower } from "is31fl/3741"; import { openI2C } from "is31fl/board";
      import { adafruit13x9 } from "is31fl/breakouts";`;
    const { stdout, status } = await sim(`${imports} ${body} it.show();`, "--instant", "--seconds", "0.3");
    expect(status).toBe(0);
    return stdout.match(/^note: .*/gm) ?? [];
  };

  it("is that of a named board's resistor, and is told of once when it is too much for USB", async () => {
    expect(await notesOf("const it = adafruit13x9(); limitPower(it, 400, 10000); it.fill(0xffffff);")).toEqual([
      expect.stringContaining("0x30 has a resistor of 2200 ohms, but the sketch works out its current from 10000"),
      expect.stringMatching(/draw 180\d mA with the current set by 2200 ohms, .* Call limitPower/),
    ]);
  });

  it("is that of the sketch's resistor on a bare chip", async () => {
    expect(await notesOf("const it = connect(openI2C()); limitPower(it, 490, 20000); it.fill(255);")).toEqual([]);
  });
});

it.runIf(process.platform === "linux")("plays in place, in colour, in a terminal", async (context) => {
  const folder = project({ "sketch.ts": sketchFor("3237", ONE_LIT) });
  const line = `"${process.execPath}" "${CLI}" sim sketch.ts --instant --seconds 0.3`;
  const env = { TERM: "xterm", FORCE_COLOR: "3", NO_COLOR: undefined };
  const { stdout, status } = await start(folder, needProgram(context, "script"), ["-qec", line, "/dev/null"], env)
    .finished;
  expect(status).toBe(0);
  expect(stdout).toContain("\x1b[38;2;254;177;62m●");
  expect(stdout).toContain("\x1b[5A");
  expect(stdout).toContain("0.30 s");
  expect(stdout.endsWith("\x1b[?25h")).toBe(true);
});

describe("notes", () => {
  const notesOf = ({ stdout }) => stdout.match(/^note: .*/gm) ?? [];

  it("name the line that a board cannot keep up with, and the frame rate to expect", async () => {
    const body = `setInterval(() => {
      leds.fill(0);
      for (let i = 0; i < 96; i++) leds.set(i, 99 + 99 * Math.sin(i + Math.random()));
      leds.show();
    }, 100);`;
    const slow = await sim(sketchFor("3736", body), "--board", "espruino-pico");
    const quick = await sim(sketchFor("3736", body), "--board", "kaluma-pico");
    expect(notesOf(slow)).toEqual([
      expect.stringMatching(/expect about [2-6]\.\d frames a second\. 9\d% .* sketch\.ts:6\.$/),
    ]);
    expect(notesOf(quick)).toEqual([]);
    expect(quick.stdout).toMatch(/about (9\.\d|10|11) frames\/s\s*$/);
  });

  it.each([
    ["leds.show(); leds.fill(255);", ["IS31FL3736 at 0x50"]],
    ['import { graphics } from "is31fl/graphics"; graphics(leds).drawLine(0, 0, 3, 3);', ["The graphics context"]],
    ["setInterval(() => { leds.show(); leds.fill(Math.random() * 255); }, 300);", []],
  ])("say what is drawn on and never shown in %s", async (body, names) => {
    const notes = notesOf(await sim(sketchFor("3736", body)));
    expect(notes).toEqual(names.map((name) => expect.stringContaining(`${name} has been drawn on`)));
  });

  it("name an interval that starts with a burst, and its cure", async () => {
    const body = 'setInterval(() => console.log("step"), 150); delay(500);';
    const cured = 'setTimeout(() => setInterval(() => console.log("step"), 150), 0); delay(500);';
    const slow = 'import { breathe, setFrameRate } from "is31fl/breath"; setFrameRate(5); breathe(leds);';
    expect(
      notesOf(await sim(sketchFor("3238", `${slow}\n${body}\n${cured}`), "--instant", "--seconds", "0.2")),
    ).toEqual([expect.stringMatching(/^note: sketch\.ts:5:1: .* first 6 calls come in a burst.*setTimeout/)]);
  });

  it("tell once of a device that is not known, which then answers", async () => {
    const run = await sim(rawSketch("send(0x23, 4, 77); send(0x23, 4); console.log(i2c.read(1, 0x23)[0]);"));
    expect([notesOf(run), run.status]).toEqual([[expect.stringContaining("device at 0x23")], 0]);
    expect(run.stdout).toMatch(/^77$/m);
  });
});

it.each([
  ["\nSPI1.setup({});", /^error: sketch\.ts:2:\d+: The simulator does not have SPI1,/],
  [
    '\n\nrequire("BME280").connect();',
    /^warning: sketch\.ts:3:9: .*\nerror: sketch\.ts:3:9: The simulator does not have the module BME280/,
  ],
])("does not blame the sketch for what the simulator lacks in %j", async (sketch, message) => {
  expect((await sim(sketch, "--board", "espruino-pico")).stderr).toMatch(message);
});

it("starts an Espruino sketch as a flashed one starts", async () => {
  const { stdout } = await sim('function onInit() { console.log("started"); }', "--board", "espruino-pico");
  expect(stdout).toMatch(/^started\n/);
});

it.runIf(process.platform === "linux")(
  "takes keys in a terminal, for a button, a knob and a function",
  async (context) => {
    const folder = project({
      "sketch.js": `board.button(15).on("click", () => console.log("knob", analogRead(26).toFixed(2))); analogRead(26);
      export const twice = (x) => 2 * x;`,
    });
    const line = `"${process.execPath}" "${CLI}" sim sketch.js`;
    const terminal = start(folder, needProgram(context, "script"), ["-qec", line, "/dev/null"], { TERM: "xterm" });
    await terminal.waitFor(/\[1\] pin 15 +\[←→\] pin 26: 0\.00 +\[:\] twice/);
    terminal.type("\x1b[C\x1b[C1:thrice\r:twice(21)\r");
    for (const line of ["knob 0.10", 'exports no function "thrice"', "twice returned 42"]) await terminal.waitFor(line);
    terminal.type("\x03");
    expect((await terminal.finished).status).toBe(0);
  },
);

describe.each(["kaluma-pico", "espruino-pico"])("on %s", (board) => {
  it("names the sketch's line when the one call of a function throws at the top level", async () => {
    const body = 'import { breathe } from "is31fl/breath";\nbreathe(leds, { period: -1 });';
    const { stderr } = await sim(sketchFor("3237", body), "--board", board);
    expect(stderr).toMatch(/^error: sketch\.ts:5:1: Uncaught Error: .*period must be/);
  });

  it("names the sketch's line when a driver throws in a timer", async () => {
    const body = "for (let i = 0; i < 3; i++) leds.set(i, 9);\nsetTimeout(() => {\n  leds.set(99, 1);\n}, 700);";
    const { stderr, status } = await sim(sketchFor("3237", body), "--board", board);
    expect(stderr).toMatch(/^error: sketch\.ts:6:\d+: Uncaught Error: .*3237.*\n$/);
    expect(status).toBe(1);
  });

  it("names the loop that never ends, not those around it or inside it", async () => {
    shortenTimeLimits();
    const body = `for (let round = 0; round < 5; round++) {
      while (round === 2) {
        for (let i = 0; i < 5000; i++) leds.set(0, i & 255);
      }
    }`;
    const { stderr, status } = await sim(sketchFor("3237", body), "--board", board);
    expect(stderr).toMatch(/^error: sketch\.ts:5:\d+: The program never yields.*\n$/);
    expect(status).toBe(1);
  });
});

describe("a callback that the library calls", () => {
  const IMPORTS = 'import { animate, sequence } from "is31fl/effects"; import { fade } from "is31fl/breath";\n';
  const run = (body, board = "kaluma-pico") =>
    sim(sketchFor("3237", IMPORTS + body), "--board", board, "--seconds", "0.3");

  it.each([
    ["kaluma-pico", "const rows = [[1]];\nanimate(leds, (t, i) => rows[i][0], { perChannel: true });", 6, "TypeError"],
    [
      "espruino-pico",
      "const twice = (x) => 2 * x; global.twice = twice;\nanimate(leds, (t) => {\nprint(t);\nreturn global.twice(t) * NaN;\n});",
      8,
      "not NaN",
    ],
    ["kaluma-pico", "\nanimate(leds, ((t) => {\nprint(t);\n}) as any);", 6, "not undefined"],
    ["espruino-pico", 'fade(leds, 9, 50, { onDone() {\nthrow "plain";\n} });', 6, "plain"],
    ["kaluma-pico", "sequence([50, () => {\nleds.set(99, 1);\n}]);", 6, "channel must be"],
  ])("ends the run at its line on %s: %j", async (board, body, line, cause) => {
    const { stderr, status } = await run(body, board);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(`^error: sketch\\.ts:${line}:\\d+: Uncaught .*${cause}`),
    ]);
  });

  it("may throw to the sketch's own onError", async () => {
    const { stdout, status } = await run('animate(leds, () => NaN, { onError: () => console.log("handled") });');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^handled$/m)]);
  });
});

it("reports an endless loop that does nothing at all", async () => {
  shortenTimeLimits();
  const { stderr, status } = await sim("\nwhile (true) {}");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: sketch\.ts:2:\d+: The program never yields/)]);
});

it("reports a forbidden write even if the sketch catches everything", async () => {
  const { stderr, status } = await sim(rawSketch("try { send(0x3c, 0x21, 0); } catch { console.log('caught'); }"));
  expect(stderr).toMatch(/^error: sketch\.ts: The datasheet forbids this\. IS31FL3235A at 0x3C: write of 00h to 21h/);
  expect(status).toBe(1);
});

it("asks which chip is meant when a sketch has both a 3237 and a 3238", async () => {
  const sketch = sketchFor("3237", 'import * as other from "is31fl/3238"; other.connect(openI2C(), { address: 0x35 });')
    .replaceAll("openI2C()", "i2c")
    .replace("const leds", "const i2c = openI2C(); const leds");
  expect((await sim(sketch)).stderr).toContain("Say which, such as --chip 3237@0x34.");
  expect((await sim(sketch, "--chip", "3237,3238@0x35")).stdout).toMatch(/IS31FL3237 0x34 +IS31FL3238 0x35/);
});

describe("--vcd", () => {
  it("writes a trace that sigrok decodes, from --skip on, even if the sketch then throws", async (context) => {
    const body = "send(0x34, 0x6e, 1); setTimeout(() => { send(0x34, 0x6e, 2); throw new Error('late'); }, 1100);";
    const folder = project({ "sketch.ts": rawSketch(body) });
    const { status } = await command(folder, "sim", "sketch.ts", "--vcd", "traces/bus.vcd", "--skip", "1");
    expect(status).toBe(1);
    const decoded = decodeI2C(
      needProgram(context, "sigrok-cli"),
      join(folder, "traces/bus.vcd"),
      "address-write:data-write",
    );
    expect(decoded).toEqual(["Address write: 34", "Data write: 6E", "Data write: 02"]);
  });

  it("overwrites neither the sketch nor, when the build fails, anything else", async () => {
    const folder = project({ "sketch.ts": "console.log(1);", "broken.ts": "let = ;" });
    expect((await command(folder, "sim", "sketch.ts", "--vcd", "sketch.ts")).stderr).toContain("another name");
    expect(readFileSync(join(folder, "sketch.ts"), "utf8")).toBe("console.log(1);");
    expect((await command(folder, "sim", "broken.ts", "--vcd", "bus.vcd")).stderr).toContain("broken.ts:1:");
    expect(existsSync(join(folder, "bus.vcd"))).toBe(false);
  });
});

it("--watch follows a formula, and names the line of an error in it", async () => {
  const formula = (width) =>
    `import { bake } from "is31fl/clips";\nexport default bake({ width: ${width}, height: 1 }, () => 9);`;
  const folder = project({
    "sketch.ts": 'import clip from "./a.clip.ts"; console.log("width " + clip.width);',
    "a.clip.ts": formula(3),
  });
  const watching = startSim(folder, "sketch.ts", "--watch");
  await watching.waitFor("width 3");
  writeFileSync(join(folder, "a.clip.ts"), formula(0));
  await watching.waitFor("error: a.clip.ts:2:");
  writeFileSync(join(folder, "a.clip.ts"), formula(5));
  await watching.waitFor("width 5");
  expect((await watching.interrupt()).status).toBe(0);
});

it("--watch follows every file of the sketch, through an error and a save by renaming", async () => {
  const folder = project({
    "sketch.ts": 'import { word } from "./word"; console.log(word);',
    "word.ts": 'export const word = "first";',
  });
  const watching = startSim(folder, "sketch.ts", "--watch");
  await watching.waitFor("first");
  writeFileSync(join(folder, "word.ts"), "\nexport const word = ;");
  await watching.waitFor("error: word.ts:2:");
  writeFileSync(join(folder, "word.new"), 'export const word = "second";');
  renameSync(join(folder, "word.new"), join(folder, "word.ts"));
  await watching.waitFor("second");
  expect((await watching.interrupt()).status).toBe(0);
});
