// The compiler and the minifier call themselves for each level of a program, so one that is large enough would overflow
// their stack. Such a program is refused first, by limits beyond what a board can hold.

import ts from "./compiler.cjs";
import { UserError, positionAt } from "../errors.js";

/** At four bytes each, this many are more than any board's memory. */
export const MOST_ITEMS = 100_000;
/** Brackets, calls, functions and statements inside one another. */
export const DEEPEST = 200;
/** The links of `a + b + c`, `a.b().c()` or `else if`. */
export const LONGEST_CHAIN = 500;

const count = (value: number): string => value.toLocaleString("en");

const TOO_DEEP = `This is nested over ${DEEPEST} levels deep, which is more than a board's stack can hold. Build it in steps.`;
const TOO_LONG = `This chain has over ${count(LONGEST_CHAIN)} links, which is more than the build can follow. Split it, or use an array.`;
const TOO_MANY = `This list has over ${count(MOST_ITEMS)} items, which is more than any board's memory can hold. Keep the data in a file on the board.`;

/** Whether a node goes on from `child`, as a board reads it with no deeper stack. */
function continues(node: ts.Node, child: ts.Node): boolean {
  if (ts.isBinaryExpression(node)) return node.left === child;
  if (ts.isIfStatement(node)) return node.elseStatement === child && ts.isIfStatement(child);
  if (ts.isConditionalExpression(node)) return node.whenFalse === child;
  const isAccess =
    ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node);
  return isAccess && node.expression === child;
}

function parse(text: string, file: string): ts.SourceFile {
  try {
    return ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  } catch (error) {
    throw error instanceof RangeError ? new UserError(TOO_DEEP, { file }) : error;
  }
}

/** Returns a file's text, unless it is beyond a limit. */
export function withinLimits(text: string, file: string): string {
  const root = parse(text, file);
  const waiting = [{ node: root as ts.Node, depth: 0, links: 0 }];
  for (let next; (next = waiting.pop());) {
    const { node, depth, links } = next;
    let items = 0;
    ts.forEachChild(node, (child) => {
      const isLink = continues(node, child);
      // A property is no level of its own.
      const isLevel = !isLink && !ts.isPropertyAssignment(node);
      waiting.push({ node: child, depth: depth + +isLevel, links: links + +isLink });
      items++;
    });
    const problem = depth > DEEPEST ? TOO_DEEP : links > LONGEST_CHAIN ? TOO_LONG : items > MOST_ITEMS && TOO_MANY;
    if (problem) throw new UserError(problem, { file, ...positionAt(text, node.getStart(root)) });
  }
  return text;
}
