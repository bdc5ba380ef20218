// Finds what a sketch asks of the library: which exports, and which of the methods and options behind the flags of
// modules/core/uses.ts. Anything that it cannot follow (a `leds` that is exported or kept in a class; options that are
// not written out) keeps all that it could be.

import type { AnyNode, Identifier } from "acorn";
import type { Platform } from "../checks/platforms.js";
import { type FunctionNode, callAt, isLoop, ownerOf, parentOf } from "../checks/tree.js";
import type { Link } from "./catalogue.js";
import { type Call, Repeats } from "./census.js";
import { namesAColor } from "./color-names.js";
import { Flags, flagsTagged, traitsOf } from "./flags.js";
import { Flow } from "./flow.js";
import { LedsFlow } from "./leds-flow.js";
import { flagsOfDefaults, flagsOfOptions } from "./options.js";
import { reachesOut } from "./reach.js";
import { isTested, memberAt } from "./syntax.js";
import { type SketchModule, Variables } from "./variables.js";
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

/** The exports of a sketch that become no globals. The CommonJS plugin gives them to any. */
const HIDDEN_EXPORTS = ["default", "__moduleExports"];

/** Whether an expression is what a timer's or a button's callback returns, which is dropped. */
function isDropped(node: AnyNode, variables: Variables): boolean {
  if (parentOf(node).type !== "ReturnStatement") return false;
  const callback = ownerOf(node) as FunctionNode;
  const call = parentOf(callback);
  if (call.type !== "CallExpression" || callback.id) return false;
  const callee = variables.at(call.callee);
  if (callee) return callee.link?.[1] === "onPress";
  return /^set(Timeout|Interval|Watch)$/.test((call.callee as Identifier).name) && call.arguments[0] === callback;
}

function runsOnce(node: AnyNode): boolean {
  return node.type === "Program" || (ownerOf(node).type === "Program" && !isLoop(node) && runsOnce(parentOf(node)));
}

export function usesOf(modules: SketchModule[], platform: Platform): Uses {
  const uses: Uses = { flags: new Flags(), wanted: [], unused: [], calls: [], isOpen: false };
  const { flags } = uses;
  const variables = new Variables(modules);
  const flow = new Flow(variables);
  const leds = new LedsFlow(flow);
  const repeats = new Repeats(variables);
  /** What the sketch gives the library as a `leds`. */
  const given: AnyNode[] = [];
  /** Whether the library hands a `leds` to a function of the sketch's, */
  let lends = false;
  /** and whether a handle goes where it cannot be followed. */
  let handsOn = false;
  let animations = 0;

  /** Takes in one mention of an export. One that is passed on, where it cannot be seen, has no node. */
  function readMention(link: Link, node: AnyNode | undefined): void {
    const traits = traitsOf(...link);
    const { animates, makes } = traits;
    const call = callAt(node);
    uses.wanted.push(link);
    uses.calls.push({ traits, ...repeats.of(node) });
    flags.turnOn([...flagsOfOptions(traits, call, flow), ...flagsOfDefaults(traits, call, variables)]);
    if (makes && call && !animates) leds.follow(call);
    else if (makes && call) lends = true;
    else leds.escapes ||= makes;
    // Whoever gets the function may give it anything.
    if (!call && (makes || animates)) flags.turnOn(["colorNames", ...FOR_ANY_LEDS]);
    if (call?.arguments[0] && (makes || animates) && !traits.channels) given.push(call.arguments[0]);
    if (!animates && !traits.hasHandle) return;
    const ends = call && flow.endsOf(call).filter((end) => !isDropped(end, variables));
    // A chip's own breaths and frames have handles too.
    handsOn ||= traits.hasHandle && !ends?.every((end) => memberAt(end) || isTested(end));
    if (!animates) return;
    if (!traits.isEndless) flags.turnOn(["timeLimits"]);
    if (ends?.length !== 0) flags.turnOn(["keeping"]);
    animations += call && runsOnce(call) ? 1 : 2;
  }

  for (const { link, reads, isExposed } of variables.linked) {
    for (const node of isExposed ? [...reads, undefined] : reads) readMention(link!, node);
    if (!isExposed && reads.length === 0) uses.unused.push(link!);
  }
  const programs = modules.map(({ tree }) => tree.program);
  const words = programs.map(wordsIn);
  const isSeenWhole = variables.exported.every((name) => HIDDEN_EXPORTS.includes(name)) && !reachesOut(flow, platform);
  const mayBeGiven = !isSeenWhole && !leds.areOwn(given);
  uses.isOpen = mayBeGiven || ((leds.escapes || lends) && !isSeenWhole);
  for (const member of leds.members) flags.turnOn(flagsTagged("member", member));
  if (leds.escapes || (lends && (!isSeenWhole || words.some(({ isBlind }) => isBlind)))) {
    flags.turnOn(flagsTagged("member"));
  }
  if (programs.some(namesAColor)) flags.turnOn(["colorNames"]);
  if (handsOn) flags.turnOn(["waiting"]);
  if (!isSeenWhole && handsOn) flags.turnOn(flagsTagged("word"));
  for (const word of words.flatMap(({ spelt }) => [...spelt])) {
    flags.turnOn([...flagsTagged("word", word), ...(lends ? flagsTagged("member", word) : [])]);
  }
  if (animations > 1) flags.turnOn(["rivals"]);
  if (!isSeenWhole) flags.turnOn(["pixels"]);
  // A prebuilt module may lay the sketch's pixels out, or hand it a layout, a layer or a chip of any kind.
  if (uses.isOpen) flags.turnOn(["rivals", "open", "joining"]);
  if (mayBeGiven) flags.turnOn(FOR_ANY_LEDS);
  return uses;
}
