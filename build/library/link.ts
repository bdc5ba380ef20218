import { join } from "node:path";
import type { Plugin, PluginContext } from "rollup";
import { type Board, runtimeOf } from "../boards.js";
import { platformOf } from "../checks/platforms.js";
import { Tree } from "../checks/tree.js";
import { HELPERS, TSLIB } from "../user-code/resolve.js";
import { FLAGS_FILE } from "./catalogue.js";
import { type Census, censusOf } from "./census.js";
import type { Flags } from "./flags.js";
import { unmark } from "./internal-names.js";
import { LIBRARY, isLibraryFile, specialise } from "./paths.js";
import { Selection } from "./selection.js";
import { nameOf } from "./syntax.js";
import { type Uses, usesOf } from "./uses.js";
import type { SketchModule } from "./variables.js";

/** Any file with a `require` imports these, whether it uses them or not. */
const COMMONJS_HELPERS = "\0commonjsHelpers.js";

/** Every module of a build that is not the library's. Loading these waits for no file of the library. */
async function readSketch(context: PluginContext, entries: string[]): Promise<SketchModule[]> {
  const modules = new Map<string, SketchModule>();
  async function read(id: string): Promise<SketchModule> {
    const { code } = await context.load({ id, resolveDependencies: true });
    const tree = new Tree(code!, { ecmaVersion: "latest", sourceType: "module" });
    const isHelper = id.startsWith(HELPERS) || id === TSLIB;
    const module: SketchModule = { tree, isEntry: entries.includes(id), isHelper, imports: new Map() };
    modules.set(id, module);
    for (const node of tree.program.body) {
      if (!("source" in node && node.source)) continue;
      const source = String(node.source.value);
      const attributes = Object.fromEntries(node.attributes.map(({ key, value }) => [nameOf(key), nameOf(value)]));
      const found = await context.resolve(source, id, { attributes });
      if (!found || found.external || found.id === COMMONJS_HELPERS) continue;
      module.imports.set(
        source,
        isLibraryFile(found.id) ? found.id : (modules.get(found.id) ?? (await read(found.id))),
      );
    }
    return module;
  }
  for (const id of entries) if (!modules.has(id)) await read(id);
  return [...modules.values()];
}

/** What a build takes of the library. */
interface Survey {
  selection: Selection;
  flags: Flags;
  /** Whether a `leds` may get to code that this build does not see. */
  isOpen: boolean;
  census: Census;
}

function surveyOf(uses: Uses, specialised: (file: string) => string, isPreview: boolean): Survey {
  const { flags, wanted, unused, calls, isOpen } = uses;
  flags.turnOn(isPreview ? ["shortcuts", "preview"] : ["shortcuts"]);
  const selection = new Selection(specialised, (flag) => flags.mayBeOn(flag));
  for (const [file, name] of wanted) selection.add(file, name);
  // What a function needs may bring in more functions.
  while (flags.turnOn(selection.chosen.flatMap(({ tags }) => tags.uses ?? []))) selection.revive();
  for (const [file, name] of unused) selection.add(file, name);
  return { selection, flags, isOpen, census: censusOf(calls) };
}

/** What each chunk is told of a sketch that uses the library. */
export interface Linked {
  census?: Census;
  hasPixels?: boolean;
}

/** The Rollup plugin that loads as much of the library as a build's imports lead to, with what it cannot use turned off. */
export function linkLibrary(board: Board, isPreview = false): Plugin {
  const specialised = (file: string): string => specialise(file, runtimeOf(board), board);
  let survey: Promise<Survey> | undefined;

  async function takeSurvey(context: PluginContext): Promise<Survey> {
    const entries = [...context.getModuleIds()].filter((id) => context.getModuleInfo(id)?.isEntry);
    return surveyOf(usesOf(await readSketch(context, entries), platformOf(board)), specialised, isPreview);
  }

  return {
    name: "is31fl:library",
    buildStart: () => void (survey = undefined),
    resolveId: { order: "pre", handler: (source, importer) => (importer && isLibraryFile(importer) ? source : null) },
    async load(id) {
      if (!isLibraryFile(id)) return null;
      const { selection, flags } = await (survey ??= takeSurvey(this));
      const code = selection.codeOf(id);
      return id === join(LIBRARY, FLAGS_FILE) ? flags.writeIn(code) : code;
    },
    async generateBundle(_options, bundle) {
      const found = await survey;
      const linked: Linked = { census: found?.census, hasPixels: found?.flags.mayBeOn("pixels") };
      for (const chunk of Object.values(bundle)) Object.assign(chunk, linked);
    },
    // The minifier prunes and renames what is still marked. A prebuilt module would need it as it is.
    // A default export, which the CommonJS plugin gives any sketch, does not become a global.
    async renderChunk(code, { exports }) {
      const isClosed = exports.every((name) => name === "default") && !(await survey)?.isOpen;
      return isClosed ? null : { code: unmark(code, false), map: null };
    },
  };
}
