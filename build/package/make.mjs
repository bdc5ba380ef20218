// node build/package/make.mjs STAGE: brings dist/ up to date as far as that stage. One whose sources are as they were is
// skipped, so the checks, and npm's repeated `prepare`, share one build. It checks no types: `npm run typecheck` does.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import "./install.mjs";
import { SHORT_RUN_FLAGS } from "./short-run.mjs";

SHORT_RUN_FLAGS.forEach((flag) => setFlagsFromString(flag));

const compileHost = async () => (await import("./host.mjs")).compileHost();

/** Runs one list of Rollup's jobs. Those need the compiled host code. */
const bundle = (list) => async () => {
  const { rollup } = await import("rollup");
  for (const job of await (await import("./rollup-jobs.mjs"))[list]()) await (await rollup(job)).write(job.output);
};

/** Each stage also depends on those before it. The tests keep what they make of the library in dist/bundles. */
const STAGES = {
  host: { from: ["package.json", "tsconfig.host.json", "build", "sim"], to: ["host"], make: compileHost },
  library: { from: ["tsconfig.board.json", "boards", "modules"], to: ["lib", "bundles"], make: bundle("library") },
  package: { from: [], to: ["kaluma", "espruino"], make: bundle("prebuiltModules") },
  examples: { from: ["examples"], to: ["examples"], make: bundle("examples") },
};

const filesIn = (path) =>
  statSync(path).isFile()
    ? [path]
    : readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)));

const last = process.argv[2];
if (!Object.hasOwn(STAGES, last)) throw new Error(`Name a stage: ${Object.keys(STAGES).join(", ")}.`);
const hash = createHash("sha256");
for (const [name, { from, to, make }] of Object.entries(STAGES)) {
  for (const file of from.flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const [stamp, sources] = [join("dist", "stamps", name), hash.copy().digest("hex")];
  const folders = to.map((folder) => join("dist", folder));
  if (![stamp, folders[0]].every(existsSync) || readFileSync(stamp, "utf8") !== sources) {
    for (const path of [stamp, ...folders]) rmSync(path, { recursive: true, force: true });
    await make();
    mkdirSync(join("dist", "stamps"), { recursive: true });
    writeFileSync(stamp, sources);
  }
  if (name === last) break;
}
