import { isAbsolute, sep } from "node:path";
import commonjsModule from "@rollup/plugin-commonjs";
import jsonModule from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import type { Plugin } from "rollup";
import { type Board, parseBoard, runtimeOf } from "./boards.js";
import { platformOf } from "./checks/platforms.js";
import { clips } from "./clips/plugin.js";
import { finish } from "./shrink/finish.js";
import { linkLibrary } from "./library/link.js";
import { LIBRARY, isLibraryFile } from "./library/paths.js";
import { checkJson } from "./user-code/json.js";
import { withinLimits } from "./user-code/limits.js";
import { readSource } from "./user-code/read-source.js";
import { narrowRequires } from "./user-code/requires.js";
import { HELPERS, TSLIB, WHOLE_ENTRY, refuseMissingImports, resolveImports } from "./user-code/resolve.js";
import { compileHelper, transpile } from "./user-code/transpile.js";

// Their declarations describe the CommonJS builds, whose default export sits one level deeper.
const commonjs = commonjsModule as unknown as typeof commonjsModule.default;
const json = jsonModule as unknown as typeof jsonModule.default;

const TYPESCRIPT = /\.[cm]?ts$/i;
const JAVASCRIPT = /\.[cm]?js$/i;
const EXTENSIONS = [".ts", ".mts", ".js", ".mjs", ".cjs", ".json"];

/** The CommonJS plugin sees every path with forward slashes. */
const IN_LIBRARY = new RegExp(`^${LIBRARY.replaceAll(sep, "/").replace(/[^\w/]/g, "\\$&")}/`);

/** Rollup only warns of these, and the board would then fail on them. */
const FATAL_WARNINGS = ["MISSING_EXPORT", "CANNOT_CALL_NAMESPACE"];

/** What to build for. */
export interface BuildOptions {
  /** The board, which decides the runtime and the default pins. */
  board: Board;
  /** @internal Has the library tell `is31fl sim` of its layouts. */
  preview?: boolean;
}

/** Whether a module is a file of the user's or of an npm package, and not ours or a plugin's. */
export function isUserFile(id: string): boolean {
  return isAbsolute(id) && !isLibraryFile(id) && !id.startsWith(HELPERS) && id !== TSLIB;
}

/** The Rollup plugin that turns a sketch into one minified ES5 script for a board, or fails with the reason. */
export function is31fl(options: BuildOptions): Plugin[] {
  const board = parseBoard(options?.board);
  const compile = (name: string, extension: RegExp): Plugin => ({
    name,
    transform: (code, id) => (extension.test(id) && isUserFile(id) ? transpile(code, id, runtimeOf(board)) : null),
  });
  const read: Plugin = {
    name: "is31fl:read",
    onLog(_level, log) {
      if (FATAL_WARNINGS.includes(log.code!)) this.error(log);
    },
    load(id) {
      if (id.startsWith(HELPERS)) return compileHelper(readSource(id), id, runtimeOf(board));
      if (!isUserFile(id)) return null;
      if (id.endsWith(".json")) return checkJson(withinLimits(readSource(id), id), id);
      return TYPESCRIPT.test(id) || JAVASCRIPT.test(id) ? withinLimits(readSource(id), id) : null;
    },
  };
  return [
    linkLibrary(board, options.preview),
    clips(board, () => [nodeResolve({ extensions: EXTENSIONS }), json(), commonjs()]),
    resolveImports(board),
    nodeResolve({ preferBuiltins: false, extensions: EXTENSIONS }),
    read,
    json(),
    // The CommonJS plugin cannot read types, and cannot convert a file once the compiler has added imports to it.
    compile("is31fl:typescript", TYPESCRIPT),
    commonjs({
      extensions: [".js", ".ts", ".cts"],
      exclude: IN_LIBRARY,
      ignore: platformOf(board).modules,
      ignoreTryCatch: false,
      ignoreDynamicRequires: true,
      transformMixedEsModules: true,
      // "auto" would pass an entry to a helper as the sketch runs, and Rollup could then leave none of it out.
      requireReturnsDefault: (id) => (id.startsWith(WHOLE_ENTRY) ? "namespace" : "auto"),
      strictRequires: "auto",
    }),
    compile("is31fl:javascript", JAVASCRIPT),
    { name: "is31fl:requires", transform: (code, id) => (isUserFile(id) ? narrowRequires(code) : null) },
    refuseMissingImports(board),
    finish(board),
  ];
}
