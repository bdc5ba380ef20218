// What a sketch's exports, which become globals, let other code do.

import type { AnyNode, Identifier, Program } from "acorn";
import { type FunctionNode, isFunction, ownNodes } from "../checks/tree.js";
import type { Path } from "./census.js";
import type { SketchModule } from "./mentions.js";

/** What one module's exports are. */
export interface Offer {
  /** One that is its own, or the library's, could be handed a value. */
  takesValues: boolean;
  /** One comes from another of the sketch's modules. */
  passesOn: boolean;
}

/** Whether an export of this name becomes a global. Those that the CommonJS plugin adds to a file do not. */
export function isGlobal(name: string): boolean {
  return !["default", "__moduleExports", "__require"].includes(name);
}

/** Whether a sketch's first module has an export that becomes a global. */
export function makesGlobals({ body }: Program): boolean {
  return body.some((node) =>
    node.type === "ExportNamedDeclaration"
      ? node.declaration || node.specifiers.some(({ exported }) => isGlobal((exported as Identifier).name))
      : node.type === "ExportAllDeclaration",
  );
}

/** Whether a function has no way to be given a value: no parameters, and no result that could take one in its turn. */
function takesNone(node: FunctionNode, isInert: (node: AnyNode) => boolean): boolean {
  const isOpening = (inner: AnyNode): boolean =>
    inner.type === "ReturnStatement"
      ? !!inner.argument && !/^(Literal|Binary|Unary|Update)/.test(inner.argument.type) && !isInert(inner.argument)
      : inner.type === "ThisExpression" || (inner.type === "Identifier" && inner.name === "arguments");
  return node.params.length === 0 && !ownNodes(node.body).some(isOpening);
}

/** Reads a module's exports. `isInert` tells the expressions whose values are the library's, and so pass nothing to the sketch. */
export function offerOf(
  { program, libraryFiles }: SketchModule,
  mentions: Map<string, Path[]>,
  isInert: (node: AnyNode) => boolean,
): Offer {
  const declared = program.body.map((node) => ("declaration" in node && node.declaration) || node) as AnyNode[];
  const isClosed = (node?: AnyNode | null): boolean =>
    !!node && (isFunction(node) ? takesNone(node, isInert) : isInert(node));
  const valueOf = (name: string): AnyNode | null | undefined =>
    declared.find((node) => node.type === "FunctionDeclaration" && node.id?.name === name) ??
    declared
      .flatMap((node) => (node.type === "VariableDeclaration" ? node.declarations : []))
      .find(({ id, init }) => (id as Identifier).name === name && init && isFunction(init))?.init;
  const isImported = (name: string): boolean =>
    program.body.some(
      (node) =>
        node.type === "ImportDeclaration" &&
        !libraryFiles.has(node.source.value) &&
        node.specifiers.some(({ local }) => local.name === name),
    );
  const isExport = (path: Path): boolean => path.at(-2)!.type === "ExportNamedDeclaration";
  const names = [...mentions]
    .filter(
      ([name, paths]) => paths.some((path) => isExport(path) && !isInert(path.at(-1)!)) && !isClosed(valueOf(name)),
    )
    .map(([name]) => name);
  const hasOpenDefault = program.body.some(
    (node) => node.type === "ExportDefaultDeclaration" && !isClosed(node.declaration as AnyNode),
  );
  const relays = program.body.some((node) => node.type.startsWith("Export") && "source" in node && node.source);
  return { takesValues: hasOpenDefault || !names.every(isImported), passesOn: relays || names.some(isImported) };
}
