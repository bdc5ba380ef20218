// The variables of a whole sketch. What one file exports and another imports is one variable.

import type { AnyNode, Identifier } from "acorn";
import { type Binding, type FunctionNode, type Tree, isChanged, isFunction, parentOf } from "../checks/tree.js";
import { type Link, sheetFor } from "./catalogue.js";
import { memberAt, nameOf } from "./syntax.js";

/** One of a sketch's own modules. */
export interface SketchModule {
  tree: Tree;
  isEntry: boolean;
  /** Whether it has only the helpers that the compiler adds. */
  isHelper: boolean;
  imports: Map<unknown, Origin>;
}

/** Where an import leads: to another of the sketch's modules, to a file of the library, or out of the build. */
export type Origin = SketchModule | string | undefined;

export interface Variable {
  reads: AnyNode[];
  /** What it is given, besides any arguments. */
  values: AnyNode[];
  /** The function whose parameter it is, and which one. */
  parameter?: [FunctionNode, number];
  /** Set if it stands for one of the library's exports. */
  link?: Link;
  /** Whether it may be read where that cannot be seen, */
  isExposed: boolean;
  /** and whether it may be given a value there. */
  isUnknown: boolean;
}

const newVariable = (known?: Partial<Variable>): Variable => ({
  reads: [],
  values: [],
  isExposed: false,
  isUnknown: false,
  ...known,
});

/** A module's exports or imports by name. Each is looked up only when it is wanted. */
type Names = Map<string, () => Variable>;

export class Variables {
  /** Those that stand for the library's exports. */
  readonly linked: Variable[] = [];
  /** The mentions of names that a module neither declares nor imports. The helpers' are left out. */
  readonly globals: Identifier[] = [];
  /** The names that the entry exports. */
  readonly exported: string[];
  private readonly found = new Map<AnyNode | Binding, Variable>();
  private readonly exports = new Map<Origin, Names>();
  private readonly reassigned = new Set<Variable>();

  constructor(modules: SketchModule[]) {
    for (const module of modules) if (!module.isHelper) this.read(module);
    const entries = modules.filter(({ isEntry }) => isEntry);
    for (const entry of entries) this.exposeAll(entry);
    this.exported = entries.flatMap((entry) => [...this.exportsOf(entry).keys()]);
    const hasEval = this.globals.some(({ name }) => name === "eval");
    for (const variable of this.found.values()) {
      variable.isExposed ||= hasEval && !variable.link;
      // Outside code can assign to an export that changes.
      variable.isUnknown ||= variable.isExposed && (hasEval || this.reassigned.has(variable));
    }
  }

  /** The variable that a node declares, reads or assigns to. `export default` declares one too. */
  at(node: AnyNode | null | undefined): Variable | undefined {
    return this.found.get(node!);
  }

  /** The export of the library that a node calls, if it is such a call. */
  calledBy(node: AnyNode): Link | undefined {
    return node.type === "CallExpression" ? this.at(node.callee)?.link : undefined;
  }

  private variableFor(key: AnyNode | Binding): Variable {
    if (!this.found.has(key)) this.found.set(key, newVariable());
    return this.found.get(key)!;
  }

  /** For a module whose exports are all handed on as one object. */
  private exposeAll(origin: Origin): Variable {
    for (const find of this.exportsOf(origin).values()) find().isExposed = true;
    return newVariable({ isUnknown: true });
  }

  private importOf(origin: Origin, name: string): Variable {
    const exports = this.exportsOf(origin);
    const find = exports.get(name);
    // A CommonJS file exports every member of an object, by names that cannot be seen.
    if (!find) return typeof origin === "string" ? this.linkTo([origin, name]) : this.exposeAll(origin);
    // An export may lead back to itself. Rollup refuses that, but only later.
    exports.set(name, () => newVariable({ isUnknown: true }));
    const variable = find();
    exports.set(name, () => variable);
    return variable;
  }

  private linkTo(link: Link): Variable {
    const known = this.linked.find((each) => String(each.link) === String(link));
    if (known) return known;
    const variable = newVariable({ link, isUnknown: true });
    this.linked.push(variable);
    return variable;
  }

  private exportsOf(origin: Origin): Names {
    if (this.exports.has(origin)) return this.exports.get(origin)!;
    const names: Names = new Map();
    this.exports.set(origin, names);
    if (typeof origin === "string") {
      for (const name in sheetFor(origin).exports) names.set(name, () => this.linkTo([origin, name]));
    }
    if (typeof origin !== "object" || origin.isHelper) return names;
    const { tree, imports } = origin;
    const local = (node: AnyNode) => (): Variable => this.named(origin, nameOf(node)) ?? newVariable();
    for (const node of tree.program.body) {
      const from = imports.get("source" in node && node.source?.value);
      if (node.type === "ExportDefaultDeclaration") {
        const { id } = Object(node.declaration);
        names.set(
          "default",
          id && node.declaration.type === "FunctionDeclaration" ? local(id) : () => this.variableFor(node),
        );
      } else if (node.type === "ExportAllDeclaration" && node.exported) {
        names.set(nameOf(node.exported), () => this.exposeAll(from));
      } else if (node.type === "ExportAllDeclaration") {
        for (const [name, find] of this.exportsOf(from))
          if (name !== "default" && !names.has(name)) names.set(name, find);
      } else if (node.type === "ExportNamedDeclaration") {
        for (const { id } of Object(node.declaration).declarations ?? [Object(node.declaration)]) {
          if (id) names.set(nameOf(id), local(id));
        }
        for (const item of node.specifiers) {
          const passedOn = (): Variable => this.importOf(from, nameOf(item.local));
          names.set(nameOf(item.exported), node.source ? passedOn : local(item.local));
        }
      }
    }
    return names;
  }

  /** What a name stands for at the top of a module. Of a namespace that is the `member` which is asked for. */
  private named({ tree, imports }: SketchModule, name: string, member?: string): Variable | undefined {
    const binding = tree.bindingsOf(tree.program).find((each) => each.name === name);
    if (binding) return this.variableFor(binding);
    for (const { source, specifiers } of tree.all("ImportDeclaration")) {
      const item = specifiers.find(({ local }) => local.name === name);
      const from = imports.get(source.value);
      if (item?.type === "ImportNamespaceSpecifier") return member ? this.importOf(from, member) : this.exposeAll(from);
      if (item) return this.importOf(from, item.type === "ImportSpecifier" ? nameOf(item.imported) : "default");
    }
  }

  private read(module: SketchModule): void {
    const { tree, imports } = module;
    const namespaces = tree.all("ImportNamespaceSpecifier").map(({ local }) => local.name);
    // What a file asks of the library by name must be there, whether or not it is used.
    for (const item of tree.all("ImportSpecifier", "ImportDefaultSpecifier", "ExportSpecifier")) {
      const from = imports.get(Object(parentOf(item)).source?.value);
      const asked = item.type === "ImportSpecifier" ? item.imported : item.type === "ExportSpecifier" && item.local;
      if (typeof from === "string") this.linkTo([from, asked ? nameOf(asked) : "default"]);
    }
    for (const node of tree.all("ExportDefaultDeclaration"))
      this.variableFor(node).values.push(node.declaration as AnyNode);
    for (const node of tree.all("Identifier")) {
      if (tree.isKey(node)) continue;
      const binding = tree.binding(node);
      const member = !binding && namespaces.includes(node.name) ? memberAt(node) : undefined;
      const variable = binding ? this.variableFor(binding) : this.named(module, node.name, member);
      if (variable) this.note(member ? parentOf(node) : node, variable);
      // This is what the CommonJS plugin makes of `global`.
      if (!variable || member === "commonjsGlobal") this.globals.push(node);
    }
  }

  /** Takes in what one mention does with its variable. */
  private note(node: AnyNode, variable: Variable): void {
    const parent = parentOf(node);
    this.found.set(node, variable);
    if (parent.type === "VariableDeclarator" && parent.id === node) {
      if (parent.init) variable.values.push(parent.init);
      variable.isUnknown ||= Object(parentOf(parentOf(parent))).left === parentOf(parent);
    } else if (isFunction(parent)) {
      if (parent.id === node) variable.values.push(parent);
      else variable.parameter = [parent, parent.params.indexOf(node as Identifier)];
    } else if (parent.type === "AssignmentExpression" && parent.left === node && parent.operator === "=") {
      variable.values.push(parent.right);
      this.reassigned.add(variable);
    } else {
      variable.reads.push(node);
      variable.isUnknown ||= isChanged(node) || parent.type === "CatchClause";
    }
  }
}
