import type { AnyNode, FunctionDeclaration, Identifier, Program } from "acorn";
import { ancestor, fullAncestor } from "acorn-walk";
import type { Dialect, Refuse } from "../compile.js";
import type { Edits } from "../edits.js";
import { guardIndexing } from "../indexing.js";
import { narrowStrings } from "./strings.js";

/** An identifier that names a variable, with the nodes around it from the outermost in. */
interface Use {
  node: Identifier;
  ancestors: AnyNode[];
  /** The function whose own code it is in. */
  scope: AnyNode | undefined;
  declares: "parameter" | "hoisted" | undefined;
}

const isFunction = (node: AnyNode): boolean => node.type.includes("Function");
const isLoop = (node: AnyNode): boolean => /^(For|While|DoWhile)/.test(node.type);
const contains = (outer: AnyNode, inner: AnyNode): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Espruino reads a program as it runs it: nothing is hoisted, nothing is strict, and some syntax is missing. */
export const dialect: Dialect = (source, program, edits, refuse) => {
  const uses = findUses(program);
  refuseMissingSyntax(program, uses, refuse);
  const names = unhoistVariables(uses);
  ancestor(program, {
    ExpressionStatement({ directive, start }) {
      if (directive === "use strict") edits.replace(start + 1, start + 1 + directive.length, "not strict");
    },
    FunctionDeclaration(node, _, ancestors) {
      const isLocal = (ancestors as AnyNode[]).slice(0, -1).some(isFunction);
      unhoistFunction(node as FunctionDeclaration, isLocal, names, edits);
    },
  });
  narrowStrings(program, edits);
  guardIndexing(source, program, edits, "all");
  for (const { node, ancestors } of uses) {
    const parent = ancestors.at(-2)!;
    const key = parent.type === "Property" && parent.shorthand ? `${node.name}:` : "";
    if (names.has(node)) edits.replace(node.start, node.end, key + names.get(node));
  }
};

function findUses(program: Program): Use[] {
  const uses: Use[] = [];
  fullAncestor(program, (visited, _, path) => {
    const node = visited as AnyNode;
    if (node.type !== "Identifier") return;
    const ancestors = [...path] as AnyNode[];
    const parent = ancestors.at(-2)!;
    const declaration = ancestors.at(-3);
    const namesFunction = parent.type === "FunctionDeclaration" && parent.id === node;
    const namesVar =
      parent.type === "VariableDeclarator" && parent.id === node && (declaration as { kind?: string }).kind === "var";
    const scope = ancestors.slice(0, namesFunction ? -2 : -1).findLast(isFunction);
    const inHead = scope !== undefined && "body" in scope && node.end <= (scope.body as AnyNode).start;
    uses.push({
      node,
      ancestors,
      scope,
      declares: namesFunction || namesVar ? "hoisted" : inHead ? "parameter" : undefined,
    });
  });
  return uses.sort((a, b) => a.node.start - b.node.start);
}

function refuseMissingSyntax(program: Program, uses: Use[], refuse: Refuse): void {
  const keyword = uses.find(({ node }) => node.name === "of");
  if (keyword) refuse('"of" is a keyword in Espruino', keyword.node.start);
  ancestor(program, {
    LabeledStatement: ({ start }) => refuse("Espruino has no labels", start),
    SwitchStatement({ cases }) {
      const afterDefault = cases.find((_, index) => index > 0 && !cases[index - 1].test);
      if (afterDefault) refuse("CASE after DEFAULT unsupported", afterDefault.start);
    },
  });
}

/**
 * Above a local's declaration its name still means what it does outside the function. So where a function uses a name
 * that early, the local gets a new name, and the early uses keep the old.
 */
function unhoistVariables(uses: Use[]): Map<Identifier, string> {
  const names = new Map<Identifier, string>();
  const byName = new Map<string, Use[]>();
  for (const use of uses) {
    if (!byName.has(use.node.name)) byName.set(use.node.name, []);
    byName.get(use.node.name)!.push(use);
  }
  for (const [name, all] of byName) {
    const scopes = new Set(all.flatMap(({ scope, declares }) => (scope && declares === "hoisted" ? [scope] : [])));
    for (const scope of [...scopes].sort((a, b) => a.start - b.start)) {
      const own = all.filter((use) => use.scope === scope);
      const declaration = own.find((use) => use.declares)!;
      const loop = declaration.ancestors.slice(declaration.ancestors.indexOf(scope)).find(isLoop);
      const early = own.filter(({ node }) => node.start < (loop ?? declaration.node).start);
      if (declaration.declares === "parameter" || !early.length) continue;
      const body = (scope as FunctionDeclaration).body;
      for (const use of all) {
        if (contains(body, use.node) && !early.includes(use)) names.set(use.node, `${name}$${scope.start}`);
      }
    }
  }
  return names;
}

/** Turns a declaration into an assignment, which happens only when it is reached. */
function unhoistFunction(
  node: FunctionDeclaration,
  isLocal: boolean,
  names: Map<Identifier, string>,
  edits: Edits,
): void {
  edits.insert(node.start, `${isLocal ? "var " : ""}${names.get(node.id) ?? node.id.name}=`);
  edits.replace(node.id.start, node.id.end, "");
  edits.replace(node.end - 1, node.end, "};");
  names.delete(node.id);
}
