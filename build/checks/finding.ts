import type { AnyNode } from "acorn";
import type MagicString from "magic-string";
import type { Tree } from "./tree.js";

/** Code that a runtime would fail on, or run wrongly. */
export interface Finding {
  node: AnyNode;
  /** The reason and, where the build cannot repair it, what to write instead. */
  problem: string;
  /** Set where the code may well work, so that the build goes on. */
  isWarning?: boolean;
  /** The module that it is about. The bundler moves a `require`, and leaves it no place in the source map. */
  moduleName?: string;
  /** The code that the repair touches, where that is more than `node`. */
  span?: AnyNode;
  /** Rewrites the code so that it means the same and runs. */
  repair?: (editor: MagicString) => void;
}

/** Looks for one kind of fault. */
export type Rule = (tree: Tree) => Finding[];

/** Puts text before and after a node. */
export function wrap(editor: MagicString, node: AnyNode, before: string, after: string): void {
  editor.prependRight(node.start, before).appendLeft(node.end, after);
}
