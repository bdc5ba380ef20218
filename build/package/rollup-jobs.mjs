// What Rollup builds for the package. make.mjs runs these jobs.

import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { BOARDS } from "../../dist/host/build/boards.js";
import { finish } from "../../dist/host/build/shrink/finish.js";
import { INTERNAL_MARK, PRIVATE_MARK, shortenInternalNames } from "../../dist/host/build/library/internal-names.js";
import { writeCatalogue } from "../../dist/host/build/library/catalogue.js";
import { LIBRARY } from "../../dist/host/build/library/paths.js";
import { repairModule } from "../../dist/host/build/shrink/minify.js";
import { linkPrebuilt } from "../../dist/host/build/library/prebuilt.js";

const RUNTIMES = ["kaluma", "espruino"];

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts") && !/\.(d|clip)\.ts$/.test(file))
    .map((file) => join(folder, file));

/** Each folder with an index is an entry, under the folder's own name. */
const entryFolders = new Map(
  sourcesIn("modules")
    .filter((file) => basename(file) === "index.ts")
    .map((file) => [basename(dirname(file)), dirname(file)]),
);

/** The compiled file behind each prebuilt module. The effects are two, and so are the graphics. */
const prebuiltInputs = new Map([
  // The breakouts open the bus for themselves, which takes a build for one board, and only a build makes clips.
  ...[...entryFolders]
    .filter(([name]) => name !== "breakouts" && name !== "clips")
    .map(([name, folder]) => [name, join(LIBRARY, folder, "index.js")]),
  ["effects", join(LIBRARY, "modules/effects/by-time.js")],
  ["places", join(LIBRARY, "modules/effects/by-place.js")],
  ["graphics", join(LIBRARY, "modules/graphics/native.js")],
  ["fonts", join(LIBRARY, "modules/graphics/own-fonts.js")],
]);

function onLog(level, log, report) {
  // A file of types or constant enums alone compiles to nothing.
  if (log.code !== "EMPTY_BUNDLE") report(level === "warn" ? "error" : level, log);
}

/** Rollup leaves an import with no names for each file that it looked through, and other bundlers warn of those. */
const dropBareImports = { name: "drop-bare-imports", renderChunk: (code) => code.replace(/^import '.*';\n/gm, "") };

/** The package's entries: ES5 in ES modules, a file for each source file, with declarations. */
export async function library() {
  // Node takes far longer to import the compiler than to require it.
  const typescript = createRequire(import.meta.url)("@rollup/plugin-typescript");
  const { PrivateNames } = await import("../../dist/host/build/library/private-names.js");
  const [internalNames, privateNames] = [new Map(), new PrivateNames()];
  const markOf = (short) =>
    internalNames.has(short) ? (privateNames.has(internalNames.get(short)) ? PRIVATE_MARK : INTERNAL_MARK) : undefined;
  const transformers = { before: [privateNames.transformer] };
  const plugins = [
    typescript({ tsconfig: "tsconfig.board.json", noEmitOnError: true, noCheck: true, sourceMap: false, transformers }),
    dropBareImports,
    { name: "repair", renderChunk: repairModule },
    shortenInternalNames(internalNames),
    writeCatalogue(markOf),
  ];
  const output = { dir: "dist/lib", preserveModules: true, preserveModulesRoot: "." };
  return [{ input: [...sourcesIn("modules"), ...sourcesIn("boards")], plugins, treeshake: false, output, onLog }];
}

/** Each entry as a module for each runtime's `require`. */
export function prebuiltModules() {
  return RUNTIMES.flatMap((runtime) => {
    const engine = runtime === "espruino" ? "breath" : "./breath.js";
    const linkers = linkPrebuilt(runtime, [...prebuiltInputs.values()], engine);
    return [...prebuiltInputs].map(([name, input]) => ({
      input,
      plugins: [linkers.get(input), finish(runtime, { globals: ["exports"], modules: [engine] })],
      makeAbsoluteExternalsRelative: false,
      output: { file: `dist/${runtime}/${/^\d/.test(name) ? `IS31FL${name.toUpperCase()}` : name}.js` },
      onLog,
    }));
  });
}

/** Each example, ready to flash to each board. */
export async function examples() {
  const { is31fl } = await import("../../dist/host/build/plugin.js");
  return sourcesIn("examples").flatMap((input) =>
    BOARDS.map((board) => ({
      input,
      plugins: [is31fl({ board })],
      output: { file: `dist/examples/${board}/${basename(input, ".ts")}.js` },
      onLog,
    })),
  );
}
