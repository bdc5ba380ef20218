import { requireFirmware } from "./test/support/firmware.js";
import { configWith, GC_FLAGS } from "./vitest.shared.mjs";

try {
  requireFirmware();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

/** The usual run takes one chip of each kind of frame through the suites that all chips share. `--mode all` takes all ten. */
const USUAL = { exclude: ["**/esp32.firmware.test.js"], chips: "3235a|3238|3731|3736" };

export default ({ mode }) =>
  configWith({
    include: ["test/{boards,modules,examples,sim/runtimes,build/user-code}/**/*.test.js", "test/**/*.firmware.test.js"],
    exclude: mode === "all" ? [] : USUAL.exclude,
    env: { IS31FL_MACHINES: "firmware", IS31FL_CHIPS: mode === "all" ? "" : USUAL.chips },
    // Every instruction of the runtime is emulated.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // The emulator runs for long enough to repay all that V8 can do.
    execArgv: GC_FLAGS,
  });
