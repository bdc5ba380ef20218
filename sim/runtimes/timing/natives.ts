import type { BoardValue, Realm } from "../realm.js";
import type { Weights } from "./weights.js";

type Count = (self: BoardValue, args: BoardValue[], result: BoardValue) => number;

const whole: Count = (self) => self.length;
const ofFirst: Count = (_, [values]) => values.length;

/** How many elements a method of a typed array goes over. */
const ARRAY_METHODS: Record<string, Count> = {
  fill: (self, [, start = 0, end = self.length]) => end - start,
  set: (self, [source]) => Math.min(source.length, self.length),
  copyWithin: (self, [target, start, end = self.length]) =>
    Math.min(end - start, target < 0 ? -target : self.length - target),
  indexOf: (self, [, start = 0], found) => (found < 0 ? self.length : found + 1) - start,
  join: whole,
  reverse: whole,
  sort: whole,
};

/** The same for the functions of Espruino's `E`. */
const UTILITIES: Record<string, Count> = {
  // A plain copy takes a third of the time.
  mapInPlace: (_, [from, to, table]) => Math.min(from.length, to.length) / (table ? 1 : 3),
  sum: ofFirst,
  variance: ofFirst,
  convolve: ofFirst,
  toUint8Array: (_self, _args, result) => result.length,
};

/** Espruino reads the whole of an image, unless that is scaled. */
const pixelsRead: Count = (canvas, [image, , , options]) =>
  Math.min(image.width * image.height, (options?.scale ?? 1) === 1 ? Infinity : canvas.getWidth() * canvas.getHeight());

const ofResult: Count = (_self, _args, result) => result?.length;

/** Has the native functions that go over many elements call `spend` with the microseconds that this takes. */
export function timeNatives(realm: Realm, { elements, items }: Weights, spend: (microseconds: number) => void): void {
  function time(owner: BoardValue, names: string, count: Count, each: number): void {
    for (const name of names.split(" ").filter((known) => owner?.[known])) {
      const plain = owner[name];
      const timed = function (this: unknown, ...args: unknown[]): unknown {
        const result = plain.apply(this, args);
        spend(Math.max(0, count(this, args, result) * each) || 0);
        return result;
      };
      realm.define({ [name]: Object.setPrototypeOf(timed, Object.getPrototypeOf(plain)) }, owner);
    }
  }
  const { Array, Int8Array, JSON, String } = realm.builtIns;
  let typedArrays = Int8Array.prototype;
  while (!Object.hasOwn(typedArrays, "fill")) typedArrays = Object.getPrototypeOf(typedArrays);
  for (const [name, count] of Object.entries(ARRAY_METHODS)) time(typedArrays, name, count, elements[name]);
  for (const [name, count] of Object.entries(UTILITIES)) time(realm.global.E, name, count, elements[name]);
  time(realm.global.Graphics?.prototype, "drawImage", pixelsRead, elements.drawImage);
  for (const owner of [typedArrays, Array.prototype])
    time(owner, "every filter forEach map reduce some", whole, items.visit);
  time(Array.prototype, "indexOf", ARRAY_METHODS.indexOf, items.search);
  time(Array.prototype, "concat fill slice", ofResult, items.copy);
  time(Array.prototype, "join", ofResult, items.text);
  time(String.prototype, "split", whole, items.text);
  time(JSON, "stringify", ofResult, items.text);
  time(JSON, "parse", (_, [text]) => `${text}`.length, items.text);
}
