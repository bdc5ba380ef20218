// The ready-made rules against circles pass over `import type`, through which a low file can still know a high one.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

/** The TypeScript file that a relative import leads to, if any. */
function sourceOf(specifier, importer) {
  const file = join(dirname(importer), specifier.replace(/\.js$/, ".ts"));
  return specifier.startsWith(".") && existsSync(file) ? file : undefined;
}

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
  return importedFiles.flatMap(({ fileName }) => sourceOf(fileName, file) ?? []);
}

/** The files by which `from` leads to `goal`, if it does. */
function pathBetween(from, goal, seen) {
  if (from === goal) return [goal];
  if (seen.has(from)) return;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = pathBetween(next, goal, seen);
    if (rest) return [from, ...rest];
  }
}

export default {
  meta: { type: "problem", messages: { circle: "This import leads back here: {{path}}." } },
  create(context) {
    const seen = new Set();
    return {
      "ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration"(node) {
        const file = sourceOf(node.source.value, context.filename);
        const path = file && pathBetween(file, context.filename, seen);
        if (!path) return;
        const names = path.map((each) => relative(context.cwd, each));
        context.report({ node, messageId: "circle", data: { path: names.join(" > ") } });
      },
    };
  },
};
