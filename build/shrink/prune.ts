// The library's objects have members for features that a sketch may not have: a hook that nothing fills, a figure that
// nothing reads. A minifier must keep those, since any code might reach a property. But only the library touches its
// internal ones, so with the whole sketch in view they can go.

import type { AnyNode } from "acorn";
import MagicString from "magic-string";
import { type NodeOf, Tree, contains, isFunction, children } from "../checks/tree.js";
import { INTERNAL_MARK } from "../library/internal-names.js";

type Mention = NodeOf<"MemberExpression" | "Property">;

function nameOf(node: Mention): string {
  const key = node.type === "Property" ? node.key : node.property;
  return key.type === "Identifier" && !node.computed ? key.name : "";
}

function isUndefined(node: AnyNode): boolean {
  return node.type === "UnaryExpression" ? node.operator === "void" && !hasEffects(node) : false;
}

function hasEffects(node: AnyNode): boolean {
  if (isFunction(node)) return false;
  const { name, property } = Object("callee" in node && node.callee);
  const onlyMakes = node.type === "NewExpression" ? /^\w+\dArray$/.test(name) : property?.name === "bind";
  return (!onlyMakes && /^(Call|New|Assignment|Update)Expression$/.test(node.type)) || children(node).some(hasEffects);
}

/** Whether nothing uses an expression's value. */
function isDiscarded(tree: Tree, node: AnyNode): boolean {
  const parent = tree.parent(node);
  if (parent.type === "SequenceExpression") return parent.expressions.at(-1) !== node || isDiscarded(tree, parent);
  return parent.type === "ExpressionStatement";
}

/** What a mention does. A store has the whole expression that makes it, and its value unless that is a count's step. */
interface Access {
  reads: boolean;
  store?: AnyNode;
  value?: AnyNode;
}

function accessOf(tree: Tree, node: Mention): Access {
  if (node.type === "Property") return { reads: false, store: node, value: node.value };
  const parent = tree.parent(node);
  if (parent.type === "UpdateExpression") return { reads: !isDiscarded(tree, parent), store: parent };
  if (parent.type !== "AssignmentExpression" || parent.left !== node) return { reads: !isDiscarded(tree, node) };
  return parent.operator === "="
    ? { reads: false, store: parent, value: parent.right }
    : { reads: true, store: parent };
}

/** Whether a read only passes a value on under the same name, as in `{ a: b.a }`. */
function isCopied(tree: Tree, node: Mention): boolean {
  const parent = tree.parent(node);
  return parent.type === "Property" && nameOf(parent) === nameOf(node) && !hasEffects(node);
}

/** One round of removals, or nothing if there is none to make. Minifying the result can make room for another. */
export function pruneInternals(code: string): MagicString | undefined {
  const tree = Tree.of(code);
  const mentions = tree.all("MemberExpression", "Property").filter((node) => nameOf(node).startsWith(INTERNAL_MARK));
  const read = new Set<string>();
  const stored = new Set<string>();
  for (const node of mentions) {
    const { reads, store, value } = accessOf(tree, node);
    if (reads && !isCopied(tree, node)) read.add(nameOf(node));
    const isCopy = value?.type === "MemberExpression" && isCopied(tree, value);
    if (store && !(value && isUndefined(value)) && !isCopy) stored.add(nameOf(node));
  }

  const editor = new MagicString(code);
  const replaced: AnyNode[] = [];
  function replace(node: AnyNode, text: string, end = node.end): void {
    editor.update(node.start, end, text);
    replaced.push({ ...node, end });
  }

  /** What is left of `a.b = c` is `(c)`. */
  function keepValueOnly(assignment: AnyNode, target: AnyNode): void {
    replace(assignment, "(", code.indexOf("=", target.end) + 1);
    editor.appendLeft(assignment.end, ")");
  }

  for (const node of mentions) {
    const name = nameOf(node);
    const { reads, store, value } = accessOf(tree, node);
    const isUsed = read.has(name) && stored.has(name) && (reads || store);
    if (isUsed || replaced.some((outer) => contains(outer, node))) continue;
    if (node.type === "Property") {
      if (!hasEffects(node.value)) replace(node, "", node.end + /^\s*,?/.exec(code.slice(node.end))![0].length);
    } else if (!hasEffects(node.object)) {
      if (value && (hasEffects(value) || !isDiscarded(tree, store!))) keepValueOnly(store!, node);
      else replace(store ?? node, "(void 0)");
    }
  }
  return replaced.length > 0 ? editor : undefined;
}
