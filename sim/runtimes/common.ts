import { inspect, types } from "node:util";
import { seededRandom } from "../chips/support.js";
import type { Board } from "./board.js";
import type { BoardValue } from "./realm.js";

const RANDOM_STEPS = 2 ** 30;

/** Values as `console.log` joins them. Strings, numbers and errors print as on a board; other objects only roughly. */
export function format(values: unknown[]): string {
  const isPlain = (value: unknown): boolean => typeof value !== "object" || types.isNativeError(value);
  return values.map((value) => (isPlain(value) ? String(value) : inspect(value, { breakLength: Infinity }))).join(" ");
}

/** Puts `Date` on the board's clock. */
export function installDate({ realm, facts }: Board, now: () => number): void {
  const { Date } = realm.builtIns;
  Date.now = now;
  const construct = (_: unknown, args: unknown[]): BoardValue => Reflect.construct(Date, args.length ? args : [now()]);
  // On Espruino `Date(...)` is the same as `new Date(...)`.
  const apply = (target: unknown, _: unknown, args: unknown[]): BoardValue => construct(target, args);
  realm.define({ Date: new Proxy(Date, facts.runtime === "espruino" ? { construct, apply } : { construct }) });
}

/** Makes `Math.random` give the same numbers on every run. */
export function seedRandom({ realm }: Board, seed = 1): void {
  const random = seededRandom(seed);
  realm.builtIns.Math.random = () => random(RANDOM_STEPS) / RANDOM_STEPS;
}
