import type { Timer } from "../types.js";

declare function setTimeout(callback: () => void, milliseconds: number): number;
declare function setInterval(callback: () => void, milliseconds: number): number;
declare function clearTimeout(id: number): void;
declare function clearInterval(id: number): void;
declare const global: { "\xff": { timers: unknown[] }; setTime(seconds: number): void };

/** No stall lasts eleven days, so a longer leap is the clock being set. Espruino would take longer to read it as `1e9`. */
const LONGEST_STALL = 999999999;

/**
 * Espruino's own record of each timer, by its id. `clearInterval()` clears ours along with the sketch's, and their ids
 * are then given out again, so only a record tells whether a timer is still ours.
 */
function timers(): unknown[] {
  return global["\xff"].timers;
}

export const systemTime: () => number = Date.now;

/** What to add to the system's time, and the last sum. */
let offset = 0;
let latest = 0;
let plainSetTime: (seconds: number) => void;

let ticker: unknown = {};
let tickMilliseconds = 0;
let tick: () => void;

/** `setTime` can move the clock by too little to tell from a stall, so this takes its place and notes by how much. */
function setTime(seconds: number): void {
  const before = now();
  plainSetTime(seconds);
  offset = before - systemTime();
}

/** Goes on from the last reading, after the clock has leapt by itself: as a saved sketch starts, or by SNTP. */
function bridgeLeap(): number {
  offset = latest - systemTime();
  // An interval takes a leap for a stall, and would fire once for each period of it.
  const milliseconds = tickMilliseconds;
  tickEvery(0, tick);
  tickEvery(milliseconds, tick);
  return latest;
}

export function now(): number {
  "ram";
  const time = systemTime() + offset;
  // The millisecond is for the rounding of the sum.
  if (time < latest - 1 || time > latest + LONGEST_STALL) return bridgeLeap();
  return (latest = time);
}

export function tickEvery(milliseconds: number, callback: () => void): void {
  if (!plainSetTime) {
    plainSetTime = global.setTime;
    global.setTime = setTime;
  }
  const id = timers().indexOf(ticker);
  if (id >= 0 && milliseconds == tickMilliseconds) return;
  if (id >= 0) clearInterval(id);
  tickMilliseconds = milliseconds;
  tick = callback;
  if (milliseconds) ticker = timers()[setInterval(callback, milliseconds)];
}

export function after(milliseconds: number, callback: () => void): Timer {
  let record: unknown;
  let isWaiting = true;
  function start(): void {
    const id = setTimeout(function () {
      isWaiting = false;
      callback();
    }, milliseconds);
    record = timers()[id];
  }
  start();
  return {
    _cancel: function () {
      const id = timers().indexOf(record);
      if (isWaiting && id >= 0) clearTimeout(id);
      isWaiting = false;
    },
    _revive: function () {
      if (isWaiting && timers().indexOf(record) < 0) start();
    },
  };
}
