// Whether an expression is surely a string, a number, an array or another of the standard's own objects. Any other object
// may have methods of any name.

import type { AnyNode } from "acorn";
import { type Tree, writtenBy } from "./tree.js";

const STANDARD_CLASS = /^(String|Number|Array|Object|Date|RegExp|Promise|\w+\d\w*Array)$/;
const GIVES_STANDARD = new RegExp(
  "^(String|Number|Array|parseInt|parseFloat|analogRead|getTime|millis|Math\\.\\w+|Date\\.now|JSON\\.stringify|" +
    "Object\\.keys|Promise\\.\\w+)$",
);
/** Called on a standard value, these give another. */
const KEEPS_STANDARD =
  /^(slice|substr|substring|subarray|toString|toFixed|join|split|concat|map|filter|trim|replace|to(Upper|Lower)Case|then|catch)$/;

function variableIsStandard(tree: Tree, node: AnyNode, seen: Set<unknown>): boolean {
  const binding = tree.binding(node);
  if (!binding || binding.given || binding.functions.length > 0) return false;
  if (seen.has(binding)) return true;
  seen.add(binding);
  const declared = tree.all("VariableDeclarator").filter(({ id }) => tree.binding(id) === binding);
  const stored = binding.references
    .map((mention) => tree.parent(mention))
    .filter((use) => tree.binding(writtenBy(use) ?? use) === binding);
  const values = [...declared.flatMap(({ init }) => init ?? []), ...stored];
  return values.length > 0 && values.every((value) => isStandard(tree, value, seen));
}

export function isStandard(tree: Tree, node: AnyNode, seen = new Set<unknown>()): boolean {
  const isGlobal = (name: AnyNode): boolean => !tree.binding(name.type === "MemberExpression" ? name.object : name);
  switch (node.type) {
    case "Literal":
    case "ArrayExpression":
    case "BinaryExpression":
    case "UnaryExpression":
    case "UpdateExpression":
      return true;
    case "AssignmentExpression":
      return node.operator !== "=" || isStandard(tree, node.right, seen);
    case "ConditionalExpression":
      return isStandard(tree, node.consequent, seen) && isStandard(tree, node.alternate, seen);
    case "NewExpression":
      return STANDARD_CLASS.test(tree.globalAt(node.callee) ?? "");
    case "MemberExpression":
      return tree.text(node.property) === "prototype" && STANDARD_CLASS.test(tree.text(node.object)) && isGlobal(node);
    case "CallExpression": {
      const { callee } = node;
      if (GIVES_STANDARD.test(tree.text(callee)) && isGlobal(callee)) return true;
      return (
        callee.type === "MemberExpression" &&
        KEEPS_STANDARD.test(tree.text(callee.property)) &&
        isStandard(tree, callee.object, seen)
      );
    }
    default:
      return node.type === "Identifier" && variableIsStandard(tree, node, seen);
  }
}
