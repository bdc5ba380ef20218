// A board keeps every function's code in its heap for as long as a variable refers to it. Much of the library runs only
// while the sketch starts, so the bundle ends by letting go of those functions.

import type { AnyNode } from "acorn";
import { type Binding, type Tree, callAt } from "../checks/tree.js";

/** The names of the top-level functions that nothing can call once the top level has run. */
export function startUpFunctions(tree: Tree): string[] {
  if (tree.globals.some(({ name }) => name === "eval")) return [];

  const candidates = new Set<Binding>(tree.bindingsOf(tree.program).filter(({ functions }) => functions.length === 1));

  /** Whether a node runs only as part of the top level, if all the candidates do. */
  function runsAtStart(node: AnyNode): boolean {
    const owner = tree.owner(node);
    if (owner.type === "FunctionDeclaration") return candidates.has(tree.binding(owner.id!)!);
    if (owner.type === "FunctionExpression") return !owner.id && !!callAt(owner) && runsAtStart(owner);
    return true;
  }

  for (let before = 0; before !== candidates.size;) {
    before = candidates.size;
    for (const binding of candidates) {
      if (!binding.references.every((node) => callAt(node) && runsAtStart(node))) candidates.delete(binding);
    }
  }
  return [...candidates].map(({ name }) => name);
}
