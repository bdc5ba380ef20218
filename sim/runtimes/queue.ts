import type { Clock } from "../clock.js";
import { type Board, type EventSource, ROUNDING_MS } from "./board.js";

/** Callbacks that the runtime itself has lined up, such as events. A program cannot clear them as it can its timers. */
export class Queue implements EventSource {
  #waiting: { due: number; callback: () => unknown }[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly dispatch: Board["dispatch"],
  ) {}

  add(callback: () => unknown, delay = 0): void {
    this.#waiting.push({ due: this.clock.now + delay, callback });
  }

  nextDue(): number {
    return this.#waiting.reduce((soonest, { due }) => Math.min(soonest, due), Infinity);
  }

  turn(): void {
    const ready = this.#waiting.filter(({ due }) => due <= this.clock.now + ROUNDING_MS);
    this.#waiting = this.#waiting.filter((entry) => !ready.includes(entry));
    for (const { callback } of ready) this.dispatch(callback);
  }
}
