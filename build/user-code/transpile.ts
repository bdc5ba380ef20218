import remapping, { type SourceMapInput } from "@jridgewell/remapping";
import ts from "./compiler.cjs";
import type { Runtime } from "../../sim/machine.js";
import { UserError, positionAt } from "../errors.js";
import { memoise } from "../memo.js";
import { refuseUnsupported } from "./refusals.js";
import { rewriteSyntax } from "./rewrites.js";
import { SourceFile } from "./source-file.js";
import { substituteBuiltIns } from "./substitutes.js";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES5,
  module: ts.ModuleKind.ESNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  downlevelIteration: true,
  importHelpers: true,
  sourceMap: true,
  newLine: ts.NewLineKind.LineFeed,
};

interface Compiled {
  code: string;
  map: string;
}

/** Turns a compiler diagnostic into an error that names its place. */
export function diagnosticError({ file, start = 0, messageText }: ts.Diagnostic): UserError {
  const place = file && { file: file.fileName, ...positionAt(file.text, start) };
  return new UserError(ts.flattenDiagnosticMessageText(messageText, "\n"), place);
}

/** Compiles one file to an ES module of ES5, with no regard to the runtime. */
const toES5 = memoise((code: string, fileName: string): Compiled => {
  // The compiler would keep CommonJS as the format of a .cjs or .cts file.
  const options = {
    compilerOptions: OPTIONS,
    fileName: fileName.replace(/\.c([jt]s)$/, ".$1"),
    reportDiagnostics: true,
  };
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(code, options);
  if (diagnostics?.length) throw diagnosticError(diagnostics[0]);
  // Defining a class without static members has no effects, so an unused one may go. Both comments are equally long.
  const marked = /\bstatic\b/.test(code) ? outputText : outputText.replaceAll("= /** @class */ (", "= /*@__PURE__*/ (");
  return { code: marked.replace(/^#!.*|\/\/# sourceMappingURL=.*$/g, ""), map: sourceMapText! };
});

/** Compiles a user's TypeScript or modern JavaScript to an ES module of ES5 that means the same on a runtime. */
export const transpile = memoise((code: string, fileName: string, runtime: Runtime): Compiled => {
  // This comes first so that a syntax error is reported at its place in the file as the user wrote it.
  const plain = toES5(code, fileName);
  const file = new SourceFile(code, fileName);
  refuseUnsupported(file);
  rewriteSyntax(file, runtime);
  substituteBuiltIns(file, runtime);
  if (!file.editor.hasChanged()) return plain;

  const compiled = toES5(file.editor.toString(), fileName);
  const edits = file.editor.generateDecodedMap({ hires: "boundary", source: fileName }) as SourceMapInput;
  return { code: compiled.code, map: remapping([compiled.map, edits], () => null).toString() };
});

/** Compiles a file of build/helpers, settling its tests for Symbol so that the other runtime's half drops out. */
export function compileHelper(code: string, fileName: string, runtime: Runtime): string {
  return toES5(code.replaceAll('typeof Symbol !== "undefined"', String(runtime === "kaluma")), fileName).code;
}
