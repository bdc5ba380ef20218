// Finds what a sketch asks of the library: which exports, and which of the methods and options behind the flags of
// modules/core/uses.ts. Anything that it cannot follow (a `leds` that is exported, stored or passed to the user's own
// function; options that are not written out) keeps all that it could be.

import type { AnyNode, CallExpression, Identifier } from "acorn";
import { ancestor } from "acorn-walk";
import { type FunctionNode, isFunction, isLoop, writtenBy } from "../checks/tree.js";
import type { Link } from "./catalogue.js";
import { type Call, type Path, Repeats } from "./census.js";
import { namesAColor } from "./color-names.js";
import { Flags, flagsTagged, traitsOf } from "./flags.js";
import { type SketchModule, callAt, isSpread, libraryMentions, memberAt, mentionsIn } from "./mentions.js";
import { Options, flagsOfDefaults, optionsOf } from "./options.js";
import { wordsIn } from "./words.js";

/** What a sketch's modules ask of the library. Each link has a file's full path. */
export interface Uses {
  flags: Flags;
  wanted: Link[];
  /** Imported, and never mentioned. */
  unused: Link[];
  calls: Call[];
  /** Whether a `leds` may get to or from code that the build does not see, such as a prebuilt module. */
  isOpen: boolean;
}

/** What it takes to draw on a `leds` that other code has made. */
const FOR_ANY_LEDS = ["maps", "arranging", "joining", "coloring", "borrowing"];

/** What is known of the whole sketch so far. */
interface Findings {
  /** A `leds` goes where it cannot be followed. */
  escapes: boolean;
  /** The library hands one to a function of the sketch's. */
  lends: boolean;
  /** The sketch has a way to code outside it. */
  reachesOut: boolean;
  /** It gives the library a `leds` that it may not have made itself. */
  borrows: boolean;
  /** A handle goes where it cannot be followed. */
  handsOn: boolean;
  animations: number;
}

/** Whether the mention of `E` at `path` sends or hears an event that is not Espruino's own, and so is other code's. */
function sharesEvent(path: Path): boolean {
  const [event] = callAt(path.slice(0, -1))?.arguments ?? [];
  const isOwn = event?.type === "Literal" && /^(init|kill|errorFlag)$/.test(String(event.value));
  return /^(on|emit)$/.test(memberAt(path) ?? "") && !isOwn;
}

function readModule(module: SketchModule, uses: Uses, found: Findings): void {
  const mentions = mentionsIn(module.program);
  const calls = libraryMentions(module, mentions, uses.unused);
  const declared = new Set<string>();
  const assigned = new Set<string>();
  /** For each parameter, and each variable that is assigned to: its new values, or null where those cannot be seen. */
  const changes = new Map<string, (AnyNode | null)[]>();
  const values: [string, AnyNode][] = [];
  ancestor(module.program, {
    VariableDeclarator: ({ id, init }) => void (init && values.push([(id as Identifier).name, init])),
    Pattern(node, _state, path) {
      if (node.type !== "Identifier") return;
      const parent = path.at(-2) as AnyNode;
      (parent.type === "AssignmentExpression" ? assigned : declared).add(node.name);
      if (parent.type === "VariableDeclarator") return;
      const value = parent.type === "AssignmentExpression" && parent.operator === "=" ? parent.right : null;
      changes.set(node.name, [...(changes.get(node.name) ?? []), value]);
    },
  });
  const isShadowed = (node: AnyNode): boolean =>
    declared.has(((node.type === "MemberExpression" ? node.object : node) as Identifier).name);
  const libraryCalls = new Set(
    calls.map(([, path]) => callAt(path)).filter((call) => call && !isShadowed(call.callee)),
  );
  const repeats = new Repeats(mentions, values);
  const exports = new Set(calls.map(([, path]) => path.at(-1)).filter((node) => node && !isShadowed(node)));
  const options = new Options(
    new Set(calls.map(([link, path]) => (libraryCalls.has(callAt(path)) ? optionsOf(link, callAt(path)) : undefined))),
    (name) => (changes.has(name) || mentions.has("eval") ? undefined : mentions.get(name)),
  );
  const followed = new Set<string>();
  const reached = new Set<AnyNode>();

  /** Whether the expression at `path` is the first argument of one of the library's functions. */
  function isPassedToLibrary(path: Path): boolean {
    const [call, node] = path.slice(-2) as [CallExpression, AnyNode];
    return libraryCalls.has(call) && call.arguments[0] === node;
  }

  /** Whether nothing gets the value of the expression at `path`. A timer or a button drops what its callback returns. */
  function isDiscarded(path: Path): boolean {
    if (path.at(-2)!.type !== "ReturnStatement") return path.at(-2)!.type === "ExpressionStatement";
    const place = path.findLastIndex(isFunction);
    const [call, callback] = path.slice(place - 1) as [CallExpression, FunctionNode];
    if (call.type !== "CallExpression" || callback.id || isShadowed(call.callee)) return false;
    const isPress = calls.some(([[, name], other]) => name === "onPress" && callAt(other) === call);
    const isTimer = /^set(Timeout|Interval|Watch)$/.test((call.callee as Identifier).name);
    return isPress || (isTimer && call.arguments[0] === callback);
  }

  /** Whether the value of the expression at `path` is only ever asked for its members. */
  function isOnlyAsked(path: Path): boolean {
    const parent = path.at(-2)!;
    const name = parent.type === "VariableDeclarator" && !mentions.has("eval") && (parent.id as Identifier).name;
    return (name ? (mentions.get(name) ?? []) : [path]).every(memberAt);
  }

  /** Finds the methods that are reached through the expression at `path`, whose value is a `leds` or an array of them. */
  function follow(path: Path, isArray = false): void {
    const outer = path.slice(0, -1);
    const parent = outer.at(-1)!;
    const member = memberAt(path);
    reached.add(path.at(-1)!);
    if (member && !isArray) {
      uses.flags.turnOn(flagsTagged("member", member));
      // These are a `leds` in their turn.
      if (member === "chip" || member === "channels") follow(outer);
    } else if (parent.type === "VariableDeclarator" && parent.id.type === "Identifier" && !mentions.has("eval")) {
      const key = parent.id.name + (isArray ? "[]" : "");
      if (followed.has(key)) return;
      followed.add(key);
      for (const mention of mentions.get(parent.id.name) ?? []) follow(mention, isArray);
    } else if (isArray ? isSpread(parent) : parent.type === "ArrayExpression") follow(outer, true);
    else if (isArray && parent.type === "MemberExpression" && parent.computed) follow(outer);
    else if (parent.type !== "ExpressionStatement" && member !== "length" && !isPassedToLibrary(path)) {
      found.escapes = true;
      // Whoever has an array may put another `leds` in it.
      found.borrows ||= isArray || writtenBy(parent) === path.at(-1);
    }
  }

  /** Whether an expression is surely a `leds` of the sketch's own making, or an array that has no other. */
  function isMade(node: AnyNode | null, within: string[] = []): boolean {
    const isHarmless = (each: AnyNode | null): boolean =>
      !!each && (isFunction(each) || each.type === "Literal" || isMade(each, within));
    if (node?.type === "ArrayExpression") return node.elements.every(isHarmless);
    if (node?.type === "CallExpression" && isSpread(node)) return node.arguments.every(isHarmless);
    if (node?.type === "MemberExpression") return reached.has(node) && isMade(node.object, within);
    if (node?.type !== "Identifier") return reached.has(node!);
    const { name } = node;
    // Outside code can assign to an export that changes, and to a variable that is not declared.
    const isExported = mentions.get(name)!.some((path) => path.at(-2)!.type.startsWith("Export"));
    if (!declared.has(name) || (isExported && changes.has(name)) || within.includes(name)) return false;
    const all = [...(changes.get(name) ?? []), ...values.flatMap(([other, value]) => (other === name ? [value] : []))];
    return all.every((value) => isMade(value, [...within, name]));
  }

  for (const [link, path] of calls) {
    const { animates, isEndless, makes } = traitsOf(...link);
    const call = callAt(path);
    uses.wanted.push(link);
    uses.calls.push({ traits: traitsOf(...link), ...repeats.of(path) });
    uses.flags.turnOn([...options.flagsOf(link, path), ...flagsOfDefaults(link, path, exports)]);
    if (makes && call && !animates) follow(path.slice(0, -1));
    else if (makes && call) found.lends = true;
    else found.escapes ||= makes;
    // Whoever gets the function may give it anything.
    if (!call && (makes || animates)) uses.flags.turnOn(["colorNames", ...FOR_ANY_LEDS]);
    const isKept = !call || !isDiscarded(path.slice(0, -1));
    // A chip's own breaths and frames have handles too.
    found.handsOn ||= traitsOf(...link).hasHandle && isKept && !(call && isOnlyAsked(path.slice(0, -1)));
    if (!animates) continue;
    if (!isEndless) uses.flags.turnOn(["timeLimits"]);
    if (isKept) uses.flags.turnOn(["keeping"]);
    found.animations += call && !path.some((node) => isFunction(node) || isLoop(node)) ? 1 : 2;
  }
  found.borrows ||= calls.some(([link, path]) => {
    const { animates, makes, channels } = traitsOf(...link);
    return (animates || makes) && !channels && callAt(path) && !isMade(callAt(path)!.arguments[0]);
  });
  if (namesAColor(module.program)) uses.flags.turnOn(["colorNames"]);
  found.reachesOut ||=
    ["global", "globalThis", "eval", "Modules", "commonjsHelpers"].some((name) => mentions.has(name)) ||
    module.isStored ||
    (mentions.get("E") ?? []).some(sharesEvent) ||
    [...assigned].some((name) => !declared.has(name)) ||
    (mentions.get("require") ?? []).some((path) => callAt(path)?.arguments[0]?.type !== "Literal");
}

export function usesOf(modules: SketchModule[]): Uses {
  const uses: Uses = { flags: new Flags(), wanted: [], unused: [], calls: [], isOpen: false };
  const found: Findings = {
    escapes: false,
    lends: false,
    reachesOut: false,
    borrows: false,
    handsOn: false,
    animations: 0,
  };
  for (const module of modules) readModule(module, uses, found);
  const exports = modules[0].program.body.some(({ type }) => type.startsWith("Export"));
  const words = modules.map(({ program }) => wordsIn(program));
  const isSeenWhole = !found.reachesOut && !exports;
  const mayBeGiven = found.borrows && !isSeenWhole;
  uses.isOpen = mayBeGiven || ((found.escapes || found.lends) && !isSeenWhole);
  if (found.escapes || (found.lends && (!isSeenWhole || words.some(({ isBlind }) => isBlind)))) {
    uses.flags.turnOn(flagsTagged("member"));
  }
  if (found.handsOn) uses.flags.turnOn(["waiting"]);
  if (!isSeenWhole && found.handsOn) uses.flags.turnOn(flagsTagged("word"));
  for (const word of words.flatMap(({ spelt }) => [...spelt])) {
    uses.flags.turnOn([...flagsTagged("word", word), ...(found.lends ? flagsTagged("member", word) : [])]);
  }
  if (found.animations > 1) uses.flags.turnOn(["rivals"]);
  if (uses.isOpen) uses.flags.turnOn(["rivals", "open"]);
  if (!isSeenWhole) uses.flags.turnOn(["pixels"]);
  // A prebuilt module may lay the sketch's pixels out, or hand it a layout, a layer or a chip of any kind.
  if (uses.isOpen) uses.flags.turnOn(["joining"]);
  if (mayBeGiven) uses.flags.turnOn(FOR_ANY_LEDS);
  return uses;
}
