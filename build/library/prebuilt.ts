// What goes into a prebuilt module. Those that animate borrow from `breath` every function that it has too. A copy of the
// engine would mean a second timer, and a copy of anything else takes memory that a Pico does not have to spare.

import { join } from "node:path";
import type { Plugin } from "rollup";
import type { Runtime } from "../../sim/machine.js";
import { FLAGS_FILE, type Statement } from "./catalogue.js";
import { Flags } from "./flags.js";
import { unmark } from "./internal-names.js";
import { LIBRARY, isLibraryFile, specialise } from "./paths.js";
import { Selection } from "./selection.js";

const ENGINE_FOLDER = join(LIBRARY, "modules", "breath");
export const ENGINE = join(ENGINE_FOLDER, "index.js");

/** The export of the engine that lists what it lends. */
const LENT = "$";

/** The Rollup plugin for each of the `entries`. The engine is among them, and the others `require` it by `engineId`. */
export function linkPrebuilt(runtime: Runtime, entries: string[], engineId: string): Map<string, Plugin> {
  const flags = Flags.allBut(runtime === "kaluma" ? ["preview", "shortcuts"] : ["preview"]);
  const select = (entry: string, standIn?: (statement: Statement) => string | undefined): Selection => {
    const selection = new Selection(
      (file) => specialise(file, runtime),
      (flag) => flags.mayBeOn(flag),
      standIn,
    );
    selection.addAll(entry);
    return selection;
  };
  const engine = select(ENGINE);
  const lent: Statement[] = [];

  function borrow(statement: Statement): string | undefined {
    const file = engine.fileOf(statement);
    const [name] = statement.declares;
    if (file && !statement.code.startsWith("function") && file.startsWith(ENGINE_FOLDER)) {
      throw new Error(`${name} is the engine's own, so only the engine's functions may use it.`);
    }
    if (!file || !statement.code.startsWith("function")) return;
    if (!lent.includes(statement)) lent.push(statement);
    return `import{${LENT} as ${LENT}${name}}from"${engineId}";var ${name}=${LENT}${name}[${lent.indexOf(statement)}];`;
  }

  const animates = (entry: string): boolean => select(entry).chosen.some(({ tags }) => tags.animates);
  const selections = entries.map((entry) =>
    entry === ENGINE ? engine : select(entry, animates(entry) ? borrow : undefined),
  );

  /** What a file of the engine needs besides its own code. */
  function lending(file: string): string {
    const exports = lent.map((each, place) =>
      engine.fileOf(each) === file ? `export{${each.declares} as ${LENT}${place}};` : "",
    );
    if (file !== ENGINE) return exports.join("");
    const imports = lent.map((each, place) => `import{${LENT}${place}}from${JSON.stringify(engine.fileOf(each))};`);
    return `${imports.join("")}export var ${LENT}=[${lent.map((_, place) => LENT + place)}];`;
  }

  const pluginFor = (selection: Selection): Plugin => ({
    name: "is31fl:prebuilt",
    resolveId: (source) => (source === engineId ? { id: source, external: true, moduleSideEffects: false } : source),
    load(id) {
      if (id === join(LIBRARY, FLAGS_FILE)) return flags.writeIn(selection.codeOf(id));
      return isLibraryFile(id) ? selection.codeOf(id) + (selection === engine ? lending(id) : "") : null;
    },
    renderChunk: (code) => unmark(code, true),
  });
  return new Map(entries.map((entry, place) => [entry, pluginFor(selections[place])]));
}
