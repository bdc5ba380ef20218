import type { Board, EventSource, StandIn } from "../board.js";
import { format, seedRandom } from "../common.js";
import type { BoardValue } from "../realm.js";
import { catchBoundNatives } from "./bind.js";
import { shapeBuiltIns } from "./built-ins.js";
import { dialect } from "./dialect.js";
import { eventMethods } from "./events.js";
import { installGpio } from "./gpio.js";
import { graphicsClass } from "./graphics.js";
import { installI2C } from "./i2c.js";
import { fromBytes } from "./strings.js";
import { installTimers } from "./timers.js";
import { flatten, utilities } from "./utilities.js";

const VERSION = "2v29";
const UNSUPPORTED_GLOBALS = "analogRead analogWrite digitalPulse dump load reset save shiftOut trace Uint24Array";
const UTC_GETTERS =
  "getUTCDate getUTCDay getUTCFullYear getUTCHours getUTCMilliseconds getUTCMinutes getUTCMonth getUTCSeconds";
const UNSUPPORTED_MODULES = ["Flash", "heatshrink", "Storage", "timer"];

function installModules({ realm, modules }: Board): void {
  const loaded = new Map<string, unknown>();

  function load(name: string, source: BoardValue): void {
    const module = realm.object({ exports: realm.object({}) });
    const body = typeof source === "function" ? source : realm.run(source, name, "(function(exports,module){", "\n})");
    body.call(module.exports, module.exports, module);
    loaded.set(name, module.exports);
  }

  realm.define({
    require(name: string): unknown {
      if (!loaded.has(name) && Object.hasOwn(modules, name)) load(name, modules[name]);
      if (loaded.has(name)) return loaded.get(name);
      throw UNSUPPORTED_MODULES.includes(name)
        ? realm.unsupported(`Espruino's ${name} module`)
        : realm.error(`Module "${name}" not found`);
    },
    Modules: realm.object({
      addCached(name: string, source: unknown): void {
        // A function's body is the module's source, and finds `exports` without naming it as a parameter.
        const body = typeof source === "function" && new realm.builtIns.Function("exports", "module", `(${source})()`);
        load(name, body || source);
      },
      getCached: () => new realm.builtIns.Array<string>().concat([...loaded.keys()]),
      removeCached: (name: string) => void loaded.delete(name),
      removeAllCached: () => loaded.clear(),
    }),
  });
}

/** The ESP32s have released firmware, which is older than any for a Pico. */
function shapeEsp32({ realm }: Board): void {
  realm.remove({ "Date.prototype": UTC_GETTERS });
  realm.define({ ESP32: realm.object(realm.stubs("deepSleep enableBLE enableWifi getState reboot", "ESP32.")) });
}

function install(board: Board): EventSource[] {
  const { realm, facts } = board;
  const log = (...values: unknown[]): void => board.print(`${fromBytes(format(values))}\n`);
  shapeBuiltIns(realm);
  if (facts.family === "esp32") shapeEsp32(board);
  seedRandom(board);
  installModules(board);
  installI2C(board);
  realm.define({
    ...realm.stubs(UNSUPPORTED_GLOBALS),
    E: Object.assign(utilities(realm), eventMethods(board)),
    Graphics: graphicsClass(realm),
    console: realm.object({ log, debug: log, info: log, warn: log, error: log }),
    print: log,
    atob: (text: string) => Buffer.from(text, "base64").toString("latin1"),
    btoa: (data: unknown) => Buffer.from(flatten(realm, data)).toString("base64"),
    process: realm.object({
      ...realm.stubs("memory on", "process."),
      version: VERSION,
      env: realm.object({ VERSION, BOARD: facts.id }),
    }),
  });
  const sources = [installGpio(board), installTimers(board)];
  catchBoundNatives(board);
  return sources;
}

/** Espruino: 2v29 on the ESP32s, and commit c5ff787 on the Picos. */
export const espruino: StandIn = { dialect, install };
