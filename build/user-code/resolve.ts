import { existsSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { CustomPluginOptions, Plugin } from "rollup";
import { type Board, RUNTIME_NAMES, runtimeOf } from "../boards.js";
import { isLeftToBoard, onlyOn, platformOf } from "../checks/platforms.js";
import { UserError, suggest } from "../errors.js";
import { PACKAGE_ROOT, libraryEntries, specialise } from "../library/paths.js";
import { placeOfImport } from "./import-place.js";
import { HELPERS_ID } from "./source-file.js";

/** The compiled build/helpers. */
export const HELPERS = join(PACKAGE_ROOT, "dist", "host", "build", "helpers");

/** The compiler's own helpers, which are ES5 already. */
export const TSLIB = createRequire(import.meta.url).resolve("tslib/tslib.es6.mjs");

const RUNTIME_MODULE = "\0is31fl-runtime:";

/** Starts the id of a module that is left to the board. */
const STORED_MODULE = "\0is31fl-stored:";

/** Starts the id of a module that passes on all of an entry, for a `require`. */
export const WHOLE_ENTRY = "\0is31fl-whole:";

/** The CommonJS plugin loads what is required before it has read the sketch, so it gets a module that needs no survey. */
function idOfEntry(entry: string, board: Board, custom: CustomPluginOptions | undefined): string {
  return (custom?.["node-resolve"]?.isRequire ? WHOLE_ENTRY : "") + specialise(entry, runtimeOf(board), board);
}

/** Espruino's tools look in a folder called `modules`: beside the sketch, or the one that a module is in itself. */
function inModulesFolder(name: string, importer: string): string | null {
  const folders = [join(dirname(importer), "modules"), join(dirname(importer), "..", "modules"), resolve("modules")];
  const files = folders.flatMap((folder) => [".js", ".min.js"].map((extension) => join(folder, name + extension)));
  return files.find((file) => existsSync(file)) ?? null;
}

/** The entry that one of our prebuilt modules is made from, by the name that it has in Storage. */
function entryOfPrebuilt(name: string): string | undefined {
  if (name === "fonts") return libraryEntries().get("is31fl/graphics");
  if (name === "places") return libraryEntries().get("is31fl/effects");
  return name === "board"
    ? undefined
    : libraryEntries().get(`is31fl/${name.replace(/^IS31FL(?=\d)/, "").toLowerCase()}`);
}

/** The TypeScript file that the name of a missing JavaScript file stands for, if there is one. */
export function typedTwin(file: string): string | null {
  const typed = file.replace(/js$/, "ts");
  return !existsSync(file) && existsSync(typed) ? typed : null;
}

/** Resolves this package's entries, the helpers, the runtime's own modules, and `./file.js` where only `./file.ts` is. */
export function resolveImports(board: Board): Plugin {
  return {
    name: "is31fl:imports",
    resolveId(source, importer, { custom }) {
      if (source === HELPERS_ID) {
        return importer?.startsWith(HELPERS) ? { id: TSLIB, moduleSideEffects: false } : join(HELPERS, "index.js");
      }
      if (platformOf(board).modules.includes(source)) return RUNTIME_MODULE + source;
      const entry = source.startsWith("is31fl/") && libraryEntries().get(source);
      if (entry) return idOfEntry(entry, board, custom);
      if (/^is31fl(\/|$)/.test(source) || (isBuiltin(source) && source.startsWith("node:")))
        throw missingImport(source, importer, board);
      if (importer && runtimeOf(board) === "espruino" && /^[\w-][\w.-]*$/.test(source))
        return inModulesFolder(source, importer);
      if (!importer || !source.startsWith(".")) return null;
      return typedTwin(resolve(dirname(importer), source));
    },
    load(id) {
      if (id.startsWith(WHOLE_ENTRY)) return `export * from ${JSON.stringify(id.slice(WHOLE_ENTRY.length))};`;
      // Loading such a module may be all that it is wanted for.
      if (id.startsWith(STORED_MODULE)) {
        return {
          code: `export default require(${JSON.stringify(id.slice(STORED_MODULE.length))});`,
          syntheticNamedExports: true,
        };
      }
      if (!id.startsWith(RUNTIME_MODULE)) return null;
      const name = JSON.stringify(id.slice(RUNTIME_MODULE.length));
      return { code: `export default /* @__PURE__ */ require(${name});`, syntheticNamedExports: true };
    },
  };
}

/** Goes after every other resolver. It leaves to Espruino what that may find, or explains why none found the import. */
export function refuseMissingImports(board: Board): Plugin {
  return {
    name: "is31fl:missing-imports",
    resolveId: {
      order: "post",
      handler(source, importer, { custom }) {
        // The Node resolver asks again about what it has found, to give other plugins a say.
        if (!importer || source.startsWith("\0") || custom?.["node-resolve"]?.resolved) return null;
        const prebuilt = runtimeOf(board) === "espruino" && entryOfPrebuilt(source);
        if (prebuilt) return idOfEntry(prebuilt, board, custom);
        // npm's names have no capitals, and most of Espruino's do.
        const isStock = custom?.["node-resolve"]?.isRequire || /[A-Z]/.test(source);
        if (isStock && isLeftToBoard(source, platformOf(board))) return STORED_MODULE + source;
        throw missingImport(source, importer, board);
      },
    },
  };
}

function explain(source: string, board: Board): string {
  if (/^is31fl(\/|$)/.test(source)) {
    const entries = [...libraryEntries().keys()];
    return `A sketch cannot import "${source}".${suggest(source, entries)} It can import ${entries.join(", ")}.`;
  }
  if (/^[./]/.test(source))
    return `There is no file "${source}". Check the path, which starts from this file's folder.`;
  const { modules } = platformOf(board);
  const runtime = RUNTIME_NAMES[runtimeOf(board)];
  const offer = `${runtime}'s modules on ${board} are ${modules.join(", ")}.`;
  const elsewhere = onlyOn("modules", source);
  if (elsewhere) return `${board} has no module "${source}".${elsewhere}${suggest(source, modules)} ${offer}`;
  if (isBuiltin(source)) return `"${source}" is part of Node, not of the board. ${offer}`;
  const [entry] = [...libraryEntries()].find(([, file]) => file === entryOfPrebuilt(source)) ?? [];
  if (entry) return `"${source}" is the name of a prebuilt module for Espruino. Import "${entry}".`;
  const install = /^[^/]*[A-Z]/.test(source)
    ? " If it is one of Espruino's stock modules, it needs an Espruino board."
    : ` If it is on npm, run "npm install ${source}".`;
  const hint = suggest(source, [...modules, ...libraryEntries().keys()]) || install;
  return `"${source}" is neither an installed package nor part of ${runtime}.${hint} ${offer}`;
}

function missingImport(source: string, importer: string | undefined, board: Board): UserError {
  const place = importer ? (placeOfImport(source, [importer]) ?? { file: importer }) : undefined;
  return new UserError(explain(source, board), place);
}
