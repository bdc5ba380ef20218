import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { BOARDS } from "../../build/boards.js";
import { buildSource } from "../../build/index.js";
import { traitsOf } from "../../build/library/flags.js";
import { LIBRARY } from "../../build/library/paths.js";
import { memoryWarning } from "../../build/memory.js";
import { FOUR_PANELS, sourceOf } from "../support/board-sketches.js";
import { CLI, project, sketchFor, start } from "../support/command.js";
import { ROOT } from "../support/projects.js";
import { ALL_CHIPS } from "../support/rig.js";

const codeOf = (bytes) => "f(x);".repeat(bytes / 5);

/** These are too long for a C3's REPL. */
const LONG_EXAMPLES = ["keypad.js", "layers.js", "modes.js"];

it.each(BOARDS)("the code of every example fits %s, though the longest must be flashed on a C3", (board) => {
  const folder = join(ROOT, "dist/examples", board);
  const warnings = readdirSync(folder).map((name) => [
    name,
    memoryWarning(readFileSync(join(folder, name), "utf8"), board),
  ]);
  const toFlash = board === "espruino-esp32c3" ? LONG_EXAMPLES : [];
  expect(warnings.filter(([, warning]) => warning)).toEqual(
    toFlash.map((name) => [name, expect.stringMatching(/^sent to the REPL.*it should fit/)]),
  );
});

it.each([
  ["long code", "espruino-esp32c3", codeOf(25_000), /^sent to the REPL.* 5,250 blocks.*4,021.*should fit/],
  ["longer code", "espruino-esp32c3", codeOf(60_000), /^the sketch needs about 7,200 blocks/],
  ["a long array", "espruino-esp32c3", `f([${Array(4000).fill(1)}])`, /^the sketch needs about 4,960 blocks/],
  ["a large buffer", "espruino-pico", "f(new Uint16Array(1e5))", /14,288 blocks/],
  ["a large buffer", "kaluma-pico", "f(new Float32Array(50000))", /200,031 bytes/],
  [
    "a large buffer beside one of unknown length",
    "kaluma-pico",
    "f(new Uint8Array(2e5),new Uint8Array(e))",
    /200,048 bytes/,
  ],
  ["long code", "kaluma-pico", codeOf(145_000), /174,000 bytes/],
  ["a huge file", "espruino-pico", codeOf(300_000), /can store 262,144/],
])("warns of %s for %s", (_, board, code, warning) => expect(memoryWarning(code, board)).toMatch(warning));

it.each([
  ["espruino-pico", codeOf(25_000)],
  ["kaluma-pico", codeOf(125_000)],
  ["kaluma-pico", "function seldom(){return new Float32Array(50000)}"],
])("does not warn of what fits %s", (board, code) => expect(memoryWarning(code, board)).toBeUndefined());

const censusOf = async (body) => {
  const source = `import { matrix } from "is31fl/layout"; ${sourceOf(`const i2c = openI2C(); ${body}`)}`;
  return (await buildSource(source, { board: "kaluma-pico" })).census;
};

it.each([
  ["one call", "connect3733(i2c);", 1],
  ["a map", "[80, 81, 82].map((address) => connect3733(i2c, { address }));", 3],
  ["a loop", "const CHIPS = 5; for (let i = 1; i <= CHIPS; i++) connect3733(i2c, { address: 80 + i });", 5],
  ["a loop over an array", "const all = [80, 81]; for (const address of all) connect3733(i2c, { address });", 2],
  ["a function", "function open(address) { return connect3733(i2c, { address }); } open(80); [81, 82].map(open);", 3],
])("counts the chips of %s", async (_, body, chips) => {
  expect((await censusOf(body)).chips).toEqual([chips, chips * 192]);
});

it("counts layouts, and of the animations that come later only one", async () => {
  const body = `const wall = matrix([48, 49].map((address) => adafruit13x9(i2c, { address })));
    setInterval(() => rainbow(wall), 900); setInterval(() => twinkle(tint(wall, 255)), 700);`;
  expect(await censusOf(body)).toEqual({ chips: [2, 702], layouts: [3, 1404], layers: [0, 0], animations: [1, 702] });
});

it("counts layers, and no cross-fade among them", async () => {
  const body = "const leds = connect3733(i2c); layer(leds); layer(leds); crossFade(leds, (on) => twinkle(on), 9);";
  expect((await censusOf(body)).layers).toEqual([2, 384]);
});

it.each(ALL_CHIPS)("knows the channels of the $name", ({ model, count }) => {
  expect(traitsOf(join(LIBRARY, "modules/chips", model, "index.js"), "connect").channels).toBe(count);
});

it("warns of four 13x9 panels on a C3, and not on a Pico", async () => {
  const source = `import { matrix } from "is31fl/layout"; ${sourceOf(FOUR_PANELS)}`;
  const { code, census } = await buildSource(source, { board: "espruino-pico" });
  expect(memoryWarning(code, "espruino-pico", census)).toBeUndefined();
  expect(memoryWarning(code, "espruino-esp32c3", census)).toMatch(/4,021\. Its chips, layouts and animations take/);
});

it("is31fl build prints the warning, and still writes the file", async () => {
  const folder = project({ "sketch.ts": sketchFor("3237", "leds.write(new Uint8Array(90000).subarray(0, 9));") });
  const { status, stdout, stderr } = await start(folder, process.execPath, [
    CLI,
    "build",
    "sketch.ts",
    "--board",
    "espruino-esp32c3",
  ]).finished;
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.stringContaining("bytes for"),
    expect.stringMatching(/^warning: .*blocks/),
  ]);
});
