// Where a sketch's module mentions each name, and the library's exports among them.

import type { AnyNode, CallExpression, Identifier, Program } from "acorn";
import { ancestor } from "acorn-walk";
import { type Link, sheetFor } from "./catalogue.js";
import type { Path } from "./census.js";

/** One of a sketch's own modules. */
export interface SketchModule {
  program: Program;
  /** The file for each of its imports that leads to the library. */
  libraryFiles: Map<unknown, string>;
  /** Whether it only stands for a module that is in the board's Storage. */
  isStored: boolean;
}

/** Every mention of each name. Scopes are ignored, which can only find too much. */
export function mentionsIn(program: Program): Map<string, Path[]> {
  const mentions = new Map<string, Path[]>();
  const add = (name: string, path: Path): void => void mentions.set(name, [...(mentions.get(name) ?? []), [...path]]);
  ancestor(program, {
    Identifier: (node, _state, path) => add(node.name, path as Path),
    ExportNamedDeclaration(node, _state, path) {
      const { declaration } = node;
      const declared =
        declaration?.type === "VariableDeclaration" ? declaration.declarations : declaration ? [declaration] : [];
      const locals = node.source ? [] : node.specifiers.map((item) => item.local);
      for (const local of [...locals, ...declared.map((item) => item.id)]) {
        if (local.type === "Identifier") add(local.name, [...(path as Path), local]);
      }
    },
  });
  return mentions;
}

/** The call that a mention of a function is, if it is one. */
export function callAt(path: Path): CallExpression | undefined {
  const parent = path.at(-2);
  return parent?.type === "CallExpression" && parent.callee === path.at(-1) ? parent : undefined;
}

/** The name after the dot, if the expression at `path` is followed by one. */
export function memberAt(path: Path): string | undefined {
  const parent = path.at(-2)!;
  return parent.type === "MemberExpression" && !parent.computed ? (parent.property as Identifier).name : undefined;
}

/** Whether a node is what the compiler makes of `[...a]`. */
export function isSpread(node: AnyNode): boolean {
  return node.type === "CallExpression" && /^__(spreadArray|read)$/.test((node.callee as Identifier).name);
}

/** Each mention of one of the library's exports in a module. One that is passed on, where it cannot be seen, has no path. */
export function libraryMentions(
  { program, libraryFiles }: SketchModule,
  mentions: Map<string, Path[]>,
  unused: Link[],
): [Link, Path][] {
  const everyExport = (file: string): [Link, Path][] =>
    Object.keys(sheetFor(file).exports).map((name) => [[file, name], []]);
  return program.body.flatMap((node): [Link, Path][] => {
    const file = "source" in node && libraryFiles.get(node.source?.value);
    if (!file) return [];
    if (!("specifiers" in node)) return everyExport(file);
    return node.specifiers.flatMap((item): [Link, Path][] => {
      if (item.type === "ExportSpecifier") return [[[file, (item.local as Identifier).name], []]];
      const paths = mentions.get(item.local.name) ?? [];
      if (item.type === "ImportNamespaceSpecifier") {
        return paths.flatMap((path) =>
          memberAt(path) ? [[[file, memberAt(path)!], path.slice(0, -1)]] : everyExport(file),
        );
      }
      const link: Link = [file, item.type === "ImportSpecifier" ? (item.imported as Identifier).name : "default"];
      if (paths.length === 0) unused.push(link);
      return paths.map((path) => [link, path]);
    });
  });
}
