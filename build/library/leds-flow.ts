// Follows each `leds` that a sketch makes, alone or in an array, to find what is asked of it and whether it gets away.

import type { AnyNode, CallExpression, MemberExpression } from "acorn";
import { type FunctionNode, callAt, isChanged, isFunction, ownNodes, ownerOf, parentOf } from "../checks/tree.js";
import { type Flow, resultsOf } from "./flow.js";
import { entriesOf, isPrimitive, isSpread, isTested, memberAt } from "./syntax.js";

/** The array of a call such as `all.forEach(callback)`, if its method is one of `methods`. */
function listOf(call: AnyNode, methods: string[]): AnyNode | undefined {
  const list = call.type === "CallExpression" && (call.callee as MemberExpression).object;
  return list && methods.includes(memberAt(list)!) ? list : undefined;
}

export class LedsFlow {
  /** The members that the sketch asks of any. */
  readonly members = new Set<string>();
  /** Whether one goes where it cannot be followed. */
  escapes = false;
  /** Whether another may be put in an array of them. */
  private isMixed = false;
  /** The members that the sketch calls, and those that it sets to what is not a function in plain sight. */
  private readonly called = new Set<string>();
  private readonly replaced = new Set<string>();
  /** The expressions that give a `leds`, and those that give an array of them. */
  private readonly singles = new Set<AnyNode>();
  private readonly arrays = new Set<AnyNode>();

  constructor(private readonly flow: Flow) {}

  /** Follows the `leds`, or the array of them, that an expression gives. */
  follow(value: AnyNode, isArray = false): void {
    const followed = isArray ? this.arrays : this.singles;
    if (followed.has(value)) return;
    followed.add(value);
    for (const node of this.flow.endsOf(value)) {
      const call = parentOf(node) as CallExpression;
      const isForLibrary = call.arguments?.[0] === node && this.flow.variables.calledBy(call);
      if (isForLibrary || isTested(node) || (isArray ? this.followArray(node) : this.followSingle(node))) continue;
      this.escapes = true;
      this.isMixed ||= isArray || isChanged(node);
    }
  }

  /** Whether each of these is surely of the sketch's own making. Ask once all have been followed. */
  areOwn(nodes: AnyNode[]): boolean {
    const origins = new Set(nodes.flatMap((node) => this.flow.originsOf(node)));
    for (const origin of origins) {
      const parts = this.partsOf(origin);
      if (!parts) return false;
      for (const part of parts.flatMap((each) => this.flow.originsOf(each))) origins.add(part);
    }
    return !this.isMixed;
  }

  /** Goes on from one use of a `leds`, and returns whether it could. */
  private followSingle(node: AnyNode): boolean {
    const parent = parentOf(node);
    const member = memberAt(node);
    const mapping = parent.type === "ReturnStatement" && this.mappingBy(ownerOf(node) as FunctionNode);
    if (member) this.followMember(member, parent);
    // These are a `leds` in their turn.
    if (member === "chip" || member === "channels") this.follow(parent);
    else if (mapping) this.follow(mapping, true);
    else if (parent.type === "ArrayExpression") this.follow(parent, true);
    else return !!member;
    return true;
  }

  /** A function that the sketch puts on a `leds` gets that as `this`. If it cannot be seen, a call loses the `leds`. */
  private followMember(name: string, node: AnyNode): void {
    const parent = parentOf(node);
    const isGiven = parent.type === "AssignmentExpression" && parent.left === node;
    this.members.add(name);
    if (callAt(node)) this.called.add(name);
    for (const origin of isGiven ? this.flow.originsOf(parent.right) : []) {
      if (!isFunction(origin)) this.replaced.add(name);
      else for (const inner of ownNodes(origin.body)) if (inner.type === "ThisExpression") this.follow(inner);
    }
    this.escapes ||= this.called.has(name) && this.replaced.has(name);
  }

  private followArray(node: AnyNode): boolean {
    const parent = parentOf(node);
    if (isSpread(parent)) this.follow(parent, true);
    else if (parent.type !== "MemberExpression" || parent.object !== node) return false;
    else if (parent.computed) this.follow(parent);
    else if (memberAt(node) !== "length") {
      const call = callAt(parent);
      const callback = call && listOf(call, ["forEach", "map"]) && this.flow.functionAt(call.arguments[0]);
      // A third parameter is the array.
      if (!callback || callback.params.length > 2) return false;
      for (const read of this.flow.variables.at(callback.params[0])?.reads ?? []) this.follow(read);
    }
    return true;
  }

  /** The call of `map`, on an array that is written out, which alone gets what a function returns. */
  private mappingBy(callback: FunctionNode): AnyNode | undefined {
    const call = parentOf(callback) as CallExpression;
    const list = !callback.id && call.arguments?.[0] === callback && listOf(call, ["map"]);
    return list && this.flow.originsOf(list).every(({ type }) => type === "ArrayExpression") ? call : undefined;
  }

  /** The expressions that must be the sketch's own for this one to be. There is no list if it may be other code's. */
  private partsOf(node: AnyNode): AnyNode[] | undefined {
    if (isPrimitive(node) || isFunction(node)) return [];
    if (isSpread(node)) return (node as CallExpression).arguments;
    // Anything may have been put in an array that started empty.
    if (node.type === "ArrayExpression") {
      const elements = entriesOf(node)!;
      return elements.length > 0 || isSpread(parentOf(node)) ? elements : undefined;
    }
    if (this.arrays.has(node)) return resultsOf((node as CallExpression).arguments[0] as FunctionNode);
    if (!this.singles.has(node) || node.type === "ThisExpression") return;
    if (node.type !== "Identifier") return node.type === "MemberExpression" ? [node.object] : [];
    const { parameter, isUnknown } = this.flow.variables.at(node)!;
    const list = !isUnknown && !parameter![0].id && listOf(parentOf(parameter![0]), ["forEach", "map"]);
    return list ? [list] : undefined;
  }
}
