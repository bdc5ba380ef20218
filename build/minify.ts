import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import type { AnyNode, Options } from "acorn";
import MagicString from "magic-string";
import { type MinifyOptions, minify_sync } from "terser";
import type { Runtime } from "../sim/machine.js";
import { ESPRUINO_KEYWORDS } from "./checks/built-ins.js";
import type { Rule } from "./checks/finding.js";
import { hoisting } from "./checks/hoisting.js";
import { REPAIRABLE_RULES, STATEMENT_RULES } from "./checks/index.js";
import { Tree, contains } from "./checks/tree.js";
import { enclose } from "./enclose.js";
import { INTERNAL_MARK, shortName } from "./internal-names.js";
import { memoise } from "./memo.js";
import { pruneInternals } from "./prune.js";

/** Far more than any program needs: a repair that does not remove its finding ends in an error, not a hang. */
const MOST_ROUNDS = 1000;

/** Code, and the source maps of the steps that made it, latest first. */
interface Draft {
  code: string;
  maps: SourceMapInput[];
}

const TERSER_OPTIONS: MinifyOptions = {
  ecma: 5,
  toplevel: true,
  sourceMap: { asObject: true },
  compress: {
    passes: 3,
    hoist_funs: true,
    // Espruino's "ram" and "jit" are directives.
    directives: false,
    // Moving a function into its only caller would create a closure on every call.
    reduce_funcs: false,
  },
  mangle: { reserved: ESPRUINO_KEYWORDS },
  format: { ascii_only: true, comments: false, wrap_func_args: false, inline_script: false },
};

const DEAD_CODE_ONLY: MinifyOptions = {
  compress: {
    defaults: false,
    booleans: true,
    conditionals: true,
    dead_code: true,
    evaluate: true,
    side_effects: true,
    unused: true,
  },
  mangle: false,
  format: { preserve_annotations: true },
};

/** The marked properties that are left get the shortest names that the sketch does not use. */
function renamingMarked(): MinifyOptions {
  const regex = new RegExp(`^${INTERNAL_MARK.replace("$", "\\$")}`);
  const properties = { regex, builtins: true, nth_identifier: { get: shortName } };
  return { mangle: { reserved: [...ESPRUINO_KEYWORDS], properties } };
}

function edited({ maps }: Draft, editor: MagicString): Draft {
  const map = editor.generateDecodedMap({ hires: "boundary", source: "draft" }) as SourceMapInput;
  return { code: editor.toString(), maps: [map, ...maps] };
}

function shrunk({ code, maps }: Draft, options: MinifyOptions): Draft {
  const small = minify_sync(code, { ...structuredClone(TERSER_OPTIONS), ...options });
  return { code: small.code!, maps: [small.map as SourceMapInput, ...maps] };
}

/** Removes the marked properties that the sketch has no use for, and the code that only they led to. */
function prune(draft: Draft): Draft {
  for (let editor; (editor = pruneInternals(draft.code));)
    draft = shrunk(edited(draft, editor), structuredClone(DEAD_CODE_ONLY));
  return draft;
}

/** Makes the repairs of the first rule that finds any, leaving those that overlap for another round. */
function repairOnce(code: string, rules: Rule[], options?: Options): MagicString | undefined {
  const tree = new Tree(code, options);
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
  return repair({ code, maps: [] }, [...STATEMENT_RULES, hoisting], { ecmaVersion: 2015, sourceType: "module" }).code;
}

/** Keeps the calls at a sketch's top level from being inlined, so that an error inside one can be traced to its line. */
function keepCalls(draft: Draft): Draft {
  const tree = new Tree(draft.code);
  const editor = new MagicString(draft.code);
  for (const call of tree.all("CallExpression")) {
    const isDeclared = tree.binding(call.callee)?.functions[0]?.type === "FunctionDeclaration";
    if (isDeclared && tree.owner(call) === tree.program)
      editor.prependRight(call.start, "(/*@__NOINLINE__*/").appendLeft(call.end, ")");
  }
  return edited(draft, editor);
}

/** Shrinks ES5, and rewrites what the runtime would get wrong. A module needs no wrapper: `require` gives it a scope. */
export const minify = memoise(
  (code: string, runtime: Runtime, kind: "sketch" | "module"): { code: string; map: string } => {
    let draft: Draft = { code, maps: [] };
    const isMarked = code.includes(INTERNAL_MARK);
    if (runtime === "espruino") draft = repair(draft, STATEMENT_RULES);
    if (isMarked) draft = prune(shrunk(draft, structuredClone(DEAD_CODE_ONLY)));
    if (kind === "sketch") draft = keepCalls(draft);
    draft = shrunk(draft, isMarked ? renamingMarked() : {});
    if (kind === "sketch") draft = edited(draft, enclose(draft.code, runtime));
    if (runtime === "espruino") draft = repair(draft, REPAIRABLE_RULES);
    return { code: draft.code, map: remapping(draft.maps, () => null).toString() };
  },
);
