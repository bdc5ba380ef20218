import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    include: ["test/**/*.test.js"],
    exclude: ["**/*.firmware.test.js", "test/bench/**"],
    // Many tests build a sketch first, on a machine that may be busy with the others.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
