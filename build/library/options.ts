// Which flags of modules/core/uses.ts the options of a call need.

import type { AnyNode, CallExpression, Identifier } from "acorn";
import { isFunction, ownNodes } from "../checks/tree.js";
import type { Link } from "./catalogue.js";
import type { Path } from "./census.js";
import { traitsOf } from "./flags.js";
import { callAt, memberAt } from "./mentions.js";

/** An option that a call may be given, and its value if that can be seen. */
type Setting = [name: string, value?: AnyNode];

/** The argument that holds the options of a call to one of the library's exports. */
export function optionsOf(link: Link, call: CallExpression | undefined): AnyNode | undefined {
  return call?.arguments[traitsOf(...link).options!];
}

function settingsIn(node: AnyNode | null | undefined): Setting[] | undefined {
  if (node?.type !== "ObjectExpression") return;
  const settings = node.properties.flatMap((each): Setting[] =>
    each.type === "Property" && !each.computed && each.key.type === "Identifier" ? [[each.key.name, each.value]] : [],
  );
  return settings.length === node.properties.length ? settings : undefined;
}

/** The value that a variable is declared with, by the innermost scope around `path` that declares it. */
function declaredValue(name: string, path: Path): AnyNode | null | undefined {
  for (const scope of path.filter((node, place) => place === 0 || isFunction(node)).reverse()) {
    const values = ownNodes(scope).flatMap((node) =>
      node.type === "VariableDeclarator" && (node.id as Identifier).name === name ? [node.init] : [],
    );
    if (values.length > 0) return values.length === 1 ? values[0] : undefined;
  }
}

/** Reads the options of one module's calls: those written at the call, and those in a variable that goes nowhere else. */
export class Options {
  constructor(
    /** The options of every call to the library, which only reads them. */
    private readonly passed: Set<AnyNode | undefined>,
    /** The mentions of a variable, unless it may get another value. */
    private readonly mentionsOfConstant: (name: string) => Path[] | undefined,
  ) {}

  /** The flags behind the options of the call at `path`. Where those cannot be read, that is all of them. */
  flagsOf(link: Link, path: Path): string[] {
    const { options: place, optionFlags } = traitsOf(...link);
    const options = optionsOf(link, callAt(path));
    if (place === undefined || (callAt(path) && !options)) return [];
    const settings = options?.type === "Identifier" ? this.settingsOf(options.name, path) : settingsIn(options);
    const mayNeed = ({ option, free }: (typeof optionFlags)[number]): boolean =>
      !settings ||
      settings.some(([name, value]) => name === option && !(value?.type === "Literal" && Number(value.value) <= free));
    return optionFlags.filter(mayNeed).map(({ flag }) => flag);
  }

  private settingsOf(name: string, path: Path): Setting[] | undefined {
    const others = this.mentionsOfConstant(name)?.filter((mention) => !this.passed.has(mention.at(-1)));
    // A method could add to the object that it is called on.
    if (!others?.every((mention) => memberAt(mention) && !callAt(mention.slice(0, -1)))) return;
    return settingsIn(declaredValue(name, path))?.concat(others.map((mention) => [memberAt(mention)!]));
  }
}

/** The flags behind the defaults that a call may take. Only one of the library's `exports` is sure not to be undefined. */
export function flagsOfDefaults(link: Link, path: Path, exports: Set<AnyNode | undefined>): string[] {
  const settings = settingsIn(optionsOf(link, callAt(path))) ?? [];
  return traitsOf(...link)
    .defaultFlags.filter(({ option }) => !settings.some(([name, value]) => name === option && exports.has(value)))
    .map(({ flag }) => flag);
}
