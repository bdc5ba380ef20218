import type { Machine } from "../machine.js";

/** The library calls the first of these with each thing that can be drawn on. */
export const DRAWING_HOOK = `(function () {
  var drawings = [];
  global.__is31flDrawing = function (name, isUnshown) { drawings.push([name, isUnshown]); };
  global.__is31flUnshown = function () {
    return drawings.filter(function (each) { return each[1](); }).map(function (each) { return each[0]; });
  };
})();`;

/** A picture counts as forgotten when the chips have been sent nothing for this long. */
const PATIENCE_MS = 1000;

/** Finds what a sketch has drawn on and never shown. */
export class Unshown {
  #quietSince: number;
  #suspects: string[] = [];
  #hasFound = false;

  constructor(private readonly machine: Machine) {
    this.#quietSince = machine.clock.now;
    machine.bus.onTransaction(({ address, time }) => {
      if (!machine.bus.chips.some((chip) => chip.address === address)) return;
      this.#quietSince = time;
      this.#suspects = [];
    });
  }

  /** The name of such a thing, once only. It takes two looks, half the patience apart. */
  find(): string | undefined {
    const { now } = this.machine.clock;
    if (this.#hasFound || now < this.#quietSince + PATIENCE_MS / 2) return undefined;
    const earlier = this.#suspects;
    this.#suspects = this.machine.evaluate("__is31flUnshown()") as string[];
    this.#quietSince = now;
    const found = this.#suspects.find((name) => earlier.includes(name));
    this.#hasFound = found !== undefined;
    return found;
  }
}
