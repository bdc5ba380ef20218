import ts from "./compiler.cjs";
import type { Runtime } from "../../sim/machine.js";
import type { SourceFile } from "./source-file.js";

const ERROR_CLASSES = /^(Range|Reference|Syntax|Type)?Error$/;

/** Whether a parent class is the runtime's own, as opposed to one that this build compiles to ES5. */
function isBuiltIn(file: SourceFile, parent: ts.Expression): boolean {
  if (file.isGlobal(parent)) return true;
  const isOwn = (declaration: ts.Node): boolean => {
    const from = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier.getText();
    return ts.isClassDeclaration(declaration) || Boolean(from && /^["']\./.test(from));
  };
  return !ts.isIdentifier(parent) || !file.declarationsOf(parent.text).every(isOwn);
}

/** An ES5 class calls its parent as a function, which a built-in class refuses or ignores. */
function extendBuiltIn(file: SourceFile, parent: ts.Expression, runtime: Runtime): void {
  if (runtime === "kaluma") {
    if (isBuiltIn(file, parent)) file.wrap(parent, `${file.helper("nativeBase")}(`, ")");
  } else if (file.isGlobal(parent)) {
    if (ERROR_CLASSES.test(parent.text)) return file.wrap(parent, `${file.helper("errorBase")}(`, ")");
    file.refuse(parent, `On Espruino a class cannot extend ${parent.text}. Keep one in a field instead.`);
  }
}

/** In a module a function belongs to its block and exists from the block's start. ES5 has no such thing. */
function scopeBlockFunction(file: SourceFile, node: ts.FunctionDeclaration): void {
  const block = ts.isCaseOrDefaultClause(node.parent) ? node.parent : (node.parent as ts.Block);
  if (!node.body) return file.replace(node, "");
  const first = block.statements.find((statement) => !ts.isFunctionDeclaration(statement));
  file.wrap(node, `let ${node.name!.text} = `, ";");
  if (first && first.pos < node.pos) file.editor.move(node.getStart(), node.end, first.getStart());
}

function isBlockFunction(node: ts.Node): node is ts.FunctionDeclaration {
  if (!ts.isFunctionDeclaration(node)) return false;
  return ts.isCaseOrDefaultClause(node.parent) || (ts.isBlock(node.parent) && !ts.isFunctionLike(node.parent.parent));
}

/** Whether an expression is certainly an array or a typed array. */
function isPlainList(file: SourceFile, node: ts.Expression): boolean {
  if (ts.isAsExpression(node) || ts.isParenthesizedExpression(node)) return isPlainList(file, node.expression);
  if (ts.isNewExpression(node)) return file.isGlobal(node.expression) && node.expression.text.endsWith("Array");
  if (!ts.isIdentifier(node)) return ts.isArrayLiteralExpression(node);
  const [declaration, another] = file.declarationsOf(node.text);
  if (!declaration || another || !ts.isVariableDeclaration(declaration)) return false;
  const { initializer, parent } = declaration;
  return Boolean(
    parent.flags & ts.NodeFlags.Const && initializer && !ts.isIdentifier(initializer) && isPlainList(file, initializer),
  );
}

/** Counts through an array, which takes a fraction of the iterator protocol's code and time. */
function indexLoop(file: SourceFile, { initializer, expression, statement, pos }: ts.ForOfStatement): void {
  if (!ts.isVariableDeclarationList(initializer) || !/^(const|let) [\w$ ,[\]{}]+$/.test(initializer.getText())) return;
  const [list, index] = [`$$list${pos}`, `$$index${pos}`];
  file.editor.update(initializer.getStart(), expression.getStart(), `let ${index} = 0, ${list} = `);
  const header = `; ${index} < ${list}.length; ${index}++) { ${initializer.getText()} = ${list}[${index}]; `;
  file.editor.update(expression.end, statement.getStart(), header).prependLeft(statement.end, "}");
}

/** Rollup drops a loop that only passes time, but keeps one that holds `debugger`, which the minifier then removes. */
function keepLoop(file: SourceFile, { statement }: ts.IterationStatement): void {
  file.wrap(statement, "{ debugger; ", "}");
}

/** Espruino has no WeakMap to keep `#fields` in, so each becomes a property named for its class. */
function publishPrivateName(file: SourceFile, node: ts.PrivateIdentifier): void {
  const declares = (outer: ts.Node): boolean =>
    ts.isClassLike(outer) && outer.members.some((member) => member.name?.getText() === node.text);
  const owner = ts.findAncestor(node, declares) as ts.ClassLikeDeclaration | undefined;
  if (!owner) file.refuse(node, `No class around this declares ${node.text}.`);
  const name = `$${owner.name?.text ?? owner.pos}_${node.text.slice(1)}`;
  file.replace(node, ts.isBinaryExpression(node.parent) ? JSON.stringify(name) : name);
}

/** Espruino's arrays throw when their length is set. */
function assignLength(file: SourceFile, node: ts.PropertyAccessExpression): void {
  const { parent } = node;
  if (node.expression.kind === ts.SyntaxKind.ThisKeyword) return;
  const operator = ts.isBinaryExpression(parent) && parent.left === node ? parent.operatorToken.getText() : "";
  if (operator === "=") {
    file.editor.update(node.expression.end, (parent as ts.BinaryExpression).right.getStart(), ", ");
    file.wrap(parent, `${file.helper("setLength")}(`, ")");
  } else if (/^[-+]=$/.test(operator) || (/^(--|\+\+)|(--|\+\+)$/.test(parent.getText()) && "operand" in parent)) {
    file.refuse(node, "Espruino cannot change an array's length this way. Use pop(), push() or splice().");
  }
}

/** Espruino counts declared parameters among the arguments, whether they were passed or not. */
function checkArgumentCount(file: SourceFile, node: ts.PropertyAccessExpression): void {
  const declared = ts.findAncestor(node, ts.isFunctionLike)?.parameters.length ?? 0;
  const isLoopLimit = ts.isForStatement(node.parent.parent);
  const isBeyondDeclared = Number(/^arguments\.length\s*>\s*(\d+)$/.exec(node.parent.getText())?.[1]) >= declared;
  if (declared === 0 || isLoopLimit || isBeyondDeclared) return;
  file.refuse(
    node,
    "On Espruino arguments.length counts every declared parameter. Compare the parameter with undefined.",
  );
}

/** Espruino calls a global `onInit` at start-up, so it must survive though nothing in the sketch calls it. */
function isStartUpHook(node: ts.Node): boolean {
  if (!ts.isFunctionDeclaration(node) || node.name?.text !== "onInit" || !ts.isSourceFile(node.parent)) return false;
  return !/export\s*(\{[^}]*|(async )?function )\bonInit/.test(node.parent.text);
}

function constructWithSpread(file: SourceFile, node: ts.NewExpression): void {
  file.editor.update(node.getStart(), node.expression.getStart(), `${file.helper("construct")}(`);
  file.editor.update(node.expression.end, node.arguments!.pos, ", [").update(node.end - 1, node.end, "])");
}

function rewriteForEspruino(file: SourceFile, node: ts.Node): void {
  if (ts.isNewExpression(node) && node.arguments?.some(ts.isSpreadElement)) constructWithSpread(file, node);
  else if (ts.isPrivateIdentifier(node)) publishPrivateName(file, node);
  else if (isStartUpHook(node)) file.editor.append("\nexport { onInit };");
  else if (ts.isPropertyAccessExpression(node) && node.name.text === "length") {
    if (node.expression.getText() === "arguments") checkArgumentCount(file, node);
    else assignLength(file, node);
  }
}

/** Kaluma's setTimeout insists on a delay. */
function rewriteForKaluma(file: SourceFile, node: ts.Node): void {
  if (!ts.isCallExpression(node) || !file.isGlobal(node.expression) || node.expression.text !== "setTimeout") return;
  if (node.arguments.length === 1) file.wrap(node.arguments[0], "", ", 0");
}

/** Espruino takes a string of code for a callback. It could not see the sketch's own names, which the build changes or drops. */
function compileCallbackText(file: SourceFile, { expression, arguments: [callback] }: ts.CallExpression): void {
  if (!callback || !file.isGlobal(expression) || !/^set(Timeout|Interval|Watch)$/.test(expression.text)) return;
  if (ts.isStringLiteralLike(callback)) {
    const { diagnostics } = ts.transpileModule(callback.text, { reportDiagnostics: true });
    if (diagnostics?.length)
      file.refuse(callback, `This string is not valid code. Give ${expression.text} a function.`);
    file.replace(callback, `function () { ${callback.text}${callback.text.includes("//") ? "\n" : ""} }`);
  } else if (
    ts.isTemplateExpression(callback) ||
    (ts.isBinaryExpression(callback) && callback.operatorToken.getText() === "+")
  ) {
    file.refuse(
      callback,
      `Code in a string cannot see the sketch's variables, which the build renames. Give ${expression.text} a function.`,
    );
  }
}

/** Rewrites the syntax that the compiler would turn into ES5 that is wrong for a runtime, or needlessly large. */
export function rewriteSyntax(file: SourceFile, runtime: Runtime): void {
  for (const node of file.nodes) {
    if (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ExtendsKeyword) {
      extendBuiltIn(file, node.types[0].expression, runtime);
    } else if (isBlockFunction(node)) {
      scopeBlockFunction(file, node);
    } else if (ts.isForOfStatement(node) && isPlainList(file, node.expression)) {
      indexLoop(file, node);
    } else if (ts.isForStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) {
      keepLoop(file, node);
    } else if (ts.isCallExpression(node)) {
      compileCallbackText(file, node);
    }
    (runtime === "kaluma" ? rewriteForKaluma : rewriteForEspruino)(file, node);
  }
}
