import ts from "./compiler.cjs";
import type { SourceFile } from "./source-file.js";

const enclosingFunction = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node.parent, ts.isFunctionLike);

const isAsync = (node: ts.Node): boolean =>
  Boolean(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Async);

const isCallee = (node: ts.Node): boolean => ts.isCallExpression(node.parent) && node.parent.expression === node;

const isMemberAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** Code that cannot be made to work as ES5 in one file, each with the reason and the way out. */
const REFUSALS: [test: (node: ts.Node, file: SourceFile) => unknown, problem: string][] = [
  [
    (node) => node.kind === ts.SyntaxKind.ImportKeyword && isCallee(node),
    "A board cannot load code with import(). Import it at the top of the file.",
  ],
  [
    (node) => ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword,
    "A sketch has no import.meta, since it is one file on a board. Write the value out.",
  ],
  [
    (node) => ts.isAwaitExpression(node) && !enclosingFunction(node),
    'ES5 cannot await outside a function. Move this into "async function main() { ... }" and call main().',
  ],
  [
    (node) =>
      (ts.isForOfStatement(node) && node.awaitModifier) ||
      ("asteriskToken" in node && node.asteriskToken && ts.isFunctionLike(node) && isAsync(node)),
    'Async generators and "for await" are not supported. Await each value in a plain loop.',
  ],
  [ts.isBigIntLiteral, "ES5 has no BigInt literals. Use a number, which is exact up to 2^53."],
  [ts.isDecorator, "Decorators are not supported. Call the function on the class or method yourself."],
  [
    (node) => ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using,
    '"using" is not supported. Use try and finally.',
  ],
  [
    (node, file) => file.isGlobal(node) && node.text === "eval" && isCallee(node),
    "eval cannot see the sketch's variables, which the build renames. Use a function, or JSON.parse for data.",
  ],
  [
    (node, file) =>
      file.isGlobal(node) && node.text === "arguments" && enclosingFunction(node)?.kind === ts.SyntaxKind.ArrowFunction,
    'In ES5 an arrow function cannot use the outer "arguments". Use a rest parameter: (...values).',
  ],
  [
    (node) => isMemberAccess(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword && !isCallee(node),
    'In ES5 "super" can only call a method. Turn this getter or setter into a method.',
  ],
  [
    (node) => ts.isImportEqualsDeclaration(node) || (ts.isExportAssignment(node) && node.isExportEquals),
    'Use "import ... from" and "export" in place of "import =" and "export =".',
  ],
];

/** Throws at the first construct that would build and then misbehave. */
export function refuseUnsupported(file: SourceFile): void {
  for (const node of file.nodes) {
    const refusal = REFUSALS.find(([test]) => test(node, file));
    if (refusal) file.refuse(node, refusal[1]);
  }
}
