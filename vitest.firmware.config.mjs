import { requireFirmware } from "./test/support/firmware.js";
import { configWith } from "./vitest.shared.mjs";

try {
  requireFirmware();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

export default configWith({
  include: ["test/{boards,modules,examples,sim/runtimes,build/user-code}/**/*.test.js", "test/**/*.firmware.test.js"],
  env: { IS31FL_MACHINES: "firmware" },
  // Every instruction of the runtime is emulated.
  testTimeout: 300_000,
  hookTimeout: 300_000,
});
