import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join, resolve } from "node:path";
import type { Runtime } from "../../../sim/machine.js";
import type { Board } from "../../boards.js";
import { UserError } from "../../errors.js";
import { NOT_SAVED, SAVED, savingScript } from "./espruino-script.js";

/** A runtime's official upload tool. Both exit with 0 after most failures, so their words are the verdict. */
export interface Tool {
  package: string;
  command: string;
  /** The command's script, within the package. */
  script: string;
  /** The text of the file that it is given. */
  upload(code: string): string;
  arguments(file: string, board: Board): string[];
  listPorts: string;
  saved: RegExp;
  failed: RegExp;
}

export const TOOLS: Record<Runtime, Tool> = {
  kaluma: {
    package: "@kaluma/cli",
    command: "kaluma",
    script: "bin/kaluma.js",
    upload: (code) => code,
    arguments: (file) => ["flash", file],
    listPorts: "kaluma ports",
    saved: /flashed/,
    failed: /port not found/,
  },
  espruino: {
    package: "espruino",
    command: "espruino",
    script: "bin/espruino-cli.js",
    upload: savingScript,
    // --sleep keeps the port open for the board's answer. Without --no-ble, the first port found may be someone's
    // Bluetooth device.
    arguments: (file, board) => [
      file,
      "--no-ble",
      "--sleep",
      "30",
      ...(board.includes("esp32") ? ["-b", "115200"] : []),
    ],
    listPorts: "espruino --list",
    saved: SAVED,
    failed: NOT_SAVED,
  },
};

/** The command line that starts a tool: the project's own copy, or else the one on PATH. No shell is involved. */
export function findTool(tool: Tool): string[] {
  const onPath = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const inProject = createRequire(resolve("package.json")).resolve.paths(tool.package) ?? [];
  // On Windows npm keeps global packages beside their .cmd files, which only a shell could run.
  const script = [...inProject, ...onPath.map((folder) => join(folder, "node_modules"))]
    .map((folder) => join(folder, tool.package, tool.script))
    .find((file) => existsSync(file));
  if (script) return [process.execPath, script];
  const executable = onPath.map((folder) => join(folder, tool.command)).find((file) => existsSync(file));
  if (executable) return [executable];
  throw new UserError(
    `Flashing needs ${tool.package}, which is not installed. Run: npm install --global ${tool.package}`,
  );
}
