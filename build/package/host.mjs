// Compiles the command and the simulator. SWC strips the types in a fraction of the compiler's time, so the compiler only
// declares what `is31fl/build` and `is31fl/sim` lead to.

import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { transformSync } from "@swc/core";

const FOLDERS = ["build", "sim"];

const SOURCES = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
).filter((file) => /(?<!\.d)\.c?ts$/.test(file));

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function stripTypes(file) {
  const { code } = transformSync(readFileSync(file, "utf8"), {
    filename: file,
    swcrc: false,
    jsc: { parser: { syntax: "typescript" }, target: "es2022" },
    module: file.endsWith(".cts") ? { type: "commonjs", importInterop: "none" } : { type: "es6" },
  });
  write(join("dist", "host", file.replace(/ts$/, "js")), code);
}

function declare() {
  const ts = createRequire(import.meta.url)("typescript");
  const { config } = ts.readConfigFile("tsconfig.host.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  // What is public states its types, so those of other packages need not be read.
  const host = Object.assign(ts.createCompilerHost(options), { jsDocParsingMode: ts.JSDocParsingMode.ParseNone });
  const program = ts.createProgram(SOURCES, { ...options, noCheck: true, noResolve: true, types: [] }, host);
  const wanted = new Set(FOLDERS.map((folder) => join(folder, "index.ts")));
  for (const file of wanted) {
    const writeAndFollow = (name, text) => {
      write(name, text);
      for (const [, path] of text.matchAll(/"(\.[^"]*)\.js"/g)) wanted.add(join(dirname(file), `${path}.ts`));
    };
    const { diagnostics } = program.emit(program.getSourceFile(file), writeAndFollow, undefined, true);
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
  }
}

export function compileHost() {
  SOURCES.forEach(stripTypes);
  declare();
}
