// The minifier moves a function that is used once to where it is used. On a board that is a loss: Kaluma then makes a
// closure on every call of the outer function, and Espruino reads past the inner one's text each time.
// No option prevents it. So while the minifier runs, a call that it cannot see into gives such functions a second use.
// Directives pass through it in such a call too, as it would join them to the next statement.

import type { AnyNode, CallExpression } from "acorn";
import MagicString from "magic-string";
import type { Runtime } from "../../sim/machine.js";
import {
  type Binding,
  type FunctionNode,
  Tree,
  callAt,
  contains,
  isFunction,
  isLoop,
  ownNodes,
} from "../checks/tree.js";

const PIN = "is31fl_pin";

/** Whether a function opens with one of the words that tell Espruino how to keep it. */
function opensWithDirective(node: AnyNode): boolean {
  return isFunction(node) && /^(ram|jit|compiled)$/.test(Object(node.body.body[0]).directive);
}

/** Whether it does, or an earlier round has put that word in a pin. */
function hasDirective(node: AnyNode, pinned: Set<AnyNode>): boolean {
  return opensWithDirective(node) || pinned.has(node);
}

/** Whether a function's body can become an expression, and so be inlined with no function left around it. */
function isStraight(node: FunctionNode): boolean {
  const isObstacle = (inner: AnyNode): boolean =>
    isFunction(inner) ||
    isLoop(inner) ||
    (inner.type === "ReturnStatement" && inner !== node.body.body.at(-1)) ||
    /^(This|Try|Switch|Throw|Labeled)/.test(inner.type);
  return !ownNodes(node.body).some(isObstacle);
}

function mayMove(tree: Tree, { scope, functions: [declared], references }: Binding, pinned: Set<AnyNode>): boolean {
  if (hasDirective(declared, pinned)) return references.length === 0;
  return references.every((node) => {
    const owner = tree.owner(node);
    if (!callAt(node)) return owner === scope;
    // A call at the top level stays, so that an error inside it can be traced to its line.
    if (owner === tree.program || owner === declared || hasDirective(owner, pinned)) return false;
    // Into a loop, the minifier moves a function that has variables whole.
    const isInLoop = tree.ancestors(node).some((outer) => isLoop(outer) && tree.owner(outer) === owner);
    return isStraight(declared) && !(isInLoop && declared.body.body.length > 1);
  });
}

/** Pins each function that must stay where it is declared. */
export function pinFunctions(tree: Tree, editor: MagicString): void {
  const withDirectives = new Set(functionsWithDirectives(tree));
  for (const scope of [tree.program, ...tree.all("FunctionDeclaration", "FunctionExpression")]) {
    const pinned = tree
      .bindingsOf(scope)
      .filter(
        (binding) => binding.functions[0]?.type === "FunctionDeclaration" && !mayMove(tree, binding, withDirectives),
      );
    const { body } = scope.type === "Program" ? scope : scope.body;
    const first = body.find((node) => !("directive" in node));
    if (!first) continue;
    const names = pinned.map(({ name }) => name);
    // The minifier inlines a constant only if no function can have been called before it is set.
    if (names.length > 0 && scope === tree.program) editor.append(`\n;${PIN}(${names});`);
    else if (names.length > 0) editor.prependLeft(first.start, `${PIN}(${names});`);
    if (opensWithDirective(scope))
      editor.update(body[0].start, body[0].end, `${PIN}(${tree.text(body[0]).replace(";", "")});`);
  }
}

const pinsIn = (tree: Tree): CallExpression[] =>
  tree.globals.filter(({ name }) => name === PIN).map((node) => tree.parent(node) as CallExpression);

const holdsDirective = (call: CallExpression): boolean => call.arguments[0].type === "Literal";

/** The functions that had a directive, in code that has only those pins left. */
export function functionsWithDirectives(tree: Tree): AnyNode[] {
  return pinsIn(tree).map((call) => tree.owner(call));
}

function remove(tree: Tree, editor: MagicString, call: AnyNode): void {
  const parent = tree.parent(call);
  const isListed = parent.type === "SequenceExpression";
  const isStatement = parent.type === "ExpressionStatement" && /^(Program|Block)/.test(tree.parent(parent).type);
  if (isStatement) editor.remove(parent.start, parent.end);
  else if (parent.type === "ForStatement" && parent.init === call) editor.remove(call.start, call.end);
  else if (isListed && tree.code[call.end] === ",") editor.remove(call.start, call.end + 1);
  else if (isListed && tree.code[call.start - 1] === ",") editor.remove(call.start - 1, call.end);
  else editor.update(call.start, call.end, " 0");
}

/** Takes the pins out of minified code, but for those that hold directives. A function that has lost its uses goes with its pin. */
export function unpinFunctions(code: string): MagicString {
  const tree = Tree.of(code);
  const editor = new MagicString(code);
  const pins = pinsIn(tree).filter((call) => !holdsDirective(call));
  for (const call of pins) {
    if (!pins.some((outer) => outer !== call && contains(outer, call))) editor.update(call.start, call.end, " 0");
  }
  return editor;
}

/** Takes out the pins that hold directives, and for Espruino puts those back. */
export function unpinDirectives(tree: Tree, editor: MagicString, runtime: Runtime): void {
  for (const call of pinsIn(tree)) {
    const owner = tree.owner(call);
    if (runtime === "espruino" && isFunction(owner)) {
      editor.appendLeft(owner.body.start + 1, `${tree.text(call.arguments[0])};`);
    }
    remove(tree, editor, call);
  }
}
