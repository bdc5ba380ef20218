// Espruino's strings hold bytes.

import { isUtf8 } from "node:buffer";
import type { Program } from "acorn";
import { simple } from "acorn-walk";
import type { Edits } from "../edits.js";

/** Has each character that is typed into a string stand for its UTF-8, and each `\u` escape for its low byte. */
export function narrowStrings(program: Program, edits: Edits): void {
  simple(program, {
    Literal({ value, raw, start, end }) {
      if (typeof value !== "string") return;
      const narrowed = raw!.replace(/\\u\w\w(\w\w)|\\.|[^\0-\x7f]+/gs, (text, low?: string) => {
        if (text.startsWith("\\")) return low ? `\\x${low}` : text;
        return Buffer.from(text).toString("hex").replace(/../g, "\\x$&");
      });
      if (narrowed !== raw) edits.replace(start, end, narrowed);
    },
  });
}

/** What a terminal makes of such a string. */
export function fromBytes(text: string): string {
  const bytes = Buffer.from(text, "latin1");
  return bytes.toString("latin1") === text && isUtf8(bytes) ? bytes.toString() : text;
}
