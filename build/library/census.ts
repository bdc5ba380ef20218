// How many chips, layouts and animations a sketch makes, for the estimate of its memory.

import type { AnyNode, Identifier, Literal } from "acorn";
import { isFunction, parentOf } from "../checks/tree.js";
import type { Traits } from "./flags.js";
import type { Variables } from "./variables.js";

/** A place where a sketch calls the library, and how many times it does so there. */
export interface Call {
  traits: Traits;
  times: number;
  /** In a function that may be called at any time. What such calls make replaces what was there. */
  isLater: boolean;
}

/** How many there are of something, and how many channels they have in all. */
export type Tally = [count: number, channels: number];

export type Census = Record<"chips" | "layouts" | "layers" | "animations", Tally>;

/** Finds how often a part of a sketch runs. Where that cannot be read, it is once. */
export class Repeats {
  constructor(private readonly variables: Variables) {}

  /** The value of a number, or the length of an array. */
  private sizeOf(node: AnyNode | undefined, depth = 0): number | undefined {
    if (!node || depth > 9) return;
    if (node.type === "Literal") return Number((node as Literal).value);
    if (node.type === "ArrayExpression") return node.elements.length;
    if (node.type === "Identifier") return this.sizeOf(this.variables.at(node)?.values[0], depth + 1);
    const member = node.type === "CallExpression" ? node.callee : node;
    const isAlike = member.type === "MemberExpression" && /^(length|map)$/.test((member.property as Identifier).name);
    return isAlike ? this.sizeOf(member.object, depth + 1) : undefined;
  }

  /** How many times a loop, or a function that is given to `map` or `forEach`, runs. */
  private turnsOf(node: AnyNode, parent: AnyNode): number | undefined {
    if (node.type === "ForStatement" && node.test?.type === "BinaryExpression" && /^<=?$/.test(node.test.operator)) {
      const first = node.init?.type === "VariableDeclaration" ? this.sizeOf(node.init.declarations[0].init!) : 0;
      return this.sizeOf(node.test.right)! - (first ?? 0) + node.test.operator.length - 1 || undefined;
    }
    const callee = parent?.type === "CallExpression" && parent.callee;
    if (!callee || callee.type !== "MemberExpression" || !parent.arguments.includes(node as never)) return;
    const mayBeCalled = isFunction(node) || node.type === "Identifier";
    return mayBeCalled && /^(map|forEach)$/.test((callee.property as Identifier).name)
      ? this.sizeOf(callee.object)
      : undefined;
  }

  of(start: AnyNode | undefined, within: AnyNode[] = []): Pick<Call, "times" | "isLater"> {
    let times = 1;
    for (let node = start; node && node.type !== "Program"; node = parentOf(node)) {
      const turns = this.turnsOf(node, parentOf(node));
      times *= Math.max(0, turns ?? 1);
      if (!isFunction(node) || turns !== undefined) continue;
      const inner = [...within, node];
      const variable = this.variables.at(node.id ?? Object(parentOf(node)).id);
      const mentions = within.includes(node) || within.length > 3 ? [] : (variable?.reads ?? []);
      const callers = mentions.map((mention) => this.of(mention, inner));
      const atStart = callers.reduce((sum, each) => sum + (each.isLater ? 0 : each.times), 0);
      return { times: times * (atStart || 1), isLater: !atStart };
    }
    return { times, isLater: false };
  }
}

/** Each call of a layout or an effect is taken to cover all the chips, between its turns. */
export function censusOf(calls: Call[]): Census {
  const tally = (chosen: Call[], channelsOf: (call: Call) => number): Tally => [
    chosen.reduce((sum, { times }) => sum + times, 0),
    chosen.reduce((sum, call) => sum + channelsOf(call), 0),
  ];
  const own = ({ traits, times }: Call): number => traits.channels * times;
  const chips = tally(
    calls.filter(({ traits }) => traits.channels),
    own,
  );
  const atStart = calls.filter(({ isLater }) => !isLater);
  const animations = atStart.filter(({ traits }) => traits.animates);
  return {
    chips,
    layouts: tally(
      atStart.filter(({ traits }) => traits.isLayout),
      (call) => own(call) || chips[1],
    ),
    layers: tally(
      atStart.filter(({ traits }) => traits.isLayer),
      ({ times }) => times * chips[1],
    ),
    animations: tally(
      animations.length > 0 ? animations : calls.filter(({ traits }) => traits.animates).slice(0, 1),
      () => chips[1],
    ),
  };
}
