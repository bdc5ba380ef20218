import { types } from "node:util";
import type { Board, EventSource, StandIn } from "../board.js";
import { format, installDate, seedRandom } from "../common.js";
import { guardIndexing, indexGlobal, isStrayNumber } from "../indexing.js";
import { type BoardValue, bytesOf } from "../realm.js";
import { installAnalog, pwmModule } from "./analog.js";
import { native } from "./arguments.js";
import { eventsModule } from "./events.js";
import { installGpio } from "./gpio.js";
import { graphicsModule } from "./graphics.js";
import { i2cModule } from "./i2c.js";
import { partModules } from "./parts.js";
import { storageModule } from "./storage.js";
import { installTimers } from "./timers.js";

const VERSION = "1.2.1";
const ONBOARD_LED = 25;
/** The console and the promise queue take the numbers before it. */
const FIRST_HANDLE_ID = 2;

const NEWER_ARRAY_METHODS = "at findLast findLastIndex toReversed toSorted toSpliced with";
const ABSENT = {
  globalThis: "AggregateError Atomics FinalizationRegistry Intl Iterator SharedArrayBuffer WeakRef WebAssembly",
  Object: "groupBy hasOwn",
  Array: "fromAsync",
  "Array.prototype": NEWER_ARRAY_METHODS,
  "Object.getPrototypeOf(Int8Array.prototype)": NEWER_ARRAY_METHODS,
  "ArrayBuffer.prototype": "detached maxByteLength resizable resize transfer transferToFixedLength",
  "String.prototype": `anchor at big blink bold fixed fontcolor fontsize isWellFormed italics link normalize small
    strike sub sup toWellFormed`,
  "RegExp.prototype": "hasIndices unicodeSets",
  "Object.getPrototypeOf(Promise)": "allSettled any try withResolvers",
  Error: "captureStackTrace",
};

const UNSUPPORTED_GLOBALS = "pulseRead pulseWrite TextDecoder TextEncoder";
const UNSUPPORTED_MODULES = `at flash fs http net path pico_cyw43 rp2 rtc sdcard spi stream uart url vfs_fat vfs_lfs wdt
  wifi`.split(/\s+/);

/** The class behind each of `board`'s functions, in the module of that function's name. */
const BOARD_PARTS = { adc: "ADC", button: "Button", gpio: "GPIO", i2c: "I2C", led: "LED", pwm: "PWM" };

function installModules(board: Board): void {
  const { realm, facts } = board;
  const events = eventsModule(realm);
  const modules = new Map<unknown, BoardValue>(
    Object.entries({
      events,
      ...partModules(realm, events.EventEmitter),
      i2c: i2cModule(board),
      graphics: graphicsModule(board),
      pwm: pwmModule(board),
      storage: storageModule(board),
    }),
  );
  const makers = Object.entries(BOARD_PARTS).map(([name, kind]) => [
    name,
    (...args: unknown[]) => new (modules.get(name)[kind])(...args),
  ]);
  realm.define({
    require(name: string): unknown {
      if (modules.has(name)) return modules.get(name);
      throw UNSUPPORTED_MODULES.includes(name)
        ? realm.unsupported(`Kaluma's ${name} module`)
        : realm.error(`Failed to load module: ${name}`);
    },
    storage: modules.get("storage"),
    board: realm.object({
      ...realm.stubs("spi uart", "board."),
      ...Object.fromEntries(makers),
      name: facts.id,
      LED: ONBOARD_LED,
    }),
    process: realm.object({
      ...realm.stubs("memoryUsage", "process."),
      arch: facts.id === "pico" ? "cortex-m0-plus" : "cortex-m33",
      platform: "rp2",
      version: VERSION,
    }),
  });
}

function install(board: Board): EventSource[] {
  const { realm } = board;
  const log = (...values: unknown[]): void => board.print(values.length ? `${format(values)}\n` : "");
  realm.remove(ABSENT);
  installModules(board);
  installAnalog(board);
  installDate(board, () => 0);
  seedRandom(board);
  realm.define({
    ...realm.stubs(UNSUPPORTED_GLOBALS),
    ...indexGlobal((object, key) => {
      const outside = types.isTypedArray(object) && (isStrayNumber(key) || (key as number) >= object.length);
      if (outside) throw realm.error("Invalid argument type.", "TypeError");
      return object;
    }),
    SystemError: class SystemError extends realm.builtIns.Error {},
    console: realm.object({ log, error: log }),
    print: (...values: unknown[]) => board.print(format(values)),
    seed: native(realm, "seed", (seed) => seedRandom(board, seed)),
    atob: native(realm, "encodedData:string", (text) => new realm.builtIns.Uint8Array(Buffer.from(text, "base64"))),
    btoa: native(realm, "data:any", (data) => {
      if (typeof data === "string") return Buffer.from(data, "latin1").toString("base64");
      if (types.isUint8Array(data)) return Buffer.from(bytesOf(data)).toString("base64");
      throw realm.error("Unsupported binary data.", "TypeError");
    }),
  });

  let id = FIRST_HANDLE_ID;
  return [installTimers(board, () => id++), installGpio(board, () => id++)];
}

/** Kaluma 1.2.1. Programs are strict, and there a write beyond the ends of a typed array throws. */
export const kaluma: StandIn = {
  dialect(source, program, edits) {
    edits.insert(0, '"use strict";');
    guardIndexing(source, program, edits, "writes");
  },
  install,
};
