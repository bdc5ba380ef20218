// Turns the imports of pictures and formulas into clips. What does the work is loaded when the first is found.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { Plugin, PluginContext } from "rollup";
import { type Board, runtimeOf } from "../boards.js";
import { UserError, positionAt } from "../errors.js";
import type { Linked } from "../library/link.js";
import { WARNING } from "../shrink/finish.js";
import { placeOfImport } from "../user-code/import-place.js";
import { readSource } from "../user-code/read-source.js";
import { typedTwin } from "../user-code/resolve.js";
import type { Weight } from "./module.js";
import { BadPicture } from "./reel.js";
import { type Settings, readSettings } from "./settings.js";

const CLIP = "\0is31fl-clip:";
const FORMULA = /\.clip\.m?[jt]s$/i;
/** Those that the build cannot read get as far as being told so. */
const PICTURE = /\.(a?png|gif|jpe?g|webp|bmp|svg|heic|avif)$/i;
const NAMES_A_CLIP = new RegExp(`(${PICTURE.source}|\\.clip(\\.m?[jt]s)?$)`, "i");

const IMPORTS_BAKE = /(?<=\bimport\s*\{[^}]*)\bbake\b(?=[^}]*\}\s*from\s*["']is31fl\/clips["'])/;

/** What a clip's module carries, for whoever built it. */
export interface ClipMeta {
  /** The picture, or the formula's file and all that it imports. */
  files: string[];
  weight: Weight;
  /** What it takes in a sketch that has no pixels. */
  plainWeight: Weight;
}

function warn(context: PluginContext, message: string): void {
  context.warn({ code: WARNING, message, meta: message });
}

/** `packages` makes the plugins that read npm's packages. */
export function clips(board: Board, packages: () => Plugin[]): Plugin {
  return {
    name: "is31fl:clips",
    async resolveId(source, importer, options) {
      const place = (): ReturnType<typeof placeOfImport> => placeOfImport(source, [importer!]);
      if (source.startsWith(CLIP)) return source;
      if (!importer && FORMULA.test(source))
        throw new UserError("This is a clip. Name the sketch that imports it and plays it.", { file: source });
      if (!importer || source.startsWith("\0") || !NAMES_A_CLIP.test(source.replace(/\?.*/, ""))) return null;
      if (source.includes("?"))
        throw new UserError('A clip\'s settings go after its name, as in "./cat.gif" with { fit: "16x9" }.', place());
      const near = resolve(dirname(importer), source);
      const file = existsSync(near) ? near : (typedTwin(near) ?? (await this.resolve(source, importer, options))?.id);
      if (!file || !(PICTURE.test(file) || FORMULA.test(file))) return file;
      return CLIP + Buffer.from(JSON.stringify([file, readSettings(options.attributes, place)])).toString("hex");
    },
    onLog(_level, { code, id, loc }) {
      if (code !== "INCONSISTENT_IMPORT_ATTRIBUTES") return;
      const problem = "A file cannot import one picture in two ways. Move one of the imports to a file of its own.";
      throw new UserError(problem, { file: id!, line: loc?.line });
    },
    async load(id) {
      if (!id.startsWith(CLIP) || id.includes("?")) return null;
      const [file, settings]: [string, Settings] = JSON.parse(Buffer.from(id.slice(CLIP.length), "hex").toString());
      const files = new Set<string>();
      const found = (each: string): void => this.addWatchFile((files.add(each), each));
      const warnOf = (problem: string): void => warn(this, new UserError(problem, { file }).message);
      found(file);
      // The command starts without the optimising compiler, and pixels take six times as long that way.
      setFlagsFromString("--opt");
      try {
        const reel = FORMULA.test(file)
          ? await (await import("./formula.js")).runFormula(file, packages(), found)
          : await (await import("./picture.js")).readPicture(file, warnOf);
        const { moduleOf, versionsOf } = await import("./module.js");
        const { whole, plain } = versionsOf(reel, settings, runtimeOf(board));
        const clip: ClipMeta = { files: [...files], weight: whole.weight, plainWeight: (plain ?? whole).weight };
        return { code: moduleOf({ whole, plain }), map: { mappings: "" }, meta: { clip } };
      } catch (error) {
        throw error instanceof BadPicture ? new UserError(error.message, { file }) : error;
      }
    },
    moduleParsed({ id, code }) {
      if (!code?.includes("bake") || !IMPORTS_BAKE.test(code)) return;
      const text = existsSync(id) ? readSource(id) : code;
      throw new UserError(
        "bake runs as the sketch is built. Move it to a file whose name ends in .clip.ts, and import that.",
        { file: id, ...positionAt(text, Math.max(0, text.search(IMPORTS_BAKE))) },
      );
    },
    async generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== "chunk") continue;
        const kept = chunk.moduleIds.flatMap((id): ClipMeta[] => this.getModuleInfo(id)?.meta.clip ?? []);
        if (kept.length === 0) continue;
        const inColor = (chunk as Linked).hasPixels;
        const weights = kept.map((clip): [string, Weight] => [clip.files[0], inColor ? clip.weight : clip.plainWeight]);
        const warning = (await import("./memory.js")).clipWarning(weights, chunk.code, board);
        if (warning) warn(this, warning);
      }
    },
  };
}
