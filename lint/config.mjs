import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";
import noImportCircle from "./no-import-circle.mjs";

/** Keeps a folder from importing the folders named. */
function layer(folder, forbidden) {
  const regex = `^(\\.\\./)+(${forbidden.join("|")})/`;
  const message = `${folder}/ must not depend on it: see docs/contributing/architecture.md.`;
  return { files: [`${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] } };
}

const HOST = ["sim", "build"];
/** Each of these may import those before it. */
const ON_THE_ENGINE = ["layout", "rgb", "effects", "graphics", "clips", "layers", "breakouts"];

export default ts.config(
  { ignores: ["dist", "test/build/user-code/programs", "test/released/*/sketches/*.js"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{modules,boards,sim,build}/**/*.ts"],
    plugins: { local: { rules: { "no-import-circle": noImportCircle } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "local/no-import-circle": "error",
    },
  },
  // A mask and a shift, or registers on two pages, can have the same number.
  { files: ["modules/**"], rules: { "@typescript-eslint/no-duplicate-enum-values": "off" } },
  // CommonJS has only `require`, and so has Espruino for its own modules.
  { files: ["**/*.cts", "test/released/*/sketches/**"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layer("boards", ["modules", "sim", "build"]),
  layer("modules", [...HOST, "chips"]),
  ...ON_THE_ENGINE.map((folder, place) =>
    layer(`modules/${folder}`, [...HOST, "chips", ...ON_THE_ENGINE.slice(place + 1)]),
  ),
  layer("modules/breakouts", HOST),
  layer("modules/{core,gamma}", [...HOST, ...ON_THE_ENGINE, "chips", "breath"]),
  layer("modules/chips", [...HOST, ...ON_THE_ENGINE, "breath"]),
  layer("modules/breath", [...HOST, ...ON_THE_ENGINE, "chips"]),
  layer("sim", ["modules", "boards", "build"]),
  layer("build", ["modules", "boards"]),
);
