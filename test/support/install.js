import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT, project } from "./projects.js";

/** A project that has the package and Vitest installed. */
export function install(files) {
  const folder = project({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "is31fl"));
  symlinkSync(join(ROOT, "node_modules", "vitest"), join(folder, "node_modules", "vitest"));
  return folder;
}

/** Checks blocks strictly against the package's published types, and returns the errors. */
export function typeErrors(blocks, options, moreFiles = []) {
  const fileOf = ({ name }) => `${name.replace(/\W/g, "-")}.ts`;
  const folder = install(Object.fromEntries(blocks.map((block) => [fileOf(block), block.source])));
  const program = ts.createProgram([...blocks.map((block) => join(folder, fileOf(block))), ...moreFiles], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.es2022.d.ts"],
    typeRoots: [join(ROOT, "node_modules", "@types")],
    ...options,
  });
  return ts
    .getPreEmitDiagnostics(program)
    .map((error) => `${error.file?.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`);
}
