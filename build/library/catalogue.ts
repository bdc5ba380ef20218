// The compiled library, cut into statements once, as the package is built. A sketch's build then hands Rollup only the
// statements that its imports lead to, which is a small part of what it would otherwise parse.

import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { AnyNode, Comment } from "acorn";
import MagicString from "magic-string";
import type { Plugin } from "rollup";
import { Tree, contains, isLoop } from "../checks/tree.js";
import { LIBRARY } from "./paths.js";
import { nameOf } from "./syntax.js";

const CATALOGUE_FILE = "catalogue.json";
export const FLAGS_FILE = "modules/core/uses.js";

/** One of a file's top-level statements. */
export interface Statement {
  /** It has no comments but the annotations, and its internal properties are marked. */
  code: string;
  line: number;
  declares: string[];
  /** The file's other top-level names that it mentions, imported ones included. */
  needs: Need[];
  /** The words after each tag in the comment above it, such as `@uses`. modules/core/uses.ts explains those. */
  tags: Record<string, string[]>;
  /** For a function whose last parameter is its options: which argument that is. */
  options?: number;
}

/** A name, and the flags without which its mention is dead code. Any one flag of each list will do. */
export type Need = [name: string, ...guards: string[][]];

/** An export of another file, whose path starts from the library's folder. */
export type Link = [file: string, name: string];

/** One compiled file. */
export interface Sheet {
  imports: Record<string, Link>;
  /** Each is one of the file's own names, or is passed on from another file. */
  exports: Record<string, string | Link>;
  statements: Statement[];
}

/** Gives the mark for the short name of an internal property. */
type MarkFinder = (name: string) => string | undefined;

const distinct = (needs: Need[]): Need[] => [...new Map(needs.map((need) => [JSON.stringify(need), need])).values()];

function tagsIn(comment: string): Statement["tags"] {
  const tags = [
    ...comment.matchAll(
      /@(board|uses|member|word|option|without|inherited|channels|makes|animates|endless)\b([\w> ]*)/g,
    ),
  ];
  return Object.fromEntries(tags.map(([, tag, words]) => [tag, words.split(" ").filter(Boolean)]));
}

/** The flags that must hold for a test to be true. */
function guardsIn(sheet: Sheet, test: AnyNode): string[][] {
  if (test.type === "Identifier") {
    const [file, name] = Object.hasOwn(sheet.imports, test.name) ? sheet.imports[test.name] : [];
    return file === FLAGS_FILE ? [[name!]] : [];
  }
  if (test.type !== "LogicalExpression") return [];
  const [left, right] = [guardsIn(sheet, test.left), guardsIn(sheet, test.right)];
  if (test.operator === "&&") return [...left, ...right];
  return left.length > 0 && right.length > 0 ? [[...left[0], ...right[0]]] : [];
}

function needOf(tree: Tree, sheet: Sheet, mention: AnyNode): Need {
  const need: Need = [nameOf(mention)];
  for (let node = mention, parent; (parent = tree.parent(node)); node = parent) {
    if ("consequent" in parent && parent.consequent === node) need.push(...guardsIn(sheet, parent.test!));
    if (parent.type === "LogicalExpression" && parent.operator === "&&" && parent.right === node) {
      need.push(...guardsIn(sheet, parent.left));
    }
  }
  return need;
}

/** The compiler sets a `let` in the head of a loop to undefined. It is that already, unless it has been declared before. */
function dropNeedlessValues(tree: Tree, editor: MagicString): void {
  const declarators = tree.all("VariableDeclarator");
  for (const node of declarators) {
    if (!node.init || tree.text(node.init) !== "void 0") continue;
    const loops = tree.ancestors(node).filter((outer) => isLoop(outer) && tree.owner(outer) === tree.owner(node));
    const isOnly = declarators.every((other) => other === node || tree.binding(other.id) !== tree.binding(node.id));
    if (isOnly && loops.every((loop) => loop === tree.parent(tree.parent(node)))) editor.remove(node.id.end, node.end);
  }
}

function sheetOf(file: string, code: string, markOf: MarkFinder): Sheet {
  const comments: Comment[] = [];
  const tree = new Tree(code, { ecmaVersion: 2015, sourceType: "module", locations: true, onComment: comments });
  const editor = new MagicString(code);
  for (const { start, end, value } of comments) {
    if (!/@__\w+__/.test(value)) editor.update(start, end, value.replace(/[^\n]/g, "") || " ");
  }
  for (const node of tree.all("Identifier")) {
    const isProperty = /^(MemberExpression|Property)$/.test(tree.parent(node).type) && tree.isKey(node);
    const mark = isProperty && markOf(node.name);
    if (mark) editor.prependRight(node.start, mark);
  }
  dropNeedlessValues(tree, editor);

  const sheet: Sheet = { imports: {}, exports: {}, statements: [] };
  const link = (source: AnyNode, name: AnyNode): Link => [
    posix.join(posix.dirname(file), tree.text(source).slice(1, -1)),
    nameOf(name),
  ];
  const bindings = tree.bindingsOf(tree.program);
  for (const node of tree.program.body) {
    if (node.type === "ImportDeclaration") {
      for (const item of node.specifiers) {
        if (item.type !== "ImportSpecifier") throw new Error(`${file} uses a namespace as a value.`);
        sheet.imports[item.local.name] = link(node.source, item.imported);
      }
    } else if (node.type === "ExportNamedDeclaration") {
      for (const { exported, local } of node.specifiers) {
        sheet.exports[nameOf(exported)] = node.source ? link(node.source, local) : nameOf(local);
      }
    } else if (!("directive" in node)) {
      const ids = node.type === "VariableDeclaration" ? node.declarations : [node as { id?: AnyNode }];
      if (!ids[0].id) throw new Error(`${file} does something as it loads, so no build could leave that out.`);
      const comment = comments.findLast(({ end }) => end <= node.start && !code.slice(end, node.start).trim());
      const params = node.type === "FunctionDeclaration" ? node.params.map(nameOf) : [];
      const mentions = [
        ...tree.globals.filter(({ name }) => name in sheet.imports),
        ...bindings.flatMap((each) => each.references),
      ];
      sheet.statements.push({
        code: editor.slice(node.start, node.end).replace(/^ +/gm, ""),
        line: node.loc!.start.line,
        declares: ids.map(({ id }) => nameOf(id!)),
        needs: distinct(mentions.filter((each) => contains(node, each)).map((each) => needOf(tree, sheet, each))),
        tags: tagsIn(comment?.value ?? ""),
        options: /^(given|options)$/.test(params.at(-1)!) ? params.length - 1 : undefined,
      });
    }
  }
  return sheet;
}

/** The Rollup plugin that writes the catalogue. */
export function writeCatalogue(markOf: MarkFinder): Plugin {
  return {
    name: "is31fl:catalogue",
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
      const sheets = chunks.map(({ fileName, code }) => [fileName, sheetOf(fileName, code, markOf)]);
      this.emitFile({ type: "asset", fileName: CATALOGUE_FILE, source: JSON.stringify(Object.fromEntries(sheets)) });
    },
  };
}

let catalogue: Map<string, Sheet> | undefined;

/** The sheet of a compiled file, given its full path. */
export function sheetFor(file: string): Sheet {
  if (!catalogue) {
    const sheets = Object.entries<Sheet>(JSON.parse(readFileSync(join(LIBRARY, CATALOGUE_FILE), "utf8")));
    catalogue = new Map(sheets.map(([name, sheet]) => [join(LIBRARY, name), sheet]));
  }
  return catalogue.get(file)!;
}
