import type { BoardValue, Realm } from "../realm.js";

type Listener = ((...args: unknown[]) => unknown) & { listener?: unknown };

/** Kaluma's `events` module. Its `EventEmitter` is a plain function, which ES5 classes can extend. */
export function eventsModule(realm: Realm): { EventEmitter: BoardValue } {
  const all = new WeakMap<object, Map<string, Listener[]>>();

  function eventsOf(emitter: object): Map<string, Listener[]> {
    if (!all.has(emitter)) all.set(emitter, new Map());
    return all.get(emitter)!;
  }

  const listenersOf = (emitter: object, type: string): Listener[] => eventsOf(emitter).get(type) ?? [];

  function on(this: object, type: string, listener: Listener): object {
    if (typeof listener !== "function") throw realm.error("listener must be a function", "TypeError");
    eventsOf(this).set(type, [...listenersOf(this, type), listener]);
    return this;
  }

  function off(this: object, type: string, listener: Listener): object {
    const last = listenersOf(this, type).findLastIndex((each) => each === listener || each.listener === listener);
    if (last >= 0) eventsOf(this).set(type, listenersOf(this, type).toSpliced(last, 1));
    return this;
  }

  function EventEmitter(): void {}
  Object.assign(EventEmitter.prototype, {
    on,
    addListener: on,
    off,
    removeListener: off,
    once(type: string, listener: Listener): object {
      const single: Listener = (...args) => listener.apply(off.call(this, type, single), args);
      return on.call(this, type, typeof listener === "function" ? Object.assign(single, { listener }) : listener);
    },
    emit(type: string, ...args: unknown[]): boolean {
      const listeners = listenersOf(this, type);
      if (type === "error" && !listeners.length) throw args[0] ?? realm.error("Uncaught 'error' event");
      for (const listener of listeners) listener.apply(this, args);
      return listeners.length > 0;
    },
    removeAllListeners(type?: string): object {
      if (type === undefined) eventsOf(this).clear();
      else eventsOf(this).delete(type);
      return this;
    },
    listeners(type: string): Listener[] {
      return new realm.builtIns.Array<Listener>().concat(listenersOf(this, type));
    },
    listenerCount(type: string): number {
      return listenersOf(this, type).length;
    },
  });
  return realm.object({ EventEmitter });
}
