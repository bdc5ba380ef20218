import { type AnyNode, type Identifier, parse } from "acorn";
import MagicString from "magic-string";
import type { Plugin } from "rollup";
import { children } from "../checks/tree.js";

const INTERNAL = /^_[A-Za-z]/;
const IN_EVERY_SKETCH = /^(boards|modules\/(core|breath))\//;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** A second character that is a capital or a digit rules out `in`, `of`, and the `on` of every Espruino object. */
const SHORT_NAMES = [...LETTERS, ...LETTERS.flatMap((first) => [..."0123456789ABCDEF"].map((next) => first + next))];

/** The short name at a place in their order. There is no end to them. */
export function shortName(place: number): string {
  return SHORT_NAMES[place] ?? `$${place}`;
}

/** The identifiers that name a property, as in `a.name` and `{ name: 1 }`. */
function propertyNames(node: AnyNode, found: Identifier[] = []): Identifier[] {
  const key = node.type === "MemberExpression" ? node.property : node.type === "Property" ? node.key : undefined;
  if (key?.type === "Identifier" && !("computed" in node && node.computed)) found.push(key);
  for (const child of children(node)) propertyNames(child, found);
  return found;
}

function findProperties(code: string): Identifier[] {
  return propertyNames(parse(code, { ecmaVersion: "latest", sourceType: "module" }));
}

function rename(code: string, properties: Identifier[], names: Map<string, string>): string {
  const editor = new MagicString(code);
  for (const { name, start, end } of properties) if (names.has(name)) editor.overwrite(start, end, names.get(name)!);
  return editor.toString();
}

/** Gives the shortest names to the favoured and then to the most used, avoiding every public property. */
function chooseNames(used: string[], favoured: Set<string>): Map<string, string> {
  const counts = new Map<string, number>();
  for (const name of used) counts.set(name, (counts.get(name) ?? 0) + 1);
  const free = SHORT_NAMES.filter((name) => !counts.has(name));
  const internal = [...counts.keys()].filter((name) => INTERNAL.test(name)).sort();
  const rank = (name: string): number => counts.get(name)! + (favoured.has(name) ? used.length : 0);
  return new Map(internal.sort((a, b) => rank(b) - rank(a)).map((name, index) => [name, free[index]]));
}

/** Renames each property that starts with one underscore to one or two characters, alike in every file. `given` gets each old name, by its new one. */
export function shortenInternalNames(given = new Map<string, string>()): Plugin {
  return {
    name: "is31fl:internal-names",
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
      const properties = chunks.map(({ code }) => findProperties(code));
      const favoured = properties.filter((_, index) => IN_EVERY_SKETCH.test(chunks[index].fileName)).flat();
      const shortNames = chooseNames(
        properties.flat().map(({ name }) => name),
        new Set(favoured.map(({ name }) => name)),
      );
      chunks.forEach((chunk, index) => (chunk.code = rename(chunk.code, properties[index], shortNames)));
      shortNames.forEach((short, name) => given.set(short, name));
    },
  };
}

/** Opens the name of an internal property while a sketch is built, which sets it apart from the user's of that name. */
export const INTERNAL_MARK = "is31fl$";

/** Opens that of one which no other bundle can reach. */
export const PRIVATE_MARK = `${INTERNAL_MARK}$`;

/** Takes the mark off each property that another bundle may use. With `all`, off the private ones too. */
export function unmark(code: string, all: boolean): string {
  return code.replace(/is31fl\$\$?/g, (mark) => (mark === PRIVATE_MARK && !all ? mark : ""));
}
