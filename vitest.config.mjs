import { configWith, SLOW } from "./vitest.shared.mjs";

export default configWith({
  include: ["test/**/*.test.js"],
  exclude: ["**/*.firmware.test.js", "test/bench/**", ...SLOW],
});
