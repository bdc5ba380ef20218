// Calling a native function that has bound arguments overruns Espruino's stack. A Pico happens to survive that; on an
// ESP32 the call does nothing, or worse. The repair binds a JavaScript function that calls the native one instead.

import type { AnyNode } from "acorn";
import { type Finding, wrap } from "./finding.js";
import { type FunctionNode, type NodeOf, type Tree, callAt, writtenBy } from "./tree.js";

const PROBLEM = "On Espruino a native function with bound arguments overruns the stack.";

/** Leaves all but a native function as it is. */
const SAFE_TARGET =
  'function(f){return"function"==typeof f&&(""+f).indexOf("[native code]")>0?' +
  "function(){return f.apply(this,arguments)}:f}";

/** Leaves all but the functions' own `bind` as it is, for where that is not called at once. */
const SAFE_BIND = `function(b){return b==isNaN.bind?function(){return b.apply((${SAFE_TARGET})(this),arguments)}:b}`;

function isCallOf(tree: Tree, node: AnyNode, repair: string): boolean {
  return node.type === "CallExpression" && tree.text(node.callee) === repair;
}

function isOwnFunction(tree: Tree, node: AnyNode): boolean {
  const binding = tree.binding(node);
  if (!binding) return node.type === "FunctionExpression";
  const isDeclared = binding.functions.length > 0 || (binding.scope as FunctionNode).id?.name === binding.name;
  return isDeclared && !binding.references.some((use) => writtenBy(tree.parent(use)) === use);
}

function isRepaired(tree: Tree, node: NodeOf<"MemberExpression">): boolean {
  const isInRepair = tree.text(tree.owner(node)) === SAFE_BIND;
  return isInRepair || isCallOf(tree, node.object, SAFE_TARGET) || isCallOf(tree, tree.parent(node), SAFE_BIND);
}

/** Finds each `bind` that may give arguments to a native function. */
export function boundNatives(tree: Tree): Finding[] {
  return tree.all("MemberExpression").flatMap((node): Finding | [] => {
    const name = node.computed ? (node.property as NodeOf<"Literal">).value : tree.text(node.property);
    const parent = tree.parent(node);
    const isRead = writtenBy(parent) !== node && parent.type !== "UnaryExpression";
    if (name !== "bind" || !isRead || isRepaired(tree, node)) return [];
    const call = callAt(node);
    if (!call) {
      return { node, problem: PROBLEM, repair: (editor) => wrap(editor, node, ` (${SAFE_BIND})(`, ")") };
    }
    if (call.arguments.length < 2 || isOwnFunction(tree, node.object)) return [];
    return { node, problem: PROBLEM, repair: (editor) => wrap(editor, node.object, ` (${SAFE_TARGET})((`, "))") };
  });
}
