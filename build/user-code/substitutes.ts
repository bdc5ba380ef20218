import ts from "./compiler.cjs";
import type { Runtime } from "../../sim/machine.js";
import { UTC_GETTERS } from "../checks/platforms.js";
import { ITERATOR_KEY } from "../helpers/language.js";
import type { SourceFile } from "./source-file.js";

/** What takes the place of the parts of the standard library that a runtime lacks. */
interface Substitutes {
  /** Globals and their members, each with the export of build/helpers that replaces it. */
  helpers: Record<string, string>;
  /** Globals' members, each with the code that replaces it. */
  code: Record<string, string>;
  /** Methods, each with its fallback in build/helpers. */
  methods: Record<string, string>;
}

const SHARED_METHODS = { at: "at", findLast: "findLast", findLastIndex: "findLastIndex" };

const SUBSTITUTES: Record<Runtime, Substitutes> = {
  kaluma: {
    helpers: { "Object.hasOwn": "hasOwn" },
    code: { "console.warn": "console.error", "console.info": "console.log", "console.debug": "console.log" },
    methods: SHARED_METHODS,
  },
  espruino: {
    helpers: {
      Map: "SimpleMap",
      Set: "SimpleSet",
      RangeError: "SimpleRangeError",
      "Array.from": "arrayFrom",
      "Array.of": "arrayOf",
      "Math.hypot": "hypot",
      "Math.imul": "imul",
      "Math.log10": "log10",
      "Math.log2": "log2",
      "Math.trunc": "trunc",
      "Number.isFinite": "isFiniteNumber",
      "Number.isInteger": "isInteger",
      "Number.isNaN": "isNotANumber",
      "Object.freeze": "unchanged",
      "Object.fromEntries": "fromEntries",
      "Object.hasOwn": "hasOwn",
      "Object.seal": "unchanged",
      "Promise.race": "race",
    },
    code: {
      "Number.EPSILON": `(${Number.EPSILON})`,
      "Number.MAX_SAFE_INTEGER": `(${Number.MAX_SAFE_INTEGER})`,
      "Number.MIN_SAFE_INTEGER": `(${Number.MIN_SAFE_INTEGER})`,
      "Number.parseFloat": "parseFloat",
      "Number.parseInt": "parseInt",
      "Symbol.iterator": JSON.stringify(ITERATOR_KEY),
    },
    methods: {
      ...SHARED_METHODS,
      entries: "entries",
      finally: "promiseFinally",
      flat: "flat",
      flatMap: "flatMap",
      keys: "keys",
      lastIndexOf: "lastIndexOf",
      trimEnd: "trimEnd",
      trimStart: "trimStart",
      values: "values",
      ...Object.fromEntries(UTC_GETTERS.map((name) => [name, name])),
    },
  },
};

/** `Map` or `Math.trunc`, where the node is a global or a member of one. */
function globalPath(file: SourceFile, node: ts.Node): string | undefined {
  if (!ts.isPropertyAccessExpression(node)) return file.isGlobal(node) ? node.text : undefined;
  return file.isGlobal(node.expression) ? `${node.expression.text}.${node.name.text}` : undefined;
}

function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  );
}

function substituteMethod(file: SourceFile, node: ts.PropertyAccessExpression, fallback: string): void {
  const isPlainCall =
    ts.isCallExpression(node.parent) && node.parent.expression === node && !ts.isOptionalChain(node.parent);
  const isStatic = file.isGlobal(node.expression) || node.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (!isPlainCall || isStatic) return;
  file.editor.appendRight(node.getStart(), `${file.helper("method")}(`);
  file.editor.update(node.expression.end, node.end, `, "${node.name.text}", ${file.helper(fallback)})`);
}

/** Points uses of what the runtime lacks at our own versions. The bundle's checks refuse whatever is left. */
export function substituteBuiltIns(file: SourceFile, runtime: Runtime): void {
  const { helpers, code, methods } = SUBSTITUTES[runtime];
  const polyfilled = file.nodes.filter((node) => node.parent && isAssigned(node)).map((node) => globalPath(file, node));
  for (const node of file.nodes) {
    const path = globalPath(file, node) ?? "";
    if (path && polyfilled.includes(path)) continue;
    if (Object.hasOwn(helpers, path)) file.replace(node, file.helper(helpers[path]));
    else if (Object.hasOwn(code, path)) file.replace(node, code[path]);
    else if (ts.isPropertyAccessExpression(node) && Object.hasOwn(methods, node.name.text)) {
      substituteMethod(file, node, methods[node.name.text]);
    }
  }
}
