// Finds what a sketch asks of the library: which exports, and which of the methods and options behind the flags of
// modules/core/uses.ts. Anything that it cannot follow (a `leds` that is exported, stored or passed to the user's own
// function; options held in a variable) keeps all that it could be.

import type { AnyNode, CallExpression, Identifier, Program } from "acorn";
import { ancestor } from "acorn-walk";
import { type FunctionNode, isFunction, isLoop } from "../checks/tree.js";
import { type Link, sheetFor } from "./catalogue.js";
import { type Call, type Path, Repeats } from "./census.js";
import { namesAColor } from "./color-names.js";
import { Flags, flagsTagged, traitsOf } from "./flags.js";
import { wordsIn } from "./words.js";

/** One of a sketch's own modules. */
export interface SketchModule {
  program: Program;
  /** The file for each of its imports that leads to the library. */
  libraryFiles: Map<unknown, string>;
}

/** What a sketch's modules ask of the library. Each link has a file's full path. */
export interface Uses {
  flags: Flags;
  wanted: Link[];
  /** Imported, and never mentioned. */
  unused: Link[];
  calls: Call[];
  /** Whether a `leds` may get to code that the build does not see, such as a prebuilt module. */
  isOpen: boolean;
}

/** Every mention of each name. Scopes are ignored, which can only find too much. */
function mentionsIn(program: Program): Map<string, Path[]> {
  const mentions = new Map<string, Path[]>();
  const add = (name: string, path: Path): void => void mentions.set(name, [...(mentions.get(name) ?? []), [...path]]);
  ancestor(program, {
    Identifier: (node, _state, path) => add(node.name, path as Path),
    ExportNamedDeclaration(node, _state, path) {
      const declared = node.declaration?.type === "VariableDeclaration" ? node.declaration.declarations : [];
      const locals = node.source ? [] : node.specifiers.map((item) => item.local);
      for (const local of [...locals, ...declared.map((item) => item.id)]) {
        if (local.type === "Identifier") add(local.name, [...(path as Path), local]);
      }
    },
  });
  return mentions;
}

/** The call that a mention of a function is, if it is one. */
function callAt(path: Path): CallExpression | undefined {
  const parent = path.at(-2);
  return parent?.type === "CallExpression" && parent.callee === path.at(-1) ? parent : undefined;
}

/** The name after the dot, if the expression at `path` is followed by one. */
function memberAt(path: Path): string | undefined {
  const parent = path.at(-2)!;
  return parent.type === "MemberExpression" && !parent.computed ? (parent.property as Identifier).name : undefined;
}

/** Whether a node is what the compiler makes of `[...a]`. */
function isSpread(node: AnyNode): boolean {
  return node.type === "CallExpression" && /^__(spreadArray|read)$/.test((node.callee as Identifier).name);
}

/** The flags behind the options of a call. Where those cannot be read, that is all of them. */
function flagsOfOptions(link: Link, call: CallExpression | undefined): string[] {
  const { options: place, optionFlags } = traitsOf(...link);
  const options = call?.arguments[place!];
  if (place === undefined || (call && !options)) return [];
  const mayNeed = ({ option, free }: (typeof optionFlags)[number]): boolean =>
    options?.type !== "ObjectExpression" ||
    options.properties.some((property) => {
      if (property.type !== "Property" || property.computed || property.key.type !== "Identifier") return true;
      return (
        property.key.name === option && !(property.value.type === "Literal" && Number(property.value.value) <= free)
      );
    });
  return optionFlags.filter(mayNeed).map(({ flag }) => flag);
}

/** The flags behind the defaults that a call may take. Only one of the library's `exports` is sure not to be undefined. */
function flagsOfDefaults(link: Link, call: CallExpression | undefined, exports: Set<AnyNode | undefined>): string[] {
  const { options: place, defaultFlags } = traitsOf(...link);
  const options = call?.arguments[place!];
  const isGiven = (option: string): boolean =>
    options?.type === "ObjectExpression" &&
    options.properties.some(
      (each) => each.type === "Property" && (each.key as Identifier).name === option && exports.has(each.value),
    );
  return defaultFlags.filter(({ option }) => !isGiven(option)).map(({ flag }) => flag);
}

/** Each mention of one of the library's exports in a module. One that is passed on, where it cannot be seen, has no path. */
function libraryMentions(
  { program, libraryFiles }: SketchModule,
  mentions: Map<string, Path[]>,
  uses: Uses,
): [Link, Path][] {
  const everyExport = (file: string): [Link, Path][] =>
    Object.keys(sheetFor(file).exports).map((name) => [[file, name], []]);
  return program.body.flatMap((node): [Link, Path][] => {
    const file = "source" in node && libraryFiles.get(node.source?.value);
    if (!file) return [];
    if (!("specifiers" in node)) return everyExport(file);
    return node.specifiers.flatMap((item): [Link, Path][] => {
      if (item.type === "ExportSpecifier") return [[[file, (item.local as Identifier).name], []]];
      const paths = mentions.get(item.local.name) ?? [];
      if (item.type === "ImportNamespaceSpecifier") {
        return paths.flatMap((path) =>
          memberAt(path) ? [[[file, memberAt(path)!], path.slice(0, -1)]] : everyExport(file),
        );
      }
      const link: Link = [file, item.type === "ImportSpecifier" ? (item.imported as Identifier).name : "default"];
      if (paths.length === 0) uses.unused.push(link);
      return paths.map((path) => [link, path]);
    });
  });
}

/** What is known of the whole sketch so far. */
interface Findings {
  /** A `leds` goes where it cannot be followed. */
  escapes: boolean;
  /** The library hands one to a function of the sketch's. */
  lends: boolean;
  /** The sketch has a way to code outside it. */
  reachesOut: boolean;
  animations: number;
}

function readModule(module: SketchModule, uses: Uses, found: Findings): void {
  const mentions = mentionsIn(module.program);
  const calls = libraryMentions(module, mentions, uses);
  const declared = new Set<string>();
  const assigned = new Set<string>();
  const values: [string, AnyNode][] = [];
  ancestor(module.program, {
    VariableDeclarator: ({ id, init }) => void (init && values.push([(id as Identifier).name, init])),
    Pattern(node, _state, path) {
      if (node.type === "Identifier")
        (path.at(-2)!.type === "AssignmentExpression" ? assigned : declared).add(node.name);
    },
  });
  const isShadowed = (node: AnyNode): boolean =>
    declared.has(((node.type === "MemberExpression" ? node.object : node) as Identifier).name);
  const libraryCalls = new Set(
    calls.map(([, path]) => callAt(path)).filter((call) => call && !isShadowed(call.callee)),
  );
  const repeats = new Repeats(mentions, values);
  const exports = new Set(calls.map(([, path]) => path.at(-1)).filter((node) => node && !isShadowed(node)));
  const followed = new Set<string>();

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

  /** Finds the methods that are reached through the expression at `path`, whose value is a `leds` or an array of them. */
  function follow(path: Path, isArray = false): void {
    const outer = path.slice(0, -1);
    const parent = outer.at(-1)!;
    const member = memberAt(path);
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
    else if (parent.type !== "ExpressionStatement" && member !== "length") found.escapes ||= !isPassedToLibrary(path);
  }

  for (const [link, path] of calls) {
    const { animates, isEndless, makes } = traitsOf(...link);
    const call = callAt(path);
    uses.wanted.push(link);
    uses.calls.push({ traits: traitsOf(...link), ...repeats.of(path) });
    uses.flags.turnOn([...flagsOfOptions(link, call), ...flagsOfDefaults(link, call, exports)]);
    if (makes && call && !animates) follow(path.slice(0, -1));
    else if (makes && call) found.lends = true;
    else found.escapes ||= makes;
    // Whoever gets the function may give it anything.
    if (!call && (makes || animates)) uses.flags.turnOn(["colorNames", "maps", "pwmBits"]);
    if (!animates) continue;
    if (!isEndless) uses.flags.turnOn(["timeLimits"]);
    if (!call || !isDiscarded(path.slice(0, -1))) uses.flags.turnOn(["keeping"]);
    found.animations += call && !path.some((node) => isFunction(node) || isLoop(node)) ? 1 : 2;
  }
  if (namesAColor(module.program)) uses.flags.turnOn(["colorNames"]);
  found.reachesOut ||=
    ["global", "globalThis", "eval", "Modules", "commonjsHelpers"].some((name) => mentions.has(name)) ||
    [...assigned].some((name) => !declared.has(name)) ||
    (mentions.get("require") ?? []).some((path) => callAt(path)?.arguments[0]?.type !== "Literal");
}

export function usesOf(modules: SketchModule[]): Uses {
  const uses: Uses = { flags: new Flags(), wanted: [], unused: [], calls: [], isOpen: false };
  const found: Findings = { escapes: false, lends: false, reachesOut: false, animations: 0 };
  for (const module of modules) readModule(module, uses, found);
  const exports = modules[0].program.body.some(({ type }) => type.startsWith("Export"));
  const words = modules.map(({ program }) => wordsIn(program));
  const isSeenWhole = !found.reachesOut && !exports;
  uses.isOpen = (found.escapes || found.lends) && !isSeenWhole;
  if (found.escapes || uses.isOpen || (found.lends && words.some(({ isBlind }) => isBlind))) {
    uses.flags.turnOn(flagsTagged("member"));
  }
  if (!isSeenWhole) uses.flags.turnOn(flagsTagged("word"));
  for (const word of words.flatMap(({ spelt }) => [...spelt])) {
    uses.flags.turnOn([...flagsTagged("word", word), ...(found.lends ? flagsTagged("member", word) : [])]);
  }
  if (found.animations > 1) uses.flags.turnOn(["rivals"]);
  if (uses.isOpen) uses.flags.turnOn(["rivals", "range"]);
  if (!isSeenWhole) uses.flags.turnOn(["pixels"]);
  // A prebuilt module may lay its pixels out, or hand it a layout or a chip of any kind.
  if (uses.isOpen) uses.flags.turnOn(found.reachesOut ? ["joining", "maps", "pwmBits", "layers"] : ["joining"]);
  return uses;
}
