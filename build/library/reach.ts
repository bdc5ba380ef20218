// Whether a sketch has a way to code outside it, such as the REPL or a prebuilt module. Every such way starts at a global, so
// it has none if it uses only the runtime's own globals, and those only for what the runtime gives them.

import type { AnyNode, Identifier } from "acorn";
import type { Platform } from "../checks/platforms.js";
import { callAt, parentOf } from "../checks/tree.js";
import type { Flow } from "./flow.js";
import { memberAt } from "./syntax.js";

/** The globals that lead to all the others. */
const DOORS = ["global", "globalThis", "eval", "Function", "Modules"];

/** The events that a runtime itself sends. */
const OWN_EVENTS = /^(init|kill|errorFlag|data|uncaughtException)$/;

/** The first argument of the call that `callee` is, if that is written out. */
const literalFor = (callee: AnyNode): string => String(Object(callAt(callee)?.arguments[0]).value);

/** Whether a use of the runtime's object `name` touches a member or an event that other code may share. */
function sharesMember(name: string, node: AnyNode): boolean {
  const parent = parentOf(node);
  if (parent.type !== "MemberExpression" || parent.object !== node) return false;
  const member = memberAt(node) ?? Object(parent.property).value;
  if (typeof member !== "string") return true;
  if (/^(on|prependListener|emit)$/.test(member)) return !OWN_EVENTS.test(literalFor(parent));
  const isStandard = member in Object(Reflect.get(globalThis, name));
  return !isStandard && !callAt(parent) && member !== member.toUpperCase();
}

export function reachesOut(flow: Flow, platform: Platform): boolean {
  return flow.variables.globals.some((node: Identifier) => {
    const { name } = node;
    if (name === "require") return !platform.modules.includes(literalFor(node));
    if (/^(arguments|undefined|NaN|Infinity)$/.test(name)) return false;
    const isRuntimes = platform.globals.includes(name) || platform.globalPattern?.test(name);
    return !isRuntimes || DOORS.includes(name) || flow.endsOf(node).some((end) => sharesMember(name, end));
  });
}
