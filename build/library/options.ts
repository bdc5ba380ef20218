// Which flags of modules/core/uses.ts the options of a call need.

import type { AnyNode, CallExpression } from "acorn";
import { callAt, parentOf } from "../checks/tree.js";
import { type Traits, traitsOf } from "./flags.js";
import type { Flow } from "./flow.js";
import { isPrimitive, isTested, memberAt } from "./syntax.js";
import type { Variables } from "./variables.js";

/** An option that a call may be given, and its value if that can be seen. */
type Setting = [name: string, value?: AnyNode];

function settingsIn(node: AnyNode | undefined): Setting[] | undefined {
  if (node?.type !== "ObjectExpression") return;
  const settings = node.properties.flatMap((each): Setting[] =>
    each.type === "Property" && !each.computed && each.key.type === "Identifier" ? [[each.key.name, each.value]] : [],
  );
  return settings.length === node.properties.length ? settings : undefined;
}

/** Whether an expression is the options of a call to the library, which only reads them. */
function isOptions(node: AnyNode, variables: Variables): boolean {
  const call = parentOf(node) as CallExpression;
  const link = variables.calledBy(call);
  return !!link && call.arguments[traitsOf(...link).options!] === node;
}

/** All that an object may come to have, if it is written out and goes nowhere that it could be changed unseen. */
function settingsOf(origin: AnyNode, flow: Flow): Setting[] | undefined {
  if (isPrimitive(origin)) return [];
  const others = flow.endsOf(origin).filter((end) => !isOptions(end, flow.variables) && !isTested(end));
  // A method could add to the object that it is called on.
  if (!others.every((end) => memberAt(end) && !callAt(parentOf(end)))) return;
  return settingsIn(origin)?.concat(others.map((end) => [memberAt(end)!]));
}

/** The flags behind the options of a call. Where there is no call, or those cannot be read, that is all of them. */
export function flagsOfOptions(
  { options, optionFlags }: Traits,
  call: CallExpression | undefined,
  flow: Flow,
): string[] {
  const given = call?.arguments[options!];
  if (options === undefined || (call && !given)) return [];
  const objects = given ? flow.originsOf(given).map((origin) => settingsOf(origin, flow)) : [undefined];
  const mayNeed = ({ option, free }: (typeof optionFlags)[number]): boolean =>
    objects.some(
      (settings) =>
        !settings ||
        settings.some(
          ([name, value]) => name === option && !(value?.type === "Literal" && Number(value.value) <= free),
        ),
    );
  return optionFlags.filter(mayNeed).map(({ flag }) => flag);
}

/** The flags behind the defaults that a call may take. Only one of the library's exports is sure not to be undefined. */
export function flagsOfDefaults(
  { options, defaultFlags }: Traits,
  call: CallExpression | undefined,
  variables: Variables,
): string[] {
  const settings = settingsIn(call?.arguments[options!]) ?? [];
  return defaultFlags
    .filter(({ option }) => !settings.some(([name, value]) => name === option && variables.at(value)?.link))
    .map(({ flag }) => flag);
}
