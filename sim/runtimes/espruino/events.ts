import type { Board } from "../board.js";

type Listener = (...args: unknown[]) => unknown;

/** `on` and `emit`, as `E` has them. The stand-in raises no event by itself. */
export function eventMethods({ dispatch }: Board): object {
  const listeners = new Map<string, Listener[]>();
  return {
    on(event: string, listener: Listener): void {
      listeners.set(event, [...(listeners.get(event) ?? []), listener]);
    },
    emit(event: string, ...args: unknown[]): void {
      for (const listener of listeners.get(event) ?? []) dispatch(listener, ...args);
    },
  };
}
