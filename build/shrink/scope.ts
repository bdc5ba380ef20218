// Both runtimes find a variable by going through its scope's names one by one: Espruino from the first that was declared,
// and Kaluma from the last. A prebuilt module has a hundred, so it starts by declaring them in the order that suits a frame.
// A sketch cannot spare the bytes for that. On Kaluma, where it matters most, the functions of a frame come last instead.

import type { AnyNode } from "acorn";
import MagicString from "magic-string";
import type { Runtime } from "../../sim/machine.js";
import { type Binding, Tree } from "../checks/tree.js";
import { functionsWithDirectives } from "./pins.js";

/** The top-level names that a frame's functions use. Those are the functions with "ram", and the ones that they call. */
export function usedByFrames(tree: Tree): Binding[] {
  const usedBy = (functions: AnyNode[]): Binding[] =>
    tree
      .bindingsOf(tree.program)
      .filter(({ references }) => references.some((node) => functions.includes(tree.owner(node))));
  const marked = functionsWithDirectives(tree);
  return usedBy([...marked, ...usedBy(marked).flatMap(({ functions }) => functions)]);
}

export function orderScope(code: string, runtime: Runtime): MagicString {
  const tree = Tree.of(code);
  const bindings = tree.bindingsOf(tree.program);
  const hot = usedByFrames(tree);
  const first = runtime === "espruino" ? hot : bindings.filter((binding) => !hot.includes(binding));
  return new MagicString(code).prepend(first.length > 0 ? `var ${first.map(({ name }) => name)};` : "");
}

/** Orders a sketch for Kaluma: the functions that no frame calls, then those that one does, and then the variables. */
export function framesLast(code: string): MagicString {
  const tree = Tree.of(code);
  const editor = new MagicString(code);
  const hot = [...functionsWithDirectives(tree), ...usedByFrames(tree).flatMap(({ functions }) => functions)];
  const rank = (node: AnyNode): number => (node.type === "FunctionDeclaration" ? +hot.includes(node) : 2);
  const first = tree.program.body.find((node) => rank(node) === 2);
  for (const node of first ? tree.program.body.toSorted((a, b) => rank(a) - rank(b)) : []) {
    if (rank(node) < 2 && node.start > first!.start) editor.move(node.start, node.end, first!.start);
  }
  return editor;
}
