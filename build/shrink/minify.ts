import type { SourceMapInput } from "@jridgewell/remapping";
import { type JsMinifyOptions, minifySync } from "@swc/core";
import type { AnyNode, Options } from "acorn";
import MagicString from "magic-string";
import type { Runtime } from "../../sim/machine.js";
import type { Rule } from "../checks/finding.js";
import { hoisting } from "../checks/hoisting.js";
import { REPAIRABLE_RULES, STATEMENT_RULES } from "../checks/index.js";
import { Tree, contains } from "../checks/tree.js";
import { aliasBuiltIns } from "./aliases.js";
import { fixArguments } from "./arguments.js";
import { enclose } from "./enclose.js";
import { INTERNAL_MARK } from "../library/internal-names.js";
import { mergeFunctions } from "./merge.js";
import { shortenNames } from "./names.js";
import { pinFunctions, unpinDirectives, unpinFunctions } from "./pins.js";
import { pruneInternals } from "./prune.js";
import { framesLast, orderScope } from "./scope.js";

/** Far more than any program needs: a repair that does not remove its finding ends in an error, not a hang. */
const MOST_ROUNDS = 1000;

/** A second round gains 1% and takes a sixth longer. A sketch gets it from this length, with its long names, where memory runs short. */
const WORTH_TWO_ROUNDS = 20_000;

/** Code, and the way to the source maps of the steps that made it, latest first. Most builds never ask for those. */
export interface Draft {
  code: string;
  maps(): SourceMapInput[];
}

const FULL: JsMinifyOptions = {
  ecma: 5,
  module: false,
  toplevel: true,
  // With `switches`, one random program in a hundred came out wrong.
  compress: { passes: 3, toplevel: true, keep_fargs: false, switches: false },
  mangle: false,
  format: { asciiOnly: true, comments: false, inlineScript: false },
};

const DEAD_CODE_ONLY: JsMinifyOptions = {
  ...FULL,
  compress: {
    defaults: false,
    toplevel: true,
    passes: 2,
    booleans: true,
    conditionals: true,
    dead_code: true,
    evaluate: true,
    side_effects: true,
    unused: true,
  },
  format: { ...FULL.format, comments: undefined, preserveAnnotations: true },
};

const unchanged = (code: string): Draft => ({ code, maps: () => [] });

function edited({ maps }: Draft, editor: MagicString): Draft {
  const map = (): unknown => editor.generateDecodedMap({ hires: "boundary", source: "draft" });
  return { code: editor.toString(), maps: () => [map() as SourceMapInput, ...maps()] };
}

function shrunk({ code, maps }: Draft, options: JsMinifyOptions): Draft {
  const map = (): string => minifySync(code, { ...options, sourceMap: true, inlineSourcesContent: false }).map!;
  return { code: minifySync(code, options).code, maps: () => [map(), ...maps()] };
}

/** Removes the marked properties that the sketch has no use for, and the code that only they led to. */
function prune(draft: Draft): Draft {
  for (let editor; (editor = pruneInternals(draft.code));) draft = shrunk(edited(draft, editor), DEAD_CODE_ONLY);
  return draft;
}

/** Has the minifier do all that it can, short of moving functions. */
function compress(draft: Draft): Draft {
  const pinned = new MagicString(draft.code);
  pinFunctions(Tree.of(draft.code), pinned);
  fixArguments(Tree.of(draft.code), pinned);
  draft = shrunk(edited(draft, pinned), FULL);
  // Inlining shows more that is unused.
  return prune(shrunk(edited(draft, unpinFunctions(draft.code)), DEAD_CODE_ONLY));
}

/** The minifier writes NaN as `0/0`, which on an RP2040 is Infinity. */
function spellNaN(tree: Tree, editor: MagicString): void {
  for (const node of tree.all("BinaryExpression")) {
    if (node.end - node.start === 3 && tree.text(node) === "0/0") editor.update(node.start, node.end, "NaN");
  }
}

/** Makes the repairs of the first rule that finds any, leaving those that overlap for another round. */
function repairOnce(code: string, rules: Rule[], options?: Options): MagicString | undefined {
  const tree = options ? new Tree(code, options) : Tree.of(code);
  for (const rule of rules) {
    const editor = new MagicString(code);
    const touched: AnyNode[] = [];
    for (const { node, span = node, repair } of rule(tree)) {
      if (touched.some((other) => contains(other, span) || contains(span, other))) continue;
      touched.push(span);
      repair!(editor);
    }
    if (touched.length > 0) return editor;
  }
}

function repair(draft: Draft, rules: Rule[], options?: Options): Draft {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const editor = repairOnce(draft.code, rules, options);
    if (!editor) break;
    draft = edited(draft, editor);
  }
  return draft;
}

/** Repairs the statements of one of the library's ES modules, which other bundlers pass on to Espruino as they are. */
export function repairModule(code: string): string {
  return repair(unchanged(code), [...STATEMENT_RULES, hoisting], { ecmaVersion: 2015, sourceType: "module" }).code;
}

/** Shrinks ES5, and rewrites what the runtime would get wrong. A module needs no wrapper: `require` gives it a scope. */
export function minify(code: string, runtime: Runtime, kind: "sketch" | "module"): Draft {
  let draft = unchanged(code);
  // The minifier too can misread a variable that is used above its declaration.
  draft = repair(draft, runtime === "espruino" ? [...STATEMENT_RULES, hoisting] : [hoisting]);
  if (code.includes(INTERNAL_MARK)) draft = prune(shrunk(draft, DEAD_CODE_ONLY));
  draft = compress(draft);
  if (kind === "sketch" && draft.code.length > WORTH_TWO_ROUNDS) draft = compress(draft);
  if (kind === "sketch") draft = edited(draft, aliasBuiltIns(draft.code, runtime));
  if (kind === "module" && runtime === "kaluma") draft = edited(draft, mergeFunctions(draft.code));
  if (kind === "module") draft = edited(draft, orderScope(draft.code, runtime));
  else if (runtime === "kaluma") draft = edited(draft, framesLast(draft.code));
  const editor = new MagicString(draft.code);
  shortenNames(Tree.of(draft.code), editor);
  unpinDirectives(Tree.of(draft.code), editor, runtime);
  spellNaN(Tree.of(draft.code), editor);
  draft = edited(draft, editor);
  if (kind === "sketch") draft = edited(draft, enclose(draft.code, runtime));
  return runtime === "espruino" ? repair(draft, REPAIRABLE_RULES) : draft;
}
