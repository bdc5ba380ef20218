// What stands around an expression in a sketch.

import type { AnyNode, Identifier, MemberExpression, Property } from "acorn";
import { parentOf } from "../checks/tree.js";

/** A name, be it written bare or as a string. */
export const nameOf = (node: AnyNode): string =>
  node.type === "Literal" ? String(node.value) : (node as Identifier).name;

/** The name after the dot, if an expression is followed by one. */
export function memberAt(node: AnyNode): string | undefined {
  const parent = parentOf(node);
  return parent.type === "MemberExpression" && !parent.computed ? (parent.property as Identifier).name : undefined;
}

/** Whether an expression is only compared, or asked if it is true. */
export function isTested(node: AnyNode): boolean {
  const parent = parentOf(node);
  if (parent.type === "BinaryExpression") return /^[!=]=/.test(parent.operator);
  if (parent.type === "LogicalExpression") return parent.operator === "&&" && parent.left === node;
  return parent.type === "UnaryExpression" || ("test" in parent && parent.test === node);
}

/** Whether a node is what the compiler makes of `[...a]`. */
export function isSpread(node: AnyNode): boolean {
  return node.type === "CallExpression" && /^__(spreadArray|read)$/.test((node.callee as Identifier).name);
}

/** Whether a node is what the CommonJS plugin makes of a `module.exports` that is imported. */
export function isDefaultExport(node: AnyNode): boolean {
  return node.type === "CallExpression" && Object(node.callee).property?.name === "getDefaultExportFromCjs";
}

/** Whether an expression is a plain value, which is no object. */
export function isPrimitive(node: AnyNode): boolean {
  return /^(Literal|UnaryExpression)$/.test(node.type) || (node as Identifier).name === "undefined";
}

/** The values in an array or an object that is written out, if reading one runs no code. */
export function entriesOf(table: AnyNode): AnyNode[] | undefined {
  if (table.type === "ArrayExpression") return table.elements.filter((each) => !!each);
  if (table.type !== "ObjectExpression") return;
  const properties = table.properties as Property[];
  const arePlain = properties.every(({ kind, key }) => kind === "init" && nameOf(key) !== "__proto__");
  return arePlain ? properties.map(({ value }) => value) : undefined;
}

/** Whether a look-up in a table may give this one of its entries. */
export function mayRead({ computed, property }: MemberExpression, entry: AnyNode): boolean {
  const holder = parentOf(entry);
  return computed || (holder.type === "Property" && nameOf(holder.key) === nameOf(property));
}
