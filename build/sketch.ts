import { resolve } from "node:path";
import { type Plugin, type RollupError, type RollupLog, type SourceMap, rollup } from "rollup";
import { parseBoard, runtimeOf } from "./boards.js";
import { WARNING, mapOf } from "./shrink/finish.js";
import type { Census } from "./library/census.js";
import type { Linked } from "./library/link.js";
import { libraryEntries, specialise } from "./library/paths.js";
import { toUserError } from "./user-code/rollup-errors.js";
import { type BuildOptions, is31fl, isUserFile } from "./plugin.js";
import { checkSketchFile } from "./user-code/sketch-file.js";
import { checkUsage } from "./user-code/check-usage.js";
import { withinLimits } from "./user-code/limits.js";

/** A sketch, ready to flash. */
export interface BuiltSketch {
  /** One minified ES5 script. What the sketch exports becomes globals. */
  code: string;
  /** Leads from `code` back to the sources, which it names by absolute path. */
  map: SourceMap;
  /** The user's files that went in: the ones to watch. */
  files: string[];
  /** The entries of this package that those files import, such as `"is31fl/3237"`. */
  imports: string[];
  /** The names that the sketch exports. */
  exports: string[];
  /** What may go wrong on the board, each with its place. */
  warnings: string[];
  /** @internal What it makes of the library's, if it uses that. */
  census?: Census;
}

async function build(input: string, options: BuildOptions, sources: Plugin[]): Promise<BuiltSketch> {
  const board = parseBoard(options?.board);
  const imported = new Set<string>();
  const files: string[] = [];
  const warnings: string[] = [];
  const onLog = (_: unknown, log: RollupLog): void => void (log.pluginCode === WARNING && warnings.push(log.meta));
  const survey: Plugin = {
    name: "is31fl:survey",
    moduleParsed({ id, importedIds, meta }) {
      files.push(...(meta.clip?.files ?? []));
      if (isUserFile(id) && !id.includes("?")) files.push(id);
      else if (!id.startsWith("\0")) return;
      importedIds.forEach((file) => imported.add(file));
    },
  };
  try {
    const bundle = await rollup({ input, plugins: [sources, is31fl({ ...options, board }), survey], onLog });
    const { output } = await bundle.generate({ sourcemapPathTransform: (path) => resolve(path) });
    await bundle.close();
    const entries = [...libraryEntries()].filter(([, file]) => imported.has(specialise(file, runtimeOf(board), board)));
    const [chunk] = output;
    let map: SourceMap | undefined;
    return {
      code: chunk.code,
      get map() {
        return (map ??= Object.assign(chunk.map!, mapOf(chunk)));
      },
      files,
      imports: entries.map(([name]) => name),
      exports: chunk.exports,
      warnings,
      census: (chunk as Linked).census,
    };
  } catch (error) {
    throw toUserError(error as RollupError);
  }
}

/** Builds a TypeScript or JavaScript file, and all that it imports, for a board. */
export async function buildSketch(file: string, options: BuildOptions): Promise<BuiltSketch> {
  checkSketchFile(file);
  checkUsage(resolve(file), runtimeOf(parseBoard(options?.board)));
  return build(resolve(file), options, []);
}

/** Builds a sketch from its text, as if it were `sketch.ts` in the working directory. For speed, it leaves misspelt options to the board. */
export async function buildSource(source: string, options: BuildOptions): Promise<BuiltSketch> {
  const input = resolve("sketch.ts");
  const text: Plugin = {
    name: "is31fl:text",
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? withinLimits(source, input) : null),
  };
  return build(input, options, [text]);
}
