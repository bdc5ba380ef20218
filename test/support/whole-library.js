import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { buildSource } from "../../build/index.js";
import { LIBRARY, libraryEntries } from "../../build/library/paths.js";

const bundles = new Map();

async function build(board, file) {
  const lines = [...libraryEntries().keys()].map((entry) => `export * as $${entry.split("/")[1]} from "${entry}";`);
  writeFileSync(`${file}.${process.pid}`, (await buildSource(lines.join("\n"), { board })).code);
  renameSync(`${file}.${process.pid}`, file);
}

/**
 * The workers share it through a file, in a folder that each build of the library empties. The first of a run's workers
 * to make the run's own folder builds it, and the others wait.
 */
async function load(board) {
  const file = join(LIBRARY, "..", "bundles", `${board}.js`);
  while (!existsSync(file)) {
    const claim = `${file}.run${process.ppid}`;
    if (mkdirSync(claim, { recursive: true }))
      await build(board, file).finally(() => rmSync(claim, { recursive: true, force: true }));
    else await setTimeout(50);
  }
  return readFileSync(file, "utf8");
}

/** A bundle that leaves every entry as a global: `$breath`, `$3237` and so on. */
export function wholeLibrary(board) {
  if (!bundles.has(board)) bundles.set(board, load(board));
  return bundles.get(board);
}
