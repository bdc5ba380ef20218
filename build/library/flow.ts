// Where a sketch's values go and where they come from: through its variables, its own functions, its files, and tables that
// are only read. What is put in any other object, or given to a function that is not known, is not followed.

import type { AnyNode, CallExpression, MemberExpression } from "acorn";
import { type FunctionNode, callAt, isChanged, isFunction, ownNodes, ownerOf, parentOf } from "../checks/tree.js";
import { entriesOf, isDefaultExport, isTested, mayRead } from "./syntax.js";
import type { Variables } from "./variables.js";

/** Stands for wherever a value goes, or comes from, that cannot be seen. */
const UNSEEN = undefined;

/** Tables may hold each other, so they are looked into only this deep. */
const MOST_NESTED = 3;

/** The expressions that are one step along the way from another. */
type Steps = (AnyNode | typeof UNSEEN)[];

/** Takes every step from `nodes` on, and returns the expressions from which one leads out of sight. */
function lastOf(nodes: AnyNode[], stepsFrom: (node: AnyNode) => Steps): AnyNode[] {
  const seen = new Set(nodes);
  const last = new Set<AnyNode>();
  for (const node of seen) {
    for (const next of stepsFrom(node)) {
      if (next === UNSEEN) last.add(node);
      else seen.add(next);
    }
  }
  return [...last];
}

/** What a function may return. */
export function resultsOf(declared: FunctionNode): AnyNode[] {
  return ownNodes(declared.body).flatMap((node) => (node.type === "ReturnStatement" && node.argument) || []);
}

export class Flow {
  /** The functions that may read their arguments by place. */
  private readonly variadic: Set<AnyNode>;

  constructor(readonly variables: Variables) {
    this.variadic = new Set(variables.globals.filter(({ name }) => name === "arguments").map(ownerOf));
  }

  /** The expressions at which the value of this one is used, or lost from sight. There are none if it is dropped. */
  endsOf(value: AnyNode, depth = 0): AnyNode[] {
    return lastOf([value], (node) => {
      const parent = parentOf(node);
      if (parent.type === "ArrayExpression" || parent.type === "Property") {
        const lookUps = this.lookUpsOf(parent.type === "Property" ? parentOf(parent) : parent, depth);
        return lookUps?.filter((lookUp) => mayRead(lookUp, node)) ?? [UNSEEN];
      }
      if (parent.type === "ReturnStatement") return this.callsOf(ownerOf(parent) as FunctionNode);
      const called = parent.type === "CallExpression" && !callAt(node) && this.functionAt(parent.callee);
      if (!called) return this.copiesOf(node);
      const parameter = called.params[parent.arguments.indexOf(node as CallExpression)];
      return parameter ? this.readsOf(parameter) : [];
    });
  }

  /** The expressions that make the values which this one may have, or at which those come into sight. */
  originsOf(value: AnyNode, depth = 0): AnyNode[] {
    return lastOf([value], (node) => {
      if (node.type === "MemberExpression" && !this.variables.at(node) && depth < MOST_NESTED) {
        const tables = this.originsOf(node.object, depth + 1);
        if (!tables.every((table) => this.lookUpsOf(table, 0))) return [UNSEEN];
        return tables.flatMap((table) => entriesOf(table)!).filter((entry) => mayRead(node, entry));
      }
      const called = node.type === "CallExpression" && this.functionAt(node.callee);
      return called ? resultsOf(called) : this.sourcesOf(node, (declared) => this.callsOf(declared));
    });
  }

  /** The one function that an expression always is, if its parameters are all that reads its arguments. */
  functionAt(node: AnyNode | undefined): FunctionNode | undefined {
    const [found, other] = lastOf(node ? [node] : [], (each) => this.sourcesOf(each, () => [UNSEEN]));
    return found && !other && isFunction(found) && !this.variadic.has(found) ? found : undefined;
  }

  /** Every use of an array or an object that is written out, if they all only read one of its entries. */
  private lookUpsOf(table: AnyNode, depth: number): MemberExpression[] | undefined {
    if (depth === MOST_NESTED || !entriesOf(table)) return;
    const ends = this.endsOf(table, depth + 1).filter((end) => !isTested(end));
    const lookUps = ends.map(parentOf) as MemberExpression[];
    // A method gets the whole table.
    const areReads = lookUps.every((each, place) => each.object === ends[place] && !isChanged(each) && !callAt(each));
    return areReads ? lookUps : undefined;
  }

  private callsOf(declared: FunctionNode): (CallExpression | typeof UNSEEN)[] {
    const named = declared.id ? this.readsOf(declared.id) : [];
    if (named.includes(UNSEEN)) return [UNSEEN];
    const mentions = declared.id && declared.type === "FunctionDeclaration" ? named : [declared, ...named];
    return lastOf(mentions as AnyNode[], (node) => this.copiesOf(node)).map((node) =>
      this.functionAt(node) === declared ? callAt(node) : UNSEEN,
    );
  }

  private readsOf(target: AnyNode): Steps {
    const variable = this.variables.at(target);
    return [...(variable?.reads ?? []), ...(variable && !variable.isExposed ? [] : [UNSEEN])];
  }

  /** The next steps of a value, but for those into a function and out of one. */
  private copiesOf(node: AnyNode): Steps {
    const parent = parentOf(node);
    switch (parent.type) {
      case "ExpressionStatement":
        return [];
      case "VariableDeclarator":
        return this.readsOf(parent.id);
      case "ExportDefaultDeclaration":
        return this.readsOf(parent);
      case "AssignmentExpression":
        return parent.operator === "=" && parent.right === node ? [...this.readsOf(parent.left), parent] : [UNSEEN];
      case "ConditionalExpression":
        return [parent.test === node ? UNSEEN : parent];
      case "LogicalExpression":
        return [parent.operator === "&&" && parent.left === node ? UNSEEN : parent];
      case "SequenceExpression":
        return parent.expressions.at(-1) === node ? [parent] : [];
      default:
        return [isDefaultExport(parent) ? parent : UNSEEN];
    }
  }

  /** The steps back from a value, but for those into a function's results. */
  private sourcesOf(node: AnyNode, callsOf: Flow["callsOf"]): Steps {
    const variable = this.variables.at(node);
    if (variable) {
      const [declared, place] = variable.parameter ?? [];
      const given = declared
        ? callsOf(declared).flatMap((call) => (call ? (call.arguments[place!] ?? []) : UNSEEN))
        : [];
      return [...variable.values, ...given, ...(variable.isUnknown ? [UNSEEN] : [])];
    }
    if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
    if (node.type === "LogicalExpression") return node.operator === "&&" ? [node.right] : [node.left, node.right];
    if (node.type === "SequenceExpression") return node.expressions.slice(-1);
    if (node.type === "AssignmentExpression" && node.operator === "=") return [node.right];
    return isDefaultExport(node) ? (node as CallExpression).arguments : [UNSEEN];
  }
}
