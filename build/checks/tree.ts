import { type AnyNode, type CallExpression, type Identifier, type Options, type Program, parse } from "acorn";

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
  if (node.type === "Identifier" || node.type === "Literal") return found;
  for (const key in node) {
    const value: unknown = node[key as keyof AnyNode];
    if (typeof value !== "object") continue;
    if (Array.isArray(value)) value.forEach((item) => item && found.push(item));
    else if ((value as AnyNode | null)?.type) found.push(value as AnyNode);
  }
  // The parser lists these nodes' parts out of order.
  const isMixed = /^(SwitchCase|LabeledStatement|TemplateLiteral)$/.test(node.type);
  return isMixed ? found.sort((a, b) => a.start - b.start) : found;
}

/** A node and all that runs as part of it: nested functions are listed but not entered. */
export function ownNodes(node: AnyNode, found: AnyNode[] = []): AnyNode[] {
  found.push(node);
  for (const child of children(node)) {
    if (isFunction(child)) found.push(child);
    else ownNodes(child, found);
  }
  return found;
}

/** What a tree knows of a node. It is kept on the node, since maps of them all would take longer to fill than parsing does. */
interface Note {
  place: number;
  parent: AnyNode | undefined;
  owner: AnyNode;
  /** The nearest program, function or catch clause around it. */
  scope: AnyNode | undefined;
  binding: Binding | undefined;
}
const NOTE = Symbol();
type Noted = AnyNode & { [NOTE]: Note };
const noteOf = (node: AnyNode): Note => (node as Noted)?.[NOTE];

/** The node around one of any tree's. The program has none. */
export const parentOf = (node: AnyNode): AnyNode => noteOf(node).parent!;

/** The function or program in which one of any tree's nodes runs. */
export const ownerOf = (node: AnyNode): AnyNode => noteOf(node).owner;

/** The call that a mention of a function is, if it is one. */
export function callAt(node: AnyNode | undefined): CallExpression | undefined {
  const parent = node && parentOf(node);
  return parent?.type === "CallExpression" && parent.callee === node ? parent : undefined;
}

/** Whether a variable or a member is assigned to, counted with or deleted. */
export function isChanged(node: AnyNode): boolean {
  const parent = parentOf(node);
  if (parent.type === "ForInStatement") return parent.left === node;
  return parent.type === "UnaryExpression" ? parent.operator === "delete" : writtenBy(parent) === node;
}

let latest: Tree | undefined;

/** A parsed ES5 program, with each node's parent and each name's binding. */
export class Tree {
  readonly program: Program;
  /** Every node, parents first. */
  readonly nodes: AnyNode[] = [];
  private readonly undeclared: Identifier[] = [];
  private isBound = false;
  private readonly byType = new Map<string, AnyNode[]>();
  private readonly scopes = new Map<AnyNode, Map<string, Binding>>();
  private names?: Set<string>;

  constructor(
    readonly code: string,
    options: Options = { ecmaVersion: 5 },
  ) {
    this.program = parse(code, options);
    this.collect(this.program, undefined, this.program);
  }

  /** The tree of a script in strict ES5. One step of a build often leaves the code as it was for the next. */
  static of(code: string): Tree {
    if (latest?.code !== code) latest = new Tree(code, { ecmaVersion: 5, strict: true });
    return latest;
  }

  /** The mentions of names that the program does not declare. */
  get globals(): Identifier[] {
    this.bind();
    return this.undeclared;
  }

  all<Type extends AnyNode["type"]>(...types: Type[]): NodeOf<Type>[] {
    const found = ([] as AnyNode[]).concat(...types.map((type) => this.byType.get(type) ?? [])) as NodeOf<Type>[];
    return types.length > 1 ? found.sort((a, b) => noteOf(a).place - noteOf(b).place) : found;
  }

  /** A node and all that is inside it, parents first. */
  within(node: AnyNode): AnyNode[] {
    let end = noteOf(node).place;
    while (end < this.nodes.length && contains(node, this.nodes[end])) end++;
    return this.nodes.slice(noteOf(node).place - 1, end);
  }

  parent(node: AnyNode): AnyNode {
    return parentOf(node);
  }

  /** The nodes around this one, innermost first. */
  ancestors(node: AnyNode): AnyNode[] {
    const found: AnyNode[] = [];
    for (let outer = this.parent(node); outer; outer = this.parent(outer)) found.push(outer);
    return found;
  }

  owner(node: AnyNode): AnyNode {
    return ownerOf(node);
  }

  binding(node: AnyNode): Binding | undefined {
    this.bind();
    return noteOf(node)?.binding;
  }

  bindingsOf(scope: AnyNode): Binding[] {
    this.bind();
    return [...(this.scopes.get(scope)?.values() ?? [])];
  }

  text(node: AnyNode): string {
    return this.code.slice(node.start, node.end);
  }

  /** The name of the global that a node is: itself, or a variable that is never anything else. */
  globalAt(node: AnyNode): string | undefined {
    if (node.type !== "Identifier") return;
    const binding = this.binding(node);
    if (!binding) return node.name;
    const values = [
      ...this.all("VariableDeclarator").flatMap(({ id, init }) => (init && this.binding(id) === binding ? [init] : [])),
      ...binding.references.flatMap((each) => {
        const use = this.parent(each);
        return writtenBy(use) !== each ? [] : [use.type === "AssignmentExpression" ? use.right : use];
      }),
    ];
    const [value] = values;
    const isAlias = !binding.given && values.length === 1 && value.type === "Identifier" && !this.binding(value);
    return isAlias ? value.name : undefined;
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
    if (/Specifier$|^(ImportAttribute|ExportAll)/.test(parent.type)) return true;
    return "label" in parent && parent.label === node;
  }

  private collect(node: AnyNode, parent: AnyNode | undefined, owner: AnyNode, scope?: AnyNode): void {
    (node as Noted)[NOTE] = { place: this.nodes.push(node), parent, owner, scope, binding: undefined };
    if (!this.byType.get(node.type)?.push(node)) this.byType.set(node.type, [node]);
    if (node.type === "Identifier") return;
    if (isFunction(node)) owner = node;
    if (node === owner || node.type === "CatchClause") scope = node;
    for (const child of children(node)) this.collect(child, node, owner, scope);
  }

  private bind(): void {
    if (this.isBound) return;
    this.isBound = true;
    const declarers = this.all("VariableDeclarator", "CatchClause", "FunctionDeclaration", "FunctionExpression");
    for (const node of declarers) this.declareNamesOf(node);
    for (const node of this.all("Identifier")) this.resolve(node);
  }

  private declareNamesOf(node: AnyNode): void {
    if (node.type === "VariableDeclarator") {
      const binding = this.declare(node.id, this.owner(node), false);
      if (node.init?.type === "FunctionExpression") binding.functions.push(node.init);
    }
    if (node.type === "CatchClause" && node.param) this.declare(node.param, node, true);
    if (!isFunction(node)) return;
    for (const parameter of node.params) this.declare(parameter, node, true);
    // A default export may be a declaration with no name.
    if (!node.id) return;
    if (node.type === "FunctionDeclaration") this.declare(node.id, this.owner(node), false).functions.push(node);
    else this.declare(node.id, node, true);
  }

  private declare(node: AnyNode, scope: AnyNode, given: boolean): Binding {
    const name = this.text(node);
    const names = this.scopes.get(scope) ?? new Map<string, Binding>();
    const binding = names.get(name) ?? { name, scope, given, functions: [], references: [] };
    this.scopes.set(scope, names.set(name, binding));
    noteOf(node).binding = binding;
    return binding;
  }

  private resolve(node: Identifier): void {
    if (this.binding(node) || this.isKey(node)) return;
    const name = this.text(node);
    for (let scope = noteOf(node).scope; scope; scope = noteOf(scope).scope) {
      const binding = this.scopes.get(scope)?.get(name);
      if (!binding) continue;
      binding.references.push(node);
      noteOf(node).binding = binding;
      return;
    }
    this.undeclared.push(node);
  }
}
