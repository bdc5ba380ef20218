import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

/** Keeps a folder from importing the folders named. */
function layer(folder, forbidden) {
  const regex = `^(\\.\\./)+(${forbidden.join("|")})/`;
  const message = `${folder}/ must not depend on it: see docs/architecture.md.`;
  return { files: [`${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] } };
}

export default ts.config(
  { ignores: ["dist", "test/build/user-code/programs"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{modules,boards,sim,build}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // A mask and a shift, or registers on two pages, can have the same number.
  { files: ["modules/**"], rules: { "@typescript-eslint/no-duplicate-enum-values": "off" } },
  layer("boards", ["modules", "sim", "build"]),
  layer("modules", ["sim", "build"]),
  layer("sim", ["modules", "boards", "build"]),
  layer("build", ["modules", "boards"]),
);
