import { type AnyNode, tokTypes } from "acorn";
import { suggest } from "../errors.js";
import type { Finding } from "./finding.js";
import { type Platform, isLeftToBoard, onlyOn } from "./platforms.js";
import { isStandard } from "./standard-values.js";
import { type Tree, callAt } from "./tree.js";

/** Whether the program tests for `node` before it relies on it: `typeof Map`, or `Math.imul || mine`. */
function isGuarded(tree: Tree, node: AnyNode): boolean {
  const isTested = (mention: AnyNode): boolean => {
    const parent = tree.parent(mention);
    if (parent.type === "UnaryExpression" && parent.operator === "typeof") return true;
    if (mention.type === "Identifier") return false;
    if (parent.type === "UnaryExpression") return parent.operator === "!";
    if (parent.type === "LogicalExpression" || parent.type === "AssignmentExpression") return parent.left === mention;
    return (parent.type === "IfStatement" || parent.type === "ConditionalExpression") && parent.test === mention;
  };
  const mentions = node.type === "Identifier" ? tree.globals : tree.all("MemberExpression");
  return mentions.some((mention) => tree.text(mention) === tree.text(node) && isTested(mention));
}

/** The names of the properties that the program itself gives to some object. */
function definedProperties(tree: Tree): Set<string> {
  const assigned = tree.all("AssignmentExpression").flatMap(({ left }) => ("property" in left ? left.property : []));
  const keys = [...assigned, ...tree.all("Property").map(({ key }) => key)].map((key) => tree.text(key));
  const named = tree.all("CallExpression").filter(({ callee }) => tree.text(callee) === "Object.defineProperty");
  return new Set([...keys, ...named.map((call) => String((call.arguments[1] as { value?: unknown })?.value))]);
}

function isAssigned(tree: Tree, node: AnyNode): boolean {
  const parent = tree.parent(node);
  const stores =
    parent.type === "ForInStatement" || (parent.type === "AssignmentExpression" && parent.operator === "=");
  return stores && parent.left === node;
}

/** Finds variables that are neither declared nor the runtime's. */
export function missingGlobals(tree: Tree, platform: Platform, runtime: string): Finding[] {
  const created = tree
    .all("AssignmentExpression")
    .map(({ left }) => /^global(?:This)?\.(.+)/.exec(tree.text(left))?.[1]);
  const missing = tree.globals
    .filter(({ name }) => !platform.globals.includes(name) && !platform.globalPattern?.test(name))
    .filter((node) => !created.includes(node.name) && !isGuarded(tree, node));
  const assigned = platform.makesGlobals ? missing.filter((node) => isAssigned(tree, node)) : [];
  return missing.flatMap((node): Finding | [] => {
    const first = assigned.find(({ name }) => name === node.name);
    if (first) {
      const problem = `"${node.name}" is not declared, so ${runtime} makes it a global that all code shares. Declare it with let.`;
      return first === node ? { node, problem, isWarning: true } : [];
    }
    return {
      node,
      problem:
        `"${node.name}" is not declared, and ${runtime} has no such global on this board.` +
        `${onlyOn("globals", node.name) || suggest(node.name, platform.globals)} ` +
        `Declare or import it; if your firmware does have it, write global.${node.name}.`,
    };
  });
}

/** Other objects have methods of these names too often for a warning to be of use. */
const COMMON_NAMES = /^(search|normalize|keys|values|entries|at|with|flat)$/;

/** Finds the parts of the standard library that the runtime lacks. */
export function missingMembers(tree: Tree, platform: Platform, runtime: string): Finding[] {
  const defined = definedProperties(tree);
  return tree.all("MemberExpression").flatMap((node): Finding | [] => {
    const [owner, name] = [tree.text(node.object), tree.text(node.property)];
    const isGlobal = node.object.type === "Identifier" && !tree.binding(node.object);
    const isCalled = callAt(node) || /^\w+\.prototype$/.test(owner);
    const isMissing = isGlobal
      ? Object.hasOwn(platform.missingStatics, owner) && platform.missingStatics[owner].includes(name)
      : isCalled && platform.missingMethods.includes(name) && !defined.has(name);
    if (node.computed || !isMissing || isGuarded(tree, node)) return [];
    const what = isGlobal ? `${owner}.${name}` : `method ${name}()`;
    if (isGlobal || isStandard(tree, node.object)) {
      return { node: node.property, problem: `${runtime} has no ${what}. Write it out, with a loop if need be.` };
    }
    const problem = `${runtime}'s own strings, numbers, arrays and dates have no ${what}, so this fails on one of those.`;
    return COMMON_NAMES.test(name) ? [] : { node: node.property, problem, isWarning: true };
  });
}

/** Finds `require` of what the runtime lacks. Espruino's tools act on the mere text, so a guard is no excuse there. */
export function missingModules(tree: Tree, platform: Platform, runtime: string): Finding[] {
  return tree.all("CallExpression").flatMap((node): Finding | [] => {
    const [name] = node.arguments;
    if (tree.text(node.callee) !== "require" || tree.binding(node.callee) || name?.type !== "Literal") return [];
    if (platform.modules.includes(String(name.value))) return [];
    if (isLeftToBoard(String(name.value), platform)) {
      const problem =
        `${name.raw} is in no modules folder, so it is left to the board. Espruino's Web IDE fetches it as it uploads. ` +
        `For is31fl flash it must be in the board's Storage; or save it as modules/${name.value}.js, which is31fl sim needs too.`;
      return { node, problem, isWarning: true, moduleName: String(name.value) };
    }
    const hint = suggest(String(name.value), platform.modules) + onlyOn("modules", String(name.value));
    return {
      node,
      problem: `${runtime} has no module ${name.raw}.${hint} This board has: ${platform.modules.join(", ")}.`,
    };
  });
}

/** Espruino's typed arrays do not say how wide they are. */
export function elementSizes(tree: Tree): Finding[] {
  return tree
    .all("MemberExpression")
    .filter((node) => tree.text(node.property) === "BYTES_PER_ELEMENT" && !isGuarded(tree, node))
    .map(({ property }) => ({
      node: property,
      problem: "Espruino has no BYTES_PER_ELEMENT. Divide byteLength by length.",
    }));
}

/** Kaluma's timers drop the arguments that are meant for the callback. */
export function timerArguments(tree: Tree): Finding[] {
  return tree
    .all("CallExpression")
    .filter((node) => /^set(Timeout|Interval)$/.test(tree.text(node.callee)) && node.arguments.length > 2)
    .map((node) => ({ node, problem: "Kaluma's timers take no further arguments. Pass a function that has them." }));
}

const PATTERN_GAPS: [RegExp, string][] = [
  [/\?/, '"?"'],
  [/\{\d/, "counts such as {2}"],
  [/\\[1-9]/, "back-references"],
  [/\\[bBuc]/, "\\b, \\B, \\c or \\u"],
  [/\)[*+]/, "repeated groups"],
  [/\([^)]*[|(]/, '"|" or a group inside a group'],
];

/** Espruino's regular expressions are a subset, and match wrongly, without an error, outside it. */
export function patterns(tree: Tree): Finding[] {
  const literals = tree.all("Literal").flatMap((node) => (node.regex ? { node, ...node.regex } : []));
  const constructed = tree.all("NewExpression", "CallExpression").flatMap((node) => {
    const [pattern, flags] = node.arguments.map((value) => (value.type === "Literal" ? String(value.value) : ""));
    return tree.text(node.callee) === "RegExp" ? { node, pattern: pattern ?? "", flags: flags ?? "" } : [];
  });
  return [...literals, ...constructed].flatMap(({ node, pattern, flags }) => {
    const operators = pattern.replace(/\\[^1-9bBuc]|\[(\\.|[^\]])*\]/g, "_");
    const gap = /[^gi]/.test(flags) ? "flags but g and i" : PATTERN_GAPS.find(([test]) => test.test(operators))?.[1];
    const problem = `Espruino's regular expressions have no ${gap}. Simplify the pattern, or use indexOf and slice.`;
    return gap ? { node, problem } : [];
  });
}

/** Words that Espruino reserves and ES5 does not. */
export const ESPRUINO_KEYWORDS = ["of", "undefined"];

/** Finds names that Espruino cannot read. */
export function names(tree: Tree): Finding[] {
  const accessors = tree.all("Property").filter(({ kind }) => kind !== "init");
  const unreadable = [
    ...tree.all("Identifier").filter((node) => !/^[\w$]{1,62}$/.test(tree.text(node))),
    ...tree.all("Identifier").filter((node) => tree.binding(node) && ESPRUINO_KEYWORDS.includes(node.name)),
    ...accessors.map(({ key }) => key).filter((key) => key.type !== "Identifier" || `_${key.name}` in tokTypes),
  ];
  return unreadable.map((node) => ({
    node,
    problem: `Espruino cannot read the name ${tree.text(node)}. Choose another, of ASCII letters and digits.`,
  }));
}
