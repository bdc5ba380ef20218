import type { AnyNode } from "acorn";
import { type Finding, wrap } from "./finding.js";
import { type NodeOf, type Tree, ownNodes, writtenBy } from "./tree.js";

function parenthesise(node: AnyNode, problem: string): Finding {
  return { node, problem, repair: (editor) => wrap(editor, node, "(", ")") };
}

/** `list[a, b]` is a syntax error on Espruino. */
export function commasInIndexes(tree: Tree): Finding[] {
  return tree
    .all("MemberExpression")
    .filter(({ property }) => property.type === "SequenceExpression")
    .filter(({ object, property }) => !tree.code.slice(object.end, property.start).includes("("))
    .map(({ property }) => parenthesise(property, "Espruino allows no comma inside an index."));
}

/** Espruino tells a division from a regular expression by the token before it, and some tokens mislead it. */
export function slashes(tree: Tree): Finding[] {
  const word = /[.](default|delete|in|new|return|case|do|else|for|if|of|static|class|function|catch|finally)$/;
  const divisions = tree.all("BinaryExpression").filter(({ operator, left }) => {
    const misleading = /(\+\+|--|\}|\bthis)$/.test(tree.text(left)) || word.test(tree.text(left));
    return operator === "/" && misleading && /^\s*\//.test(tree.code.slice(left.end));
  });
  const patterns = tree.all("Literal").filter((node) => node.regex && /[)^|~]/.test(tree.code[node.start - 1] ?? ""));
  return [
    ...divisions.map(({ left }) => parenthesise(left, "Espruino takes this division for a regular expression.")),
    ...patterns
      .filter((node) => tree.code.slice(node.start - 2, node.start) !== "||")
      .map((node) => parenthesise(node, "Espruino takes this regular expression for a division.")),
  ];
}

/** Espruino's `delete` and `new` take a shorter operand than JavaScript's. */
export function operands(tree: Tree): Finding[] {
  const bareCall = (node: AnyNode): AnyNode | undefined => {
    if (node.type !== "MemberExpression" || tree.code.slice(node.start, node.object.start).includes("(")) return;
    return node.object.type === "CallExpression" || node.object.type === "NewExpression"
      ? node.object
      : bareCall(node.object);
  };
  const deletions = tree
    .all("UnaryExpression")
    .flatMap((node) => (node.operator === "delete" && bareCall(node.argument)) || []);
  const constructions = tree.all("NewExpression").flatMap(({ callee }) => {
    if (tree.isParenthesised(callee)) return [];
    return callee.type === "NewExpression" ? callee : (bareCall(callee) ?? []);
  });
  return [...deletions, ...constructions].map((node) =>
    parenthesise(node, 'Espruino allows no call straight after "delete" or "new".'),
  );
}

/** Espruino cannot skip over `[a, , b]` in a branch that it does not take. */
export function arrayHoles(tree: Tree): Finding[] {
  return tree
    .all("ArrayExpression")
    .filter(({ elements }) => elements.includes(null))
    .map((node) => ({
      node,
      problem: "Espruino cannot skip an array with holes.",
      repair(editor) {
        const elements = node.elements.map((element) => (element ? `(${tree.text(element)})` : "void 0"));
        editor.overwrite(node.start, node.end, `[${elements.join(",")}]`);
      },
    }));
}

/** Espruino takes any `in` at the start of a `for`, even in parentheses, for a for-in loop's. */
export function inBeforeLoops(tree: Tree): Finding[] {
  const isIn = (node: AnyNode): boolean => node.type === "BinaryExpression" && node.operator === "in";
  return tree
    .all("ForStatement")
    .filter(({ init }) => init && ownNodes(init).some(isIn))
    .map((node) => ({
      node,
      problem: 'Espruino allows no "in" at the start of a "for".',
      repair(editor) {
        const init = node.init!;
        const end = tree.code.indexOf(";", init.end);
        const guard = init.type === "VariableDeclaration" ? "" : "0,";
        editor.overwrite(node.start, tree.code.indexOf("(", node.start) + 1, `{${guard}`);
        editor.appendLeft(end, ";for(").appendLeft(node.end, "}");
      },
    }));
}

/** Whether evaluating the right side of `a += b` may change `a`. */
function mayChangeTarget(tree: Tree, { left, right }: NodeOf<"AssignmentExpression">): boolean {
  const inner = ownNodes(right);
  if (inner.some((node) => writtenBy(node) && tree.text(writtenBy(node)!) === tree.text(left))) return true;
  const isOwnCall = (node: AnyNode): boolean => node.type === "CallExpression" && !/^Math\./.test(tree.text(node));
  if (!inner.some(isOwnCall)) return false;
  const writes = tree.nodes.flatMap((node) => writtenBy(node) ?? []).filter((target) => target !== left);
  if (left.type === "Identifier") {
    const binding = tree.binding(left);
    const isShared = (target: AnyNode): boolean => tree.owner(target) !== binding?.scope;
    return [left, ...writes].some((target) => tree.binding(target) === binding && isShared(target));
  }
  const key = (node: AnyNode): unknown =>
    node.type === "MemberExpression" && (node.computed || tree.text(node.property));
  return writes.some((target) => key(target) === key(left));
}

/** Whether a target can be written out twice, because evaluating it has no effects. */
function isRepeatable(target: AnyNode): boolean {
  return ownNodes(target).every((node) => !writtenBy(node) && node.type !== "CallExpression");
}

/** In `a += b()`, Espruino reads `a` after the call, where JavaScript reads it before. */
export function compoundAssignments(tree: Tree): Finding[] {
  return tree
    .all("AssignmentExpression")
    .filter((node) => node.operator !== "=" && isRepeatable(node.left) && mayChangeTarget(tree, node))
    .map((node) => ({
      node,
      problem: `Espruino reads the left side of "${node.operator}" after evaluating the right side.`,
      repair(editor) {
        const start = tree.code.indexOf(node.operator, node.left.end);
        const bare = node.right.type === "CallExpression";
        const opening = `=${tree.text(node.left)}${node.operator.slice(0, -1)}${bare ? "" : "("}`;
        editor.overwrite(start, start + node.operator.length, opening).appendLeft(node.end, bare ? "" : ")");
      },
    }));
}

/** Inside a bound copy of a named function expression, Espruino takes the name for the copy, bound arguments and all. */
export function selfReferences(tree: Tree): Finding[] {
  const isCalled = (node: AnyNode): boolean => (tree.parent(node) as NodeOf<"CallExpression">).callee === node;
  return tree.all("FunctionExpression").flatMap((node) => {
    const name = node.id?.name;
    const isShadowed = node.params.some((parameter) => tree.text(parameter) === name);
    const references = node.id && !isShadowed ? tree.binding(node.id)!.references : [];
    if (references.length === 0 || [node, ...references].every(isCalled)) return [];
    return {
      node,
      problem: `In a bound copy of this function, Espruino takes "${name}" for the copy.`,
      repair: (editor) => wrap(editor, node, "(function(){", `return ${name}}())`),
    };
  });
}

/** Espruino's strings hold bytes, and it keeps only the low one of `\u0141`. Typed in, such text is UTF-8. */
export function wideCharacters(tree: Tree): Finding[] {
  return tree.all("Literal").flatMap((node): Finding | [] => {
    if (typeof node.value !== "string" || Buffer.from(node.value, "latin1").toString("latin1") === node.value)
      return [];
    const escaped = JSON.stringify(Buffer.from(node.value).toString("latin1")).replace(
      /[\x80-\xff]/g,
      (byte) => `\\x${byte.charCodeAt(0).toString(16)}`,
    );
    return {
      node,
      problem: "Espruino cuts a character beyond U+00FF down to one byte.",
      repair: (editor) => editor.overwrite(node.start, node.end, escaped),
    };
  });
}
