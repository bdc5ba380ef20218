import { type Board, type EventSource, WATCH_INTERVAL_MS } from "../board.js";
import type { PinDrive } from "../pins.js";
import { native, systemError } from "./arguments.js";

const MODES = { INPUT: 0, OUTPUT: 1, INPUT_PULLUP: 2, INPUT_PULLDOWN: 3 };
const EVENTS = { LOW_LEVEL: 1, HIGH_LEVEL: 2, FALLING: 4, RISING: 8, CHANGE: 12 };

interface Watch {
  callback: (pin: number) => unknown;
  pin: number;
  events: number;
  debounce: number;
  /** The level last reported, the level last seen, and when that was first seen. */
  settled: boolean;
  seen: boolean;
  seenAt: number;
}

/** Kaluma's digital I/O. Its watchers poll, so they miss a pulse that is over before the next turn. */
export function installGpio(board: Board, nextId: () => number): EventSource {
  const { realm, pins, clock } = board;
  const states = Array.from({ length: pins.count }, () => ({
    output: false,
    latch: false,
    pull: "floating" as PinDrive,
  }));
  const watches = new Map<number, Watch>();
  const interrupts = new Map<number, { callback: (pin: number, edge: number) => unknown; events: number }>();
  let areInterruptsOn = true;

  function checkPin(pin: unknown): number {
    if (typeof pin !== "number") throw realm.error('"pin" argument must be a number or number[]', "TypeError");
    if (!states[pin & 0xff]) throw systemError(realm, "EINVPIN");
    return pin & 0xff;
  }

  function update(given: unknown, change: Partial<(typeof states)[number]>): void {
    const pin = checkPin(given);
    const { output, latch, pull } = Object.assign(states[pin], change);
    pins.set(pin, output ? (latch ? "high" : "low") : pull);
  }

  function setMode(pin: unknown, mode: number): void {
    if (mode === MODES.OUTPUT) update(pin, { output: true, pull: "floating" });
    else if (mode === MODES.INPUT_PULLUP) update(pin, { output: false, pull: "pull-up" });
    else if (mode === MODES.INPUT_PULLDOWN) update(pin, { output: false, pull: "pull-down" });
    else update(pin, { output: false });
  }

  function read(pin: unknown): boolean {
    clock.advance(0);
    return pins.level(checkPin(pin));
  }

  realm.define({
    LOW: 0,
    HIGH: 1,
    ...MODES,
    ...EVENTS,
    pinMode: native(realm, "pin:any mode?", (pin, mode) => [pin].flat().forEach((each) => setMode(each, mode))),
    digitalRead: native(realm, "pin", (pin) => Number(read(pin))),
    digitalToggle: native(realm, "pin", (pin) => update(pin, { latch: !read(pin) })),
    digitalWrite: native(realm, "pin:any value?", (pin, value = 0) => {
      if (!Array.isArray(pin)) update(pin, { latch: (value & 0xff) !== 0 });
      else [...pin].reverse().forEach((each, bit) => update(each, { latch: ((value >> bit) & 1) === 1 }));
    }),
    setWatch: native(realm, "callback:function pin events? debounce?", (callback, pin, events, debounce = 0) => {
      const id = nextId();
      const level = read(pin);
      watches.set(id, {
        callback,
        pin,
        events: events ?? EVENTS.CHANGE,
        debounce,
        settled: level,
        seen: level,
        seenAt: 0,
      });
      return id;
    }),
    clearWatch: native(realm, "id?", (id) => void watches.delete(id)),
    attachInterrupt: native(realm, "pin callback:function events?", (pin, callback, events = EVENTS.CHANGE) => {
      if (!(events & EVENTS.CHANGE)) {
        throw realm.error("Only RISING, FALLING and CHANGE can be set for interrupt event.", "RangeError");
      }
      interrupts.set(checkPin(pin), { callback, events });
    }),
    detachInterrupt: native(realm, "pin", (pin) => void interrupts.delete(pin)),
    enableInterrupts: () => void (areInterruptsOn = true),
    disableInterrupts: () => void (areInterruptsOn = false),
  });

  pins.onChange((pin, high) => {
    const edge = high ? EVENTS.RISING : EVENTS.FALLING;
    const interrupt = areInterruptsOn && interrupts.get(pin);
    if (interrupt && interrupt.events & edge) board.defer(() => interrupt.callback(pin, edge));
  });

  function fires(watch: Watch): boolean {
    const level = pins.level(watch.pin);
    if (level !== watch.seen) Object.assign(watch, { seen: level, seenAt: clock.now });
    if (watch.events === (level ? EVENTS.HIGH_LEVEL : EVENTS.LOW_LEVEL)) return true;
    if (level === watch.settled || clock.now - watch.seenAt < watch.debounce) return false;
    watch.settled = level;
    return watch.events === EVENTS.CHANGE || watch.events === (level ? EVENTS.RISING : EVENTS.FALLING);
  }

  return {
    nextDue() {
      if (!watches.size) return Infinity;
      const changed = [...watches.values()].some((watch) => watch.seen !== pins.level(watch.pin));
      return changed ? clock.now : clock.now + WATCH_INTERVAL_MS;
    },
    turn() {
      for (const [id, watch] of watches) {
        if (fires(watch) && !board.dispatch(watch.callback, watch.pin)) watches.delete(id);
      }
    },
  };
}
