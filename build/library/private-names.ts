// A `leds` that leaves its sketch may meet a prebuilt module, so its internal properties must all stay, under their usual
// names. But the objects of an interface that is tagged `@private` never leave the bundle that made them.

import type { Node, SourceFile, TransformerFactory } from "typescript";
import ts from "../user-code/compiler.cjs";

/** Sorts the properties of the library's types, as the compiler goes through its files. */
export class PrivateNames {
  private readonly tagged = new Set<string>();
  private readonly shared = new Set<string>();

  readonly transformer: TransformerFactory<SourceFile> = () => (file) => {
    const visit = (node: Node): void => {
      if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) {
        const isTagged = file.text.slice(node.pos, node.getStart(file)).includes("@private");
        for (const { name } of node.members) if (name) (isTagged ? this.tagged : this.shared).add(name.getText(file));
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
    return file;
  };

  /** Whether only tagged interfaces have a property. */
  has(name: string): boolean {
    return this.tagged.has(name) && !this.shared.has(name);
  }
}
