import { existsSync } from "node:fs";
import { type Place, positionAt } from "../errors.js";
import { readSource } from "./read-source.js";

/** Where the first of `files` that names a module does so. */
export function placeOfImport(name: string, files: string[]): Place | undefined {
  for (const file of files.filter((each) => !each.includes("\0") && existsSync(each))) {
    const text = readSource(file);
    const offset = Math.max(text.indexOf(`"${name}"`), text.indexOf(`'${name}'`));
    if (offset >= 0) return { file, ...positionAt(text, offset) };
  }
}
