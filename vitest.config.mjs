import { configWith, FIRST_CHIPS, SLOW } from "./vitest.shared.mjs";

export default configWith({
  include: ["test/**/*.test.js"],
  exclude: ["**/*.firmware.test.js", "test/bench/**", ...SLOW],
  env: { IS31FL_CHIPS: FIRST_CHIPS },
});
