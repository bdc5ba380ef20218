// The library makes typed arrays all over. A variable for each type is shorter than its name, and Espruino finds it far sooner
// than a built-in, for which it first searches every scope.

import MagicString from "magic-string";
import { Tree, writtenBy } from "../checks/tree.js";

const TYPED_ARRAY = /^(Uint|Int|Float)(8|16|32|64)Array$/;

/** Fewer mentions than this would not pay for the variable. */
const FEWEST = 3;

/** Declares a variable for each type of array that a sketch mentions often, and only as a value. */
export function aliasTypedArrays(code: string): MagicString {
  const tree = Tree.of(code);
  const editor = new MagicString(code);
  const types = tree.globals.filter(({ name }) => TYPED_ARRAY.test(name));
  const aliases: string[] = [];
  for (const type of new Set(types.map(({ name }) => name))) {
    // The checks of a finished sketch look for `Uint8Array.from` and its like.
    const mentions = types.filter((node) => node.name === type && tree.parent(node).type !== "MemberExpression");
    const mayChange = mentions.some(
      (node) => /^(Unary|Update|ForIn)/.test(tree.parent(node).type) || writtenBy(tree.parent(node)) === node,
    );
    if (mentions.length < FEWEST || mayChange) continue;
    const alias = tree.freshName();
    aliases.push(`${alias}=${type}`);
    for (const { start, end } of mentions) editor.update(start, end, alias);
  }
  // Espruino looks for a name from the first that was declared, and frames need the functions more.
  const first = tree.program.body.find(({ type }) => type !== "FunctionDeclaration");
  return aliases.length > 0 && first ? editor.appendLeft(first.start, `var ${aliases};`) : new MagicString(code);
}
