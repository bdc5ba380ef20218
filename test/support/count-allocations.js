import { parse } from "acorn";
import { ancestor } from "acorn-walk";
import MagicString from "magic-string";

/**
 * `$made(value)` counts an object that it has not met before, or a string. `$allocations` is the count.
 * Its own record is an array, since a stand-in has only what its runtime has.
 */
const COUNTER = `var $allocations = 0, $met = [];
function $count() { $allocations++; }
function $freed(value) { $met.push(value); return value; }
function $made(value) {
  if (typeof value == "string") $allocations++;
  else if (value && (typeof value == "object" || typeof value == "function") && $met.indexOf(value) < 0) {
    $met.push(value);
    $allocations++;
  }
  return value;
}
`;

const isFunction = ({ type }) => type === "FunctionExpression" || type === "FunctionDeclaration";

/**
 * Rewrites an ES5 bundle so that the global `$allocations` counts each object, array, view, closure, scope and string
 * that it makes. What goes into and comes out of the methods in `freed` is left out, for a runtime that frees them at once.
 */
export function countAllocations(code, freed = []) {
  const editor = new MagicString(code);
  const scoped = new Set();
  const wrap = (node, before, after) => editor.prependRight(node.start, before).appendLeft(node.end, after);
  const always = (node) => wrap(node, "($count(),", ")");
  const byResult = (node) => wrap(node, " $made((", "))");
  const isFreed = (call) => freed.includes(call.callee?.property?.name);
  const noteScope = (path) => scoped.add(path.slice(0, -1).findLast(isFunction));

  ancestor(parse(code, { ecmaVersion: 5 }), {
    ObjectExpression: (node, _, path) => isFreed(path.at(-2)) || always(node),
    ArrayExpression: always,
    NewExpression: always,
    Literal: (node) => node.regex && always(node),
    FunctionExpression(node, _, path) {
      always(node);
      noteScope(path);
    },
    FunctionDeclaration: (_node, _, path) => noteScope(path),
    Identifier: (node, _, path) => node.name === "arguments" && noteScope(path),
    ForInStatement: (node) => always(node.right),
    BinaryExpression: (node) => node.operator === "+" && byResult(node),
    AssignmentExpression: (node) => node.operator === "+=" && byResult(node),
    CallExpression: (node) => (isFreed(node) ? wrap(node, " $freed(", ")") : byResult(node)),
  });
  // Kaluma makes a scope on entering a function that has another inside it, whether or not that one is reached.
  for (const owner of scoped) if (owner) editor.appendLeft(owner.body.start + 1, "$count();");
  return COUNTER + editor;
}
