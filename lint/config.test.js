import { join } from "node:path";
import { ESLint } from "eslint";
import { expect, it } from "vitest";
import { ROOT } from "../test/support/projects.js";

const eslint = new ESLint({ cwd: ROOT });

it.each([
  ["modules/core/types.ts", "./bus.js", ["local/no-import-circle"]],
  ["modules/core/handle.ts", "../chips/3736/registers.js", ["no-restricted-imports"]],
  ["modules/chips/3736/chip.ts", "../../breath/types.js", ["no-restricted-imports"]],
  ["modules/breath/fade.ts", "../layout/types.js", ["no-restricted-imports"]],
  ["modules/layout/strip.ts", "../chips/3736/registers.js", ["no-restricted-imports"]],
  ["modules/breath/fade.ts", "../core/types.js", []],
])("ESLint finds in %s, for a type from %s: %j", async (file, source, rules) => {
  const [{ messages }] = await eslint.lintText(`export type { Any } from "${source}";\n`, {
    filePath: join(ROOT, file),
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});
