import { join } from "node:path";
import { rollup } from "rollup";
import { describe, expect, it } from "vitest";
import { buildSketch, buildSource, is31fl } from "../../../build/index.js";
import { memoryWarning } from "../../../build/memory.js";
import { createChip, simulate } from "../../../sim/index.js";
import { sourceOf } from "../../support/board-sketches.js";
import { typeErrors } from "../../support/install.js";
import { colorPng, gifOf } from "../../support/pictures.js";
import { project } from "../../support/projects.js";
import { times } from "../../support/rig.js";

const BAKE = 'import { bake } from "is31fl/clips";\n';
const DOT = colorPng([[0x010203]]);

/** A sketch that plays `clip` on a 3736's pixels, in one row from the left. */
const playing = (imports) => `${imports};
  import { connect } from "is31fl/3736"; import { openI2C } from "is31fl/board";
  import { playClip } from "is31fl/clips"; import { rgb } from "is31fl/rgb";
  playClip(rgb(connect(openI2C(), { gamma: 1 })), clip, { x: 0 });
  console.log([clip.width, clip.height, clip.frames, clip.period].join());`;

async function build(imports, files, board = "kaluma-pico") {
  const folder = project({ ...files, "sketch.ts": playing(imports) });
  return { folder, ...(await buildSketch(join(folder, "sketch.ts"), { board })) };
}

/** What a sketch prints, and its first two pixels after 50 ms. */
function shown(code, board = "kaluma-pico") {
  const chip = createChip("3736");
  const machine = simulate({ board, chips: [chip] });
  machine.run(code);
  machine.advance(50);
  return [...machine.output, ...chip.duties().slice(0, 6)];
}

describe("a picture's import", () => {
  const sheet = colorPng(times(2, [10, 30, 0x400000, 0x400000, ...times(4, 0x000500)]));

  it.each(["kaluma-pico", "espruino-esp32"])("is cut and scaled, in any letter case, for %s", async (board) => {
    const source = 'import clip from "./Walk.PNG" with { frame: "4x2", fit: "2x9" }';
    const { code, files, folder } = await build(source, { "Walk.PNG": sheet }, board);
    expect(shown(code, board)).toEqual(["2,1,2,200", 0, 0, 20, 64, 0, 0]);
    expect(files).toContain(join(folder, "Walk.PNG"));
  });

  it("works in the Rollup plugin, which watches the file", async () => {
    const gif = gifOf({ width: 1, height: 1, palette: [0x070809] }, [{ rows: [[0]], delay: 7 }]);
    const folder = project({ "a.gif": gif, "sketch.js": playing('import clip from "./a.gif"') });
    const bundle = await rollup({ input: join(folder, "sketch.js"), plugins: [is31fl({ board: "kaluma-pico" })] });
    expect(shown((await bundle.generate({})).output[0].code)).toEqual(["1,1,1,70", 7, 8, 9, 0, 0, 0]);
    expect(bundle.watchFiles).toContain(join(folder, "a.gif"));
  });

  it.each([
    ['import clip from "./cut.png"', "cut.png: This PNG is damaged: it is cut short"],
    ['import clip from "./none.gif"', 'sketch.ts:1:18: There is no file "./none.gif"'],
    ['import clip from "./a.png" with { fitt: "1x1" }', 'sketch.ts:1:18: A clip has no setting "fitt". Did you mean'],
    ['import clip from "./a.png" with { fit: "16" }', 'fit must be a width and a height, such as "16x9", not "16"'],
    ['import clip from "./a.png?fit=1x1"', "A clip's settings go after its name"],
    ['import { clip } from "./a.png"', "Import it without braces"],
    ['import clip from "./a.png" with { fit: "1x1" }; export { default as b } from "./a.png"', "in two ways"],
    [`${BAKE} const clip = bake({ width: 1, height: 1 }, () => 1)`, "sketch.ts:1:10: bake runs as the sketch is built"],
  ])("says what is wrong with %s", (imports, message) =>
    expect(build(imports, { "a.png": DOT, "cut.png": DOT.subarray(0, 40) })).rejects.toThrow(message),
  );

  it("has types wherever is31fl/clips is imported", () => {
    const source = `import type { Clip } from "is31fl/clips"; import a from "./a.png"; import b from "./B.GIF" with { fit: "8x8" };
      export const clips: Clip[] = [a, b]; export const wrong: string = b.width;`;
    expect(typeErrors([{ name: "types", source }], { types: [] })).toEqual([expect.stringContaining("'number'")]);
  });
});

describe("a formula's file", () => {
  const IMPORT = 'import clip from "./a.clip.ts"';
  const baking = (formula, size = "") => `${BAKE}export default bake({ width: 2, height: 1${size} },\n${formula});`;

  it("is run by the build, with the colour helpers and its own imports, which are watched", async () => {
    const { code, files, folder } = await build(IMPORT, {
      "hue.ts": "export const hue = (x: number, time: number): number => 120 * x + Math.hypot(0, time);",
      "a.clip.ts": `import { hsv } from "is31fl/rgb"; import { hue } from "./hue.js";
        ${baking("(x, _y, time) => hsv(hue(x, time))", ", period: 400, fps: 10")}`,
    });
    expect(shown(code)).toEqual(["2,1,4,400", 255, 0, 0, 0, 255, 0]);
    expect(code).not.toMatch(/hypot|saturation/);
    expect(files).toEqual(expect.arrayContaining([join(folder, "a.clip.ts"), join(folder, "hue.ts")]));
  });

  it.each([
    ["(x) => (x ? 300 : 7.6)", "", [8, 8, 8, 255, 255, 255]],
    ['(x) => (x ? "orange" : 0)', "", [0, 0, 0, 255, 165, 0]],
    ["(x) => 200 * x", ", color: true", [0, 0, 0, 0, 0, 200]],
  ])("takes %s%s for levels or colours", async (formula, more, duties) => {
    expect(shown((await build(IMPORT, { "a.clip.ts": baking(formula, more) })).code)).toEqual(["2,1,1,100", ...duties]);
  });

  it.each([
    [baking("(x) => nope(x)"), "a.clip.ts:3:8: ReferenceError: nope is not defined"],
    [baking("(x) => Math.sqrt(-x)"), "a.clip.ts:2:16: bake, at x 1, y 0 and 0 ms: level must be a finite number"],
    [baking("(x) => x +"), "a.clip.ts:3:11: Expression expected"],
    ["export default 5", 'a.clip.ts: This file must end in "export default bake(...)"'],
  ])("names the place of an error in %s", (source, message) =>
    expect(build(IMPORT, { "a.clip.ts": source })).rejects.toThrow(message),
  );

  it("gets the memory warning where it cannot fit, and none where it stays in flash", async () => {
    const source = `${BAKE}export default bake({ width: 16, height: 9, period: 16000 }, (x, y, time) => (x * y * time / 40 + time / 70) % 251);`;
    const kaluma = await build(IMPORT, { "a.clip.ts": source });
    expect(kaluma.warnings).toEqual([
      expect.stringMatching(/bytes of memory for clips.*a\.clip\.ts: 16 by 9, with 400 frames.*smaller size/),
    ]);
    const espruino = await build(IMPORT, { "a.clip.ts": source }, "espruino-esp32s3");
    expect(espruino.warnings).toEqual([expect.stringContaining('Saved by "is31fl flash", it should fit')]);
    expect(memoryWarning(espruino.code, "espruino-pico")).toBeUndefined();
  });
});

describe.each(["kaluma-pico", "espruino-pico"])("the size on %s", (board) => {
  const codeOf = async (source) => (await buildSource(sourceOf(source), { board })).code;

  it("of the player is at most 2 KB more than that of a breath, and a repeated frame is stored once", async () => {
    const still = { rows: times(9, (y) => times(16, (x) => (x * y) % 4)), delay: 5 };
    const folder = project({ "a.gif": gifOf({ width: 16, height: 9, palette: [0, 1, 2, 3] }, times(20, still)) });
    const opening = `import clip from ${JSON.stringify(join(folder, "a.gif"))};`;
    const clip = await codeOf(`${opening} console.log(clip);`);
    const player = (await codeOf(`${opening} playClip(adafruit16x9(), clip);`)).length - clip.length;
    expect(player - (await codeOf("breathe(adafruit16x9());")).length).toBeLessThanOrEqual(2048);
    // Each repeat would be 48 characters.
    expect(clip.length).toBeLessThan(19 * 48);
  });

  it("leaves a clip's colours out of a sketch that has no pixels", async () => {
    const folder = project({ "a.png": colorPng(times(20, (y) => times(20, (x) => (x << 19) + (y << 11)))) });
    const opening = `import clip from ${JSON.stringify(join(folder, "a.png"))} with { colors: "400" };`;
    const bitsIn = async (source) => (await codeOf(opening + source)).match(/bits:\d+|colors:/g);
    expect(await bitsIn("playClip(adafruit16x9(), clip);")).toEqual(["bits:8"]);
    const inColor = [board === "kaluma-pico" ? "bits:16" : "bits:12", "colors:"];
    expect(await bitsIn("playClip(adafruit13x9(), clip);")).toEqual(inColor);
    expect(await bitsIn("export { clip, playClip };")).toEqual(inColor);
  });

  it("has only the fonts that are used", async () => {
    // Each font starts with its exclamation mark, which has all its rows.
    const fontsIn = async (source) => (await codeOf(source)).match(/(?<="3 \d 1)g+Ag/g)?.map(({ length }) => length);
    expect(await fontsIn("drawText(picoScroll(), 1, 0, 0);")).toEqual([5]);
    expect(await fontsIn("drawText(picoScroll(), 1, 0, 0, { font: font7 });")).toEqual([7]);
    expect(await fontsIn("scrollText(picoScroll(), 1);")).toBeUndefined();
  });
});
