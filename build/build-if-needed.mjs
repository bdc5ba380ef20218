// Compiles the command and the library, which is all that `npm start` needs, unless their sources are as they were.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FOLDERS = ["boards", "build", "modules", "sim"];
const FILES = ["package-lock.json", "rollup.config.mjs", "tsconfig.board.json", "tsconfig.host.json"];
/** Every build of the library removes this with the rest of its folder. */
const STAMP = "dist/lib/.sources";

const inFolders = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
);
const hash = createHash("sha256");
for (const file of [...FILES, ...inFolders.sort()])
  if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
const sources = hash.digest("hex");

if (!existsSync("node_modules") || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== sources) {
  const build = "npm run --silent build:host && npx rollup --config --silent --configUnbundled";
  process.exitCode = spawnSync(build, { shell: true, stdio: "inherit" }).status ?? 1;
  if (!process.exitCode) writeFileSync(STAMP, sources);
}
