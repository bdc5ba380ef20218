import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { SHORT_RUN_FLAGS } from "./build/package/short-run.mjs";

const HOST = fileURLToPath(new URL("dist/host/", import.meta.url));

/** Builds make short-lived objects by the million. */
export const GC_FLAGS = ["--max-semi-space-size=64", "--single-threaded-gc"];

/**
 * Tests name the sources in build/ and sim/, and get the compiled files, loaded by Node itself and once for each worker.
 * That keeps the compiler, the minifier and the bundles that they have made warm from one test file to the next.
 */
export function configWith(test) {
  return {
    resolve: { alias: [{ find: /^(?:\.\.\/)+((?:build|sim)\/.*\.js)$/, replacement: `${HOST}$1` }] },
    test: {
      maxWorkers: availableParallelism(),
      isolate: false,
      setupFiles: ["test/support/watchdog.js"],
      execArgv: [...GC_FLAGS, ...SHORT_RUN_FLAGS],
      // Many tests build a sketch first, on a machine that may be busy with the others.
      testTimeout: 60_000,
      hookTimeout: 60_000,
      server: { deps: { external: [/\/dist\/host\//] } },
      ...test,
    },
  };
}

/** The checks that need all of `npm run build`, such as those of the package, and any others that take long. */
export const SLOW = [
  "lint/*.test.js",
  "test/**/*.slow.test.js",
  "test/build/{duktape,limits,memory,outputs,package,prune}.test.js",
  "test/build/commands/sim.test.js",
  "test/examples/examples.test.js",
  "test/modules/{allocation,prebuilt}.test.js",
  "test/released/released.test.js",
  "test/sim/firmware/fast-path.test.js",
  "test/sim/preview/{svg,web}.test.js",
];

/** `npm test` takes the first of these through the suites that all chips share, and `npm run test:slow` the rest. */
export const FIRST_CHIPS = "3235a|3237|3238|3736";
export const LATER_CHIPS = "3218|3236|3731|3733|3737|3741";
