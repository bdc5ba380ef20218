// Kaluma keeps code in its heap, where each function costs about 80 bytes besides its body. A prebuilt module has hundreds,
// whether or not a sketch calls them. So those that are only ever called are merged, several into one, and told apart by a
// first argument.

import type { AnyNode, CallExpression, FunctionDeclaration } from "acorn";
import MagicString from "magic-string";
import { type Binding, type FunctionNode, Tree, callAt, isFunction, isLoop, ownNodes } from "../checks/tree.js";
import { functionsWithDirectives } from "./pins.js";
import { usedByFrames } from "./scope.js";

/** A call goes through the cases in turn. So those that a frame may reach are in small groups, and the others share more. */
const GROUP = { warm: 8, cold: 100 };

const MERGED = "is31fl_merged";

function mayMerge({ functions, references }: Binding): boolean {
  const isObstacle = (node: AnyNode): boolean =>
    node.type === "ThisExpression" || (node.type === "Identifier" && node.name === "arguments");
  return (
    functions.length === 1 &&
    functions[0].type === "FunctionDeclaration" &&
    references.every(callAt) &&
    !ownNodes(functions[0].body).some(isObstacle)
  );
}

/** A function's variables that its inner functions use. Kaluma keeps those in a scope, and the others on its stack. */
function capturedIn(tree: Tree, declared: FunctionNode): Binding[] {
  return tree.bindingsOf(declared).filter(({ references }) => references.some((node) => tree.owner(node) !== declared));
}

/** Makes a function's body a case, in which its variables have the names that all cases share. */
function writeCase(tree: Tree, editor: MagicString, declared: FunctionNode, opening: string, closing: string): void {
  const captured = capturedIn(tree, declared);
  const parameters = declared.params.map((node) => tree.binding(node)!);
  const others = tree.bindingsOf(declared).filter((each) => !parameters.includes(each) && !captured.includes(each));
  const nameIn = (list: Binding[], letter: string, binding: Binding): string | undefined =>
    list.includes(binding) ? `${MERGED}_${letter}${list.indexOf(binding)}` : undefined;
  const nameOf = (binding: Binding): string =>
    (nameIn(captured, "c", binding) ?? nameIn(parameters, "p", binding) ?? nameIn(others, "v", binding))!;

  const inner = declared.body.body.filter((node): node is FunctionDeclaration => node.type === "FunctionDeclaration");
  for (const node of tree.within(declared.body)) {
    const binding = tree.binding(node);
    if (binding?.scope === declared && !inner.some(({ id }) => id === node)) {
      editor.update(node.start, node.end, nameOf(binding));
    }
  }
  // ES5 has no declarations in a case, so they become its first statements.
  const first = declared.body.body.find((node) => node.type !== "FunctionDeclaration")!;
  for (const node of inner) {
    editor.update(node.start, node.id.end, `var ${nameOf(tree.binding(node.id)!)}=function`).appendLeft(node.end, ";");
    if (node.start > first.start) editor.move(node.start, node.end, first.start);
  }
  const copies = parameters.filter((each) => captured.includes(each));
  const copying = copies.map((each) => `var ${nameOf(each)}=${nameIn(parameters, "p", each)};`).join("");
  editor.update(declared.start, declared.body.start + 1, opening + copying);
  editor.update(declared.end - 1, declared.end, closing);
}

function inGroups<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

export function mergeFunctions(code: string): MagicString {
  const tree = Tree.of(code);
  const editor = new MagicString(code);
  // A function that is marked as a frame's has no time for the cases, unless it has a loop to spread that over.
  const hot = functionsWithDirectives(tree).filter((node) => !ownNodes((node as FunctionNode).body).some(isLoop));
  const all = tree.bindingsOf(tree.program).filter((each) => mayMerge(each) && !hot.includes(each.functions[0]));
  // One that has closures makes a scope at each call, as large as the largest of its group.
  const hasClosures = ({ functions }: Binding): boolean => ownNodes(functions[0].body).some(isFunction);
  const scopeSize = ({ functions }: Binding): number => capturedIn(tree, functions[0]).length;
  const warm = usedByFrames(tree);
  const plain = all.filter((each) => !hasClosures(each));
  const groups = [
    ...inGroups(
      plain.filter((each) => warm.includes(each)),
      GROUP.warm,
    ),
    ...inGroups(
      plain.filter((each) => !warm.includes(each)),
      GROUP.cold,
    ),
    ...inGroups(
      all.filter(hasClosures).sort((a, b) => scopeSize(a) - scopeSize(b)),
      2 * GROUP.warm,
    ),
  ];
  groups.forEach((group, number) => {
    const name = MERGED + number;
    const most = Math.max(...group.map(({ functions }) => functions[0].params.length));
    const parameters = Array.from({ length: most }, (_, place) => `,${MERGED}_p${place}`).join("");
    group.forEach(({ functions: [declared], references }, place) => {
      for (const node of references) {
        const comma = (tree.parent(node) as CallExpression).arguments.length > 0 ? "," : "";
        editor.update(node.start, code.indexOf("(", node.end) + 1, `${name}(${place}${comma}`);
      }
      const head = place === 0 ? `function ${name}(${MERGED}${parameters}){switch(${MERGED}){` : "";
      const hasEnded = /^(Return|Throw)/.test(declared.body.body.at(-1)!.type);
      writeCase(
        tree,
        editor,
        declared,
        `${head}case ${place}:`,
        place === group.length - 1 ? "}}" : hasEnded ? ";" : ";return;",
      );
      editor.move(declared.start, declared.end, code.length);
    });
  });
  return editor;
}
