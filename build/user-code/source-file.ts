import MagicString from "magic-string";
import ts from "./compiler.cjs";
import { UserError, positionAt } from "../errors.js";

/** The id under which a sketch imports build/helpers. The compiler gives its own helpers' imports this name too. */
export const HELPERS_ID = "tslib";

/** A user's file, parsed, and the edits being made to it. */
export class SourceFile {
  readonly root: ts.SourceFile;
  /** Every node that exists when the program runs, parents first. */
  readonly nodes: ts.Node[] = [];
  readonly editor: MagicString;
  private readonly declared = new Map<string, ts.Node[]>();
  private readonly helpers = new Set<string>();

  constructor(code: string, fileName: string) {
    this.root = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
    this.editor = new MagicString(code);
    this.collect(this.root);
  }

  /** Every declaration of a variable of this name, in any scope of the file. */
  declarationsOf(name: string): ts.Node[] {
    return this.declared.get(name) ?? [];
  }

  /** Whether a node is the name of a variable that the file declares nowhere. */
  isGlobal(node: ts.Node): node is ts.Identifier {
    if (!ts.isIdentifier(node) || this.declared.has(node.text)) return false;
    const { name, propertyName, label } = node.parent as { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
    return ![name, propertyName, label].includes(node);
  }

  /** Imports one of build/helpers' exports, and returns the name to call it by. */
  helper(name: string): string {
    if (!this.helpers.has(name)) this.editor.append(`\nimport { ${name} as $$${name} } from "${HELPERS_ID}";`);
    this.helpers.add(name);
    return `$$${name}`;
  }

  replace(node: ts.Node, text: string): void {
    this.editor.update(node.getStart(), node.end, text);
  }

  wrap(node: ts.Node, before: string, after: string): void {
    this.editor.appendRight(node.getStart(), before).prependLeft(node.end, after);
  }

  refuse(node: ts.Node, problem: string): never {
    throw new UserError(problem, { file: this.root.fileName, ...positionAt(this.root.text, node.getStart()) });
  }

  private collect(node: ts.Node): void {
    const isAmbient =
      ts.canHaveModifiers(node) && node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
    const isType = ts.isPartOfTypeNode(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    if (isAmbient || isType) return;
    this.nodes.push(node);
    const { name } = node as { name?: ts.Node };
    if (name && ts.isIdentifier(name) && declaresVariable(node)) {
      this.declared.set(name.text, [...this.declarationsOf(name.text), node]);
    }
    ts.forEachChild(node, (child) => this.collect(child));
  }
}

function declaresVariable(node: ts.Node): boolean {
  const isMember = ts.isClassElement(node) || ts.isObjectLiteralElement(node) || ts.isEnumMember(node);
  return !isMember && !ts.isPropertyAccessExpression(node) && !ts.isExportSpecifier(node) && !ts.isMetaProperty(node);
}
