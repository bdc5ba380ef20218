// The compiler, the bundler and the parser are large and run for seconds. V8 would spend more on optimising most of their
// functions than that gains, so the package's build and the tests have it wait longer and inline nothing.

/** Later versions of Node have no such budget. */
const BUDGET = process.versions.node.startsWith("20.") ? ["--interrupt-budget=1500000"] : [];

export const SHORT_RUN_FLAGS = ["--no-turbo-inlining", ...BUDGET];
