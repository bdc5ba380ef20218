import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { BOARDS } from "../../build/boards.js";
import { memoryWarning } from "../../build/memory.js";
import { CLI, project, sketchFor, start } from "../support/command.js";
import { ROOT } from "../support/projects.js";

const codeOf = (bytes) => "f(x);".repeat(bytes / 5);

it.each(BOARDS)("no example draws a warning for %s", (board) => {
  const folder = join(ROOT, "dist/examples", board);
  const warnings = readdirSync(folder).map((name) => memoryWarning(readFileSync(join(folder, name), "utf8"), board));
  expect(new Set(warnings)).toEqual(new Set([undefined]));
});

it.each([
  ["long code", "espruino-esp32c3", codeOf(25_000), /^sent to the REPL.* 5,250 blocks.*4,021.*should fit/],
  ["longer code", "espruino-esp32c3", codeOf(60_000), /^the sketch needs about 7,200 blocks/],
  ["a long array", "espruino-esp32c3", `f([${Array(4000).fill(1)}])`, /^the sketch needs about 4,960 blocks/],
  ["a large buffer", "espruino-pico", "f(new Uint16Array(1e5))", /14,288 blocks/],
  ["a large buffer", "kaluma-pico", "f(new Float32Array(50000))", /200,031 bytes/],
  ["long code", "kaluma-pico", codeOf(145_000), /174,000 bytes/],
  ["a huge file", "espruino-pico", codeOf(300_000), /can store 262,144/],
])("warns of %s for %s", (_, board, code, warning) => expect(memoryWarning(code, board)).toMatch(warning));

it.each([
  ["espruino-pico", codeOf(25_000)],
  ["kaluma-pico", codeOf(125_000)],
  ["kaluma-pico", "function seldom(){return new Float32Array(50000)}"],
])("does not warn of what fits %s", (board, code) => expect(memoryWarning(code, board)).toBeUndefined());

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
