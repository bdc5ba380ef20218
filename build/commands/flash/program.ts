// A built sketch as it is saved on a board, with the way back from a position in an error to the user's own line.

import { TraceMap, eachMapping } from "@jridgewell/trace-mapping";
import type { AnyNode } from "acorn";
import MagicString from "magic-string";
import type { Runtime } from "../../../sim/machine.js";
import { Tree, isFunction } from "../../checks/tree.js";
import { positionAt } from "../../errors.js";
import type { BuiltSketch } from "../../sketch.js";
import type { Lines, Program, Stretch } from "../monitor/places.js";

/** The stretches of the built code itself. */
function stretchesOf({ code, map, files }: BuiltSketch): Stretch[] {
  const stretches: Stretch[] = [];
  eachMapping(new TraceMap(map.toString()), (mapping) => {
    const { source, originalLine, generatedLine: line, generatedColumn } = mapping;
    const from =
      source && files.includes(source) ? { file: source, first: originalLine!, last: originalLine! } : undefined;
    if (from || stretches.at(-1)?.from) stretches.push({ line, column: generatedColumn + 1, from });
  });
  // The call of the function that wraps the sketch is in every stack, and is no line of the user's.
  const wrapperEnd = /\}(\(\)|\});$/m.exec(code);
  if (wrapperEnd) stretches.push(positionAt(code, wrapperEnd.index));
  return stretches;
}

/** Whether the commas of a sequence may become semicolons. */
function isStatementList(tree: Tree, node: AnyNode): boolean {
  if (node.type !== "SequenceExpression") return false;
  const statement = tree.parent(node);
  return (
    statement.type === "ExpressionStatement" &&
    statement.start === node.start &&
    ["Program", "BlockStatement", "SwitchCase"].includes(tree.parent(statement).type) &&
    !node.expressions.some((part) => /^(function\b|\{)/.test(tree.text(part)) && !tree.isParenthesised(part))
  );
}

/** Whether Kaluma notes the line that a node starts on, or would if it were a statement of its own. */
function isStep(tree: Tree, node: AnyNode): boolean {
  if (node.type === "VariableDeclarator")
    return Boolean(node.init) && !tree.parent(tree.parent(node)).type.startsWith("For");
  if (node.type === "ExpressionStatement" && isStatementList(tree, node.expression)) return false;
  if (node.type.endsWith("Statement")) return !["BlockStatement", "EmptyStatement"].includes(node.type);
  return node !== tree.program && isStatementList(tree, tree.parent(node));
}

/** The user's lines that each step was made from, leaving out the steps and functions inside it. */
function sourcesOfSteps(tree: Tree, stretches: Stretch[], lineStarts: number[]): Map<AnyNode, Lines> {
  const innermost = new Array<AnyNode | undefined>(tree.code.length);
  for (const node of tree.nodes) {
    if (isStep(tree, node)) innermost.fill(node, node.start, node.end);
    else if (isFunction(node)) innermost.fill(undefined, node.start, node.end);
  }
  const sources = new Map<AnyNode, Lines>();
  for (const { line, column, from } of stretches) {
    const step = innermost[lineStarts[line - 1] + column - 1];
    if (!from || !step) continue;
    const { file, first, last } = sources.get(step) ?? from;
    if (file !== from.file) continue;
    sources.set(step, { file, first: Math.min(first, from.first), last: Math.max(last, from.last) });
  }
  return sources;
}

/**
 * Kaluma gives only the line of the statement that threw, and a built sketch is one line. So each statement gets a line
 * of its own, in those functions that have any of the user's code. The first line is left for what is typed at the REPL.
 */
function withLines(code: string, stretches: Stretch[]): Program {
  const tree = Tree.of(code);
  const lineStarts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const steps = tree.nodes
    .filter((node) => isStep(tree, node) || node.type === "FunctionDeclaration")
    .sort((a, b) => a.start - b.start);
  const sources = sourcesOfSteps(tree, stretches, lineStarts);
  const owners = new Set([...sources.keys()].map((step) => tree.owner(step)));
  const editor = new MagicString(code);
  const lines: Stretch[] = [];
  let oldLine = 1;
  for (const step of steps.filter((node) => owners.has(tree.owner(node)))) {
    // One of the library's functions must not go on from a line of the user's.
    if (step.type === "FunctionDeclaration" && !lines.at(-1)?.from) continue;
    const parent = tree.parent(step);
    let at = step.start;
    if (parent.type === "SequenceExpression") {
      // A part's brackets are outside its node.
      const isFirst = parent.expressions[0] === step;
      at = isFirst ? parent.start : code.lastIndexOf(",", step.start) + 1;
      if (!isFirst) editor.update(at - 1, at, ";");
    }
    editor.appendRight(at, "\n");
    while (lineStarts[oldLine] <= at) oldLine++;
    lines.push({ line: oldLine + lines.length + 1, column: 0, from: sources.get(step) });
  }
  return { code: editor.toString(), stretches: lines };
}

export function programOf(built: BuiltSketch, runtime: Runtime): Program {
  const stretches = stretchesOf(built);
  return runtime === "kaluma" ? withLines(built.code, stretches) : { code: built.code, stretches };
}
