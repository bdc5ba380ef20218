// A sketch often calls one of the library's functions in only one way. The minifier cannot see that through a pin.

import type { AnyNode, CallExpression } from "acorn";
import type MagicString from "magic-string";
import { type Tree, callAt, contains } from "../checks/tree.js";

/** Removes the items of a list that are at `places`, each with a comma. */
function removeFrom(editor: MagicString, items: AnyNode[], places: number[]): void {
  const lastKept = items.findLastIndex((_, place) => !places.includes(place));
  for (const place of places.filter((each) => each < lastKept))
    editor.remove(items[place].start, items[place + 1].start);
  if (lastKept < items.length - 1) editor.remove(items[lastKept]?.end ?? items[0].start, items.at(-1)!.end);
}

/** Makes a variable of each parameter of a top-level function for which every call has the same number or string. */
export function fixArguments(tree: Tree, editor: MagicString): void {
  if (tree.globals.some(({ name }) => name === "eval")) return;
  const readers = tree.all("Identifier").filter(({ name }) => name === "arguments");
  for (const { functions, references } of tree.bindingsOf(tree.program)) {
    const [declared] = functions;
    if (functions.length !== 1 || declared.type !== "FunctionDeclaration" || references.length === 0) continue;
    const calls = references.map((node) => tree.parent(node) as CallExpression);
    const isKnown = references.every(callAt);
    const first = declared.body.body.find((node) => !("directive" in node));
    const names = declared.params.map((node) => tree.text(node));
    if (!isKnown || !first || new Set(names).size < names.length || readers.some((node) => contains(declared, node)))
      continue;

    const literalAt = (call: CallExpression, place: number): string | undefined => {
      const node = call.arguments[place];
      if (node?.type !== "Literal" || node.regex) return;
      // With parentheses or comments among the arguments, it would take more to find their commas.
      const parts = [call.callee, ...call.arguments];
      const gaps = parts.map(({ end }, at) => tree.code.slice(end, parts[at + 1]?.start ?? call.end));
      return /^\s*\([\s,]*\)$/.test(gaps.join("")) ? tree.text(node) : undefined;
    };
    const isRedeclared = (name: string): boolean =>
      tree.bindingsOf(declared).some((binding) => binding.name === name && binding.functions.length > 0);
    const fixed = [...names.keys()].filter(
      (place) =>
        literalAt(calls[0], place) &&
        calls.every((call) => literalAt(call, place) === literalAt(calls[0], place)) &&
        !isRedeclared(names[place]),
    );
    if (fixed.length === 0) continue;
    removeFrom(editor, declared.params, fixed);
    for (const call of calls) removeFrom(editor, call.arguments, fixed);
    editor.prependLeft(first.start, `var ${fixed.map((place) => `${names[place]}=${literalAt(calls[0], place)}`)};`);
  }
}
