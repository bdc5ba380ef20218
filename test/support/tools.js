import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";

/** The path of a program. Where it is absent, the test is skipped by name, except in CI, where it fails. */
export function needProgram({ skip }, name) {
  const path = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
  if (!path && process.env.CI) throw new Error(`${name} must be installed in CI`);
  return path ?? skip(`${name} is not installed`);
}

/** A folder that is removed when the test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "is31fl sim "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What sigrok's I2C decoder makes of a VCD file, an annotation to an item. */
export function decodeI2C(sigrok, file, annotations, ...flags) {
  const options = ["-I", "vcd", "-i", file, "-P", "i2c:scl=SCL:sda=SDA", "-A", `i2c=${annotations}`, ...flags];
  const { stdout, stderr, status } = spawnSync(sigrok, options, { encoding: "utf8" });
  if (status !== 0 || stderr) throw new Error(`sigrok-cli failed: ${stderr}`);
  return stdout
    .trim()
    .split("\n")
    .map((line) => line.replace("i2c-1: ", ""))
    .filter((line) => !/^(Read|Write)$/.test(line));
}
