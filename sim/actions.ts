// What a user does to a board. It is the same on every kind of machine.

import type { Machine } from "./machine.js";
import { checkMilliseconds } from "./runtimes/options.js";

/** Longer than the usual debounce. */
export const PRESS_MS = 100;

/** Takes a pin to the level that it does not rest at, as its button would. Returns the function that lets go. */
export function holdButton(machine: Machine, pin: number): () => void {
  const rest = machine.readPin(pin);
  machine.drivePin(pin, !rest);
  return () => {
    // A pin with no pull of its own is taken to have a resistor.
    machine.drivePin(pin, rest);
    machine.drivePin(pin, undefined);
  };
}

export function press(machine: Machine, pin: number, milliseconds = PRESS_MS): void {
  checkMilliseconds("press: the time", milliseconds);
  const release = holdButton(machine, pin);
  try {
    machine.advance(milliseconds);
  } finally {
    release();
  }
  machine.advance(milliseconds);
}

/** An animation's handle is left out of the result, since JSON cannot hold one. */
export function call(machine: Machine, name: string, args: unknown[]): unknown {
  const target = `global[${JSON.stringify(name)}]`;
  if (machine.evaluate(`typeof ${target}`) !== "function") throw new Error(`The sketch exports no function "${name}"`);
  const withoutHandle = "(function (result) { return result && result.stop ? undefined : result; })";
  return machine.evaluate(`${withoutHandle}(${target}.apply(undefined, ${JSON.stringify(args)}))`);
}
