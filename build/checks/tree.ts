import { type AnyNode, type Identifier, type Options, type Program, parse } from "acorn";

/** The node whose `type` is given. */
export type NodeOf<Type extends AnyNode["type"]> = Extract<AnyNode, { type: Type }>;

/** An ES5 function. */
export type FunctionNode = NodeOf<"FunctionDeclaration" | "FunctionExpression">;

/** A declared name. */
export interface Binding {
  name: string;
  /** The program, function or catch clause that it belongs to. */
  scope: AnyNode;
  /** Whether it exists from the start of its scope on every engine, as a parameter does. */
  given: boolean;
  /** The functions that it is declared or initialised as. */
  functions: FunctionNode[];
  /** Every mention but its declarations. */
  references: Identifier[];
}

export function isFunction(node: AnyNode): node is FunctionNode {
  return node.type === "FunctionDeclaration" || node.type === "FunctionExpression";
}

export function isLoop(node: AnyNode): boolean {
  return /^(For|ForIn|While|DoWhile)Statement$/.test(node.type);
}

export function contains(outer: AnyNode, inner: AnyNode): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** What an assignment, `++` or `--` changes. */
export function writtenBy(node: AnyNode): AnyNode | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  return node.type === "UpdateExpression" ? node.argument : undefined;
}

/** A node's children, in source order. */
export function children(node: AnyNode): AnyNode[] {
  const found: AnyNode[] = [];
  for (const value of Object.values(node)) {
    if (typeof value !== "object") continue;
    if (Array.isArray(value)) value.forEach((item) => item && found.push(item));
    else if (typeof value?.type === "string") found.push(value);
  }
  return found.length > 1 ? found.sort((a, b) => a.start - b.start) : found;
}

/** A node and all that runs as part of it: nested functions are listed but not entered. */
export function ownNodes(node: AnyNode): AnyNode[] {
  return [node, ...children(node).flatMap((child) => (isFunction(child) ? [child] : ownNodes(child)))];
}

/** A parsed ES5 program, with each node's parent and each name's binding. */
export class Tree {
  readonly program: Program;
  /** Every node, parents first. */
  readonly nodes: AnyNode[] = [];
  /** The mentions of names that the program does not declare. */
  readonly globals: Identifier[] = [];
  private readonly parents = new Map<AnyNode, AnyNode>();
  private readonly scopes = new Map<AnyNode, Map<string, Binding>>();
  private readonly bindings = new Map<AnyNode, Binding>();
  private names?: Set<string>;

  constructor(
    readonly code: string,
    options: Options = { ecmaVersion: 5 },
  ) {
    this.program = parse(code, options);
    this.collect(this.program);
    for (const node of this.nodes) this.declareNamesOf(node);
    for (const node of this.all("Identifier")) this.resolve(node);
  }

  all<Type extends AnyNode["type"]>(...types: Type[]): NodeOf<Type>[] {
    return this.nodes.filter((node): node is NodeOf<Type> => types.includes(node.type as Type));
  }

  parent(node: AnyNode): AnyNode {
    return this.parents.get(node)!;
  }

  /** The nodes around this one, innermost first. */
  ancestors(node: AnyNode): AnyNode[] {
    const found: AnyNode[] = [];
    for (let outer = this.parents.get(node); outer; outer = this.parents.get(outer)) found.push(outer);
    return found;
  }

  /** The function or program in which a node runs. */
  owner(node: AnyNode): AnyNode {
    let outer = this.parents.get(node);
    while (outer && !isFunction(outer)) outer = this.parents.get(outer);
    return outer ?? this.program;
  }

  binding(node: AnyNode): Binding | undefined {
    return this.bindings.get(node);
  }

  bindingsOf(scope: AnyNode): Binding[] {
    return [...(this.scopes.get(scope)?.values() ?? [])];
  }

  text(node: AnyNode): string {
    return this.code.slice(node.start, node.end);
  }

  isParenthesised(node: AnyNode): boolean {
    return /\(\s*$/.test(this.code.slice(Math.max(node.start - 80, 0), node.start));
  }

  /** A name that the program does not use. */
  freshName(): string {
    this.names ??= new Set(this.all("Identifier").map(({ name }) => name));
    let number = 0;
    while (this.names.has(`$${number}`)) number++;
    this.names.add(`$${number}`);
    return `$${number}`;
  }

  /** Whether an identifier names a property, a label, an import or an export, and so reads no variable. */
  isKey(node: AnyNode): boolean {
    const parent = this.parent(node);
    if (parent.type === "MemberExpression") return parent.property === node && !parent.computed;
    if (parent.type === "Property") return parent.key === node;
    if (parent.type.endsWith("Specifier")) return true;
    return "label" in parent && parent.label === node;
  }

  private collect(node: AnyNode): void {
    this.nodes.push(node);
    for (const child of children(node)) {
      this.parents.set(child, node);
      this.collect(child);
    }
  }

  private declareNamesOf(node: AnyNode): void {
    if (node.type === "VariableDeclarator") {
      const binding = this.declare(node.id, this.owner(node), false);
      if (node.init?.type === "FunctionExpression") binding.functions.push(node.init);
    }
    if (node.type === "CatchClause" && node.param) this.declare(node.param, node, true);
    if (!isFunction(node)) return;
    for (const parameter of node.params) this.declare(parameter, node, true);
    if (node.type === "FunctionDeclaration") this.declare(node.id!, this.owner(node), false).functions.push(node);
    else if (node.id) this.declare(node.id, node, true);
  }

  private declare(node: AnyNode, scope: AnyNode, given: boolean): Binding {
    const name = this.text(node);
    const names = this.scopes.get(scope) ?? new Map<string, Binding>();
    const binding = names.get(name) ?? { name, scope, given, functions: [], references: [] };
    this.scopes.set(scope, names.set(name, binding));
    this.bindings.set(node, binding);
    return binding;
  }

  private resolve(node: Identifier): void {
    if (this.bindings.has(node) || this.isKey(node)) return;
    const name = this.text(node);
    for (let scope = this.parents.get(node); scope; scope = this.parents.get(scope)) {
      const binding = this.scopes.get(scope)?.get(name);
      if (!binding) continue;
      binding.references.push(node);
      this.bindings.set(node, binding);
      return;
    }
    this.globals.push(node);
  }
}
