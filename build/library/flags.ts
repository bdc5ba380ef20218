// The flags of modules/core/uses.ts, and what the library's own tags say of them and of its functions.

import { join } from "node:path";
import { type AnyNode, type Identifier, parseExpressionAt } from "acorn";
import { memoise } from "../memo.js";
import { FLAGS_FILE, type Statement, sheetFor } from "./catalogue.js";
import { LIBRARY } from "./paths.js";
import { Selection } from "./selection.js";

const declarations = (): Statement[] => sheetFor(join(LIBRARY, FLAGS_FILE)).statements;

/** The flags that the build sets, as against those that follow from them. */
const settable = (): Statement[] => declarations().filter(({ needs }) => needs.length === 0);

/** How a flag follows from others, if it does. */
const formulaOf = memoise((flag: string): AnyNode | undefined => {
  const { code, needs } = declarations().find(({ declares }) => declares[0] === flag)!;
  return needs.length > 0 ? parseExpressionAt(code, code.indexOf("=") + 1, { ecmaVersion: 5 }) : undefined;
});

/** The flags that have `name` in a tag or, with no name, that have the tag at all. */
export function flagsTagged(tag: "member" | "word", name?: string): string[] {
  return settable().flatMap(({ declares, tags }) =>
    tags[tag]?.some((each) => each === (name ?? each)) ? declares : [],
  );
}

/** What one of the library's exports does, by the tags of all that it leads to. */
export interface Traits {
  /** It returns an animation's handle. */
  animates: boolean;
  /** What it returns may have a handle's optional methods. */
  hasHandle: boolean;
  /** That animation does not end unless an option says so. */
  isEndless: boolean;
  /** It returns a `leds`, or pixels. */
  makes: boolean;
  /** It connects a chip with this many channels, or none. */
  channels: number;
  /** It keeps a map or a picture of some chips' channels. */
  isLayout: boolean;
  /** It makes a layer, which has what it takes to blend that picture too. */
  isLayer: boolean;
  /** Which of its arguments is its options. */
  options?: number;
  /** The flags behind those. Each is needed by an option of that name, unless its value is a number up to `free`. */
  optionFlags: { option: string; free: number; flag: string }[];
  /** The flags behind defaults. Each is needed unless an option of that name is given. */
  defaultFlags: { option: string; flag: string }[];
}

export const traitsOf = memoise((file: string, name: string): Traits => {
  const goNoFurther = ({ tags, code }: Statement): string | undefined => tags.inherited && code;
  const selection = new Selection((other) => other, undefined, goNoFurther);
  selection.add(file, name);
  const { chosen } = selection;
  const optionFlags = chosen.flatMap(({ declares: [flag], tags }) =>
    (tags.option ?? []).map((word) => word.split(">")).map(([option, free]) => ({ option, free: Number(free), flag })),
  );
  return {
    animates: chosen.some(({ tags }) => tags.animates),
    hasHandle: chosen.some(({ tags }) => tags.word),
    isEndless: Boolean(chosen[0]?.tags.endless),
    makes: chosen.some(({ tags }) => tags.makes),
    channels: Number(chosen.find(({ tags }) => tags.channels)?.tags.channels[0] ?? 0),
    isLayout: chosen.some(({ tags }) => tags.makes && tags.uses?.includes("maps")),
    isLayer: String(chosen[0]?.tags.uses) === "layers",
    options: chosen[0]?.options,
    optionFlags,
    defaultFlags: chosen.flatMap(({ declares: [flag], tags }) =>
      (tags.without ?? []).map((option) => ({ option, flag })),
    ),
  };
});

/** The flags that are on for one sketch. */
export class Flags {
  private readonly off = new Set(settable().flatMap(({ declares }) => declares));

  static allBut(off: string[]): Flags {
    const flags = new Flags();
    flags.turnOn([...flags.off].filter((flag) => !off.includes(flag)));
    return flags;
  }

  /** Returns whether any of them was off. */
  turnOn(flags: string[]): boolean {
    const known = declarations().flatMap(({ declares }) => declares);
    const unknown = flags.find((flag) => !known.includes(flag));
    if (unknown) throw new Error(`modules/core/uses.ts has no flag ${unknown}.`);
    return flags.filter((flag) => this.off.delete(flag)).length > 0;
  }

  mayBeOn(flag: string): boolean {
    const formula = formulaOf(flag);
    return formula ? this.holds(formula) : !this.off.has(flag);
  }

  private holds(node: AnyNode): boolean {
    if (node.type !== "LogicalExpression") return this.mayBeOn((node as Identifier).name);
    const [left, right] = [this.holds(node.left), this.holds(node.right)];
    return node.operator === "&&" ? left && right : left || right;
  }

  /** Sets them in the code of their file. */
  writeIn(code: string): string {
    return code.replace(/var (\w+) = (true|false)/g, (_, flag) => `var ${flag} = ${this.mayBeOn(flag)}`);
  }
}
