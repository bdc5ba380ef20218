// The library names a few built-ins all over. A variable for each is shorter than its name, and Espruino finds it far sooner
// than a built-in, for which it first searches every scope. Each variable slows Kaluma's start, so there only the types of array have one.

import type { AnyNode } from "acorn";
import MagicString from "magic-string";
import type { Runtime } from "../../sim/machine.js";
import { Tree, isChanged } from "../checks/tree.js";
import { functionsWithDirectives } from "./pins.js";

const TYPED_ARRAY = /^(Uint|Int|Float)(8|16|32|64)Array$/;

/** These need no `this`. */
const PLAIN_FUNCTION = /^(Math\.(abs|ceil|floor|max|min|round)|E\.(mapInPlace|variance))$/;

/** Fewer mentions than this would not pay for the variable. */
const FEWEST = 3;

/** The mentions of each global, and of each member of one, that the sketch cannot have changed. */
function constantsOf(tree: Tree): [string, AnyNode[]][] {
  const found = new Map<string, AnyNode[]>();
  const unsure = new Set<string>();
  for (const global of tree.globals) {
    const parent = tree.parent(global);
    // The checks of a finished sketch look for `Uint8Array.from` and its like, which therefore stay as they are.
    const node = parent.type === "MemberExpression" && !parent.computed ? parent : global;
    const text = tree.text(node);
    if (isChanged(node) || Object(tree.parent(node)).operator === "typeof") unsure.add(text);
    if (!found.get(text)?.push(node)) found.set(text, [node]);
  }
  // Whoever has the whole of `Math` may change any part of it.
  const isPartOfHeld = (text: string): boolean => text.includes(".") && found.has(text.split(".")[0]);
  return [...found].filter(([text]) => !unsure.has(text) && !isPartOfHeld(text));
}

/** Each `void 0` but those on a frame's path, where it is found sooner than any variable. */
function voidsOf(tree: Tree): AnyNode[] {
  const hot = new Set(functionsWithDirectives(tree));
  return tree.all("UnaryExpression").filter((node) => tree.text(node) === "void 0" && !hot.has(tree.owner(node)));
}

/** Declares a variable for each built-in that a sketch mentions often. One with no value stands for `void 0`. */
export function aliasBuiltIns(code: string, runtime: Runtime): MagicString {
  const tree = Tree.of(code);
  const editor = new MagicString(code);
  const isEspruino = runtime === "espruino";
  const chosen = constantsOf(tree).filter(
    ([text]) => TYPED_ARRAY.test(text) || (isEspruino && PLAIN_FUNCTION.test(text)),
  );
  // As in the minifier's lists, the name with no value comes first.
  if (isEspruino) chosen.unshift(["", voidsOf(tree)]);
  const aliases: string[] = [];
  for (const [text, mentions] of chosen.filter(([, { length }]) => length >= FEWEST)) {
    const alias = tree.freshName();
    aliases.push(text ? `${alias}=${text}` : alias);
    for (const { start, end } of mentions) editor.update(start, end, alias);
  }
  // Espruino looks for a name from the first that was declared, and frames need the functions more.
  const first = tree.program.body.find(({ type }) => type !== "FunctionDeclaration");
  return aliases.length > 0 && first ? editor.appendLeft(first.start, `var ${aliases};`) : new MagicString(code);
}
