// Wrapping a minified sketch in a function, which keeps its short names from the REPL's.

import type { AnyNode } from "acorn";
import MagicString from "magic-string";
import type { Runtime } from "../../sim/machine.js";
import { Tree } from "../checks/tree.js";
import { startUpFunctions } from "./start-up.js";

/** From this many bytes on, it matters to an ESP32-C3 how many copies of a sketch it holds. */
const LONG_SKETCH = 6500;

const HOLDER = "global.$sketch";

/**
 * Espruino's REPL holds a line while that runs, a function is a copy of its text, and so is each function inside it. In
 * three lines, only two copies are held at once: one line reads the sketch, one makes its functions, and one starts it.
 */
function encloseInSteps(tree: Tree, editor: MagicString, functions: AnyNode[]): MagicString {
  const variables = tree
    .bindingsOf(tree.program)
    .filter(({ functions }) => functions[0]?.type !== "FunctionDeclaration");
  for (const node of tree.all("VariableDeclaration")) {
    if (tree.owner(node) !== tree.program) continue;
    // The minifier lists first the names that get no value.
    const kept = node.declarations.find(({ init }) => init) ?? node.declarations.at(-1)!;
    editor.update(node.start, kept.start, tree.parent(node) === tree.program ? "" : " ");
  }
  // Espruino looks for a name from the first that was declared, and frames read these most.
  const declaration = variables.length > 0 ? `var ${variables.map(({ name }) => name)};` : "";
  const first = tree.program.body.find((node) => !functions.includes(node))!;
  for (const { start, end } of functions) if (start > first.start) editor.move(start, end, first.start);
  return editor
    .prepend(`${HOLDER}=function(){${declaration}`)
    .prependRight(first.start, "return function(){")
    .append(`}};\n${HOLDER}=${HOLDER}();\n${HOLDER}();delete ${HOLDER};`);
}

/** Wraps a sketch that declares anything, and ends it by letting go of the functions that it is done with. */
export function enclose(code: string, runtime: Runtime): MagicString {
  const tree = Tree.of(code);
  const editor = new MagicString(code);
  if (tree.bindingsOf(tree.program).length === 0) return editor;
  const done = startUpFunctions(tree);
  // An empty statement, as in `while(busy());`, needs its semicolon.
  const isSpare = code.endsWith(";") && tree.all("EmptyStatement").at(-1)?.end !== code.length;
  if (done.length > 0) editor.append(`${done.join("=")}=0`);
  else if (isSpare) editor.remove(code.length - 1, code.length);
  const functions = tree.all("FunctionDeclaration").filter((node) => tree.owner(node) === tree.program);
  const isLong = runtime === "espruino" && code.length >= LONG_SKETCH && functions.length < tree.program.body.length;
  if (isLong && functions.every((node) => tree.parent(node) === tree.program))
    return encloseInSteps(tree, editor, functions);
  return editor.prepend("!function(){").append("}();");
}
