// What a `require` returns is an object with all of an entry's exports, and the build would have to keep them all. So once
// the CommonJS plugin has been, each export that a file takes from such an object becomes an import of its own.

import type { AnyNode, Identifier } from "acorn";
import MagicString from "magic-string";
import type { TransformResult } from "rollup";
import { Tree, isChanged } from "../checks/tree.js";
import { sheetFor } from "../library/catalogue.js";
import { WHOLE_ENTRY } from "./resolve.js";

/** Rewrites the expression that it is given, and returns whether it could. */
type Rewrite = (node: AnyNode) => boolean;

/** Every mention of the variable that an expression is the value of, if it never has another and the module keeps it to itself. */
function mentionsOfAlias(tree: Tree, value: AnyNode): Identifier[] | undefined {
  const declarator = tree.parent(value);
  const binding = declarator.type === "VariableDeclarator" && tree.binding(declarator.id);
  if (!binding || binding.given || binding.functions.length > 0) return;
  const isShared =
    tree.parent(tree.parent(declarator)).type === "ExportNamedDeclaration" ||
    tree.all("ExportSpecifier").some(({ local }) => tree.text(local) === binding.name) ||
    tree.globals.some(({ name }) => name === "eval");
  const declarations = tree.all("VariableDeclarator").filter(({ id }) => tree.binding(id) === binding);
  if (isShared || declarations.length > 1 || binding.references.some(isChanged)) return;
  return binding.references;
}

/** Turns the CommonJS plugin's imports of whole entries into imports of single exports, as far as a module's use of them shows. */
export function narrowRequires(code: string): TransformResult {
  if (!code.includes(WHOLE_ENTRY.slice(1))) return null;
  const tree = new Tree(code, { ecmaVersion: "latest", sourceType: "module" });
  const editor = new MagicString(code);

  function replace(node: AnyNode, text: string): true {
    editor.update(node.start, node.end, text);
    return true;
  }

  function rewriteAll(nodes: AnyNode[], rewrite: Rewrite): boolean {
    return nodes.filter((node) => !rewrite(node)).length === 0;
  }

  /** Rewrites the mentions of the variable that `value` is for. With none left, it needs no value. */
  function throughAlias(value: AnyNode, rewrite: Rewrite): boolean {
    const mentions = mentionsOfAlias(tree, value);
    return !!mentions && rewriteAll(mentions, rewrite) && replace(value, "0");
  }

  function narrow(node: AnyNode, file: string): boolean {
    const member = tree.parent(node);
    if (member.type !== "MemberExpression") return throughAlias(node, (mention) => narrow(mention, file));
    const name = tree.text(member.property);
    if (member.computed || !Object.hasOwn(sheetFor(file).exports, name) || isChanged(member)) return false;
    const local = tree.freshName();
    editor.append(`\nimport { ${name} as ${local} } from ${JSON.stringify(file)};`);
    const callDirectly: Rewrite = (mention) =>
      Object(tree.parent(mention)).callee === mention && replace(mention, local);
    return throughAlias(member, callDirectly) || replace(member, local);
  }

  for (const node of tree.all("ImportDeclaration")) {
    const file = String(node.source.value)
      .split(WHOLE_ENTRY)[1]
      ?.replace(/\?commonjs-proxy$/, "");
    if (!file) continue;
    const mentions = tree.globals.filter(({ name }) => name === node.specifiers[0]?.local.name);
    if (rewriteAll(mentions, (mention) => narrow(mention, file))) editor.remove(node.start, node.end);
  }
  return { code: editor.toString(), map: editor.generateMap({ hires: "boundary" }) };
}
