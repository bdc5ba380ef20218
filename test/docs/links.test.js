import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { PAGES, ROOT } from "./pages.js";

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

it.each(PAGES)("every link in $file leads somewhere", ({ file, text }) => {
  const prose = text.replace(/^```[^]*?^```/gm, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(file), path) : file;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor && !anchorsOf(PAGES.find((page) => page.file === target).text).includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it("the README lists every page", () => {
  const [readme, ...manual] = PAGES;
  expect(manual.map(({ file }) => file).filter((file) => !readme.text.includes(`(${file})`))).toEqual([]);
});
