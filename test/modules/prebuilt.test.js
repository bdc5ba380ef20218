import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { buildSource } from "../../build/index.js";
import { createChip } from "../../sim/index.js";
import { machines, times } from "../support/rig.js";
import { COUNT_TIMERS } from "../support/animations.js";

const NAMES = ["IS31FL3736", "breath", "effects", "rgb", "layout", "graphics"];

const OPENING = "var use = require, i2c = I2C1; i2c.setup({ sda: 4, scl: 5, bitrate: 400000 })";

/** Kaluma's `require` knows only its own modules, so there a bundler joins the files, much like this. */
function link(modules) {
  const wrapped = Object.entries(modules).map(
    ([name, code]) => `files.${name} = function (exports, require) {${code}}`,
  );
  const loader = `var files = {}, loaded = {};
    function use(name) {
      name = name.replace("./", "").replace(".js", "");
      if (!loaded[name]) files[name]((loaded[name] = {}), use);
      return loaded[name];
    }
    var i2c = board.i2c(0, { baudrate: 400000 });`;
  return [loader, ...wrapped];
}

describe.each(machines)("the prebuilt modules on $name", (target) => {
  /** A machine on which `use` gives the named modules. */
  function machineWith(names, chips) {
    const read = (name) => readFileSync(new URL(`../../dist/${target.runtime}/${name}.js`, import.meta.url), "utf8");
    const modules = Object.fromEntries(names.map((name) => [name, read(name)]));
    const espruino = target.runtime === "espruino";
    const machine = target.create(espruino ? { chips, modules } : { chips });
    for (const part of espruino ? [OPENING] : link(modules)) machine.run(part);
    return machine;
  }

  /** The same with a 3237, and a built sketch. */
  async function beside(sketch, names) {
    const chips = [createChip("3237")];
    const machine = machineWith(names, chips);
    machine.run((await buildSource(sketch, { board: `${target.runtime}-pico` })).code);
    return { machine, duties: () => chips[0].duties() };
  }

  it("have the effects with a place in a file of their own", () => {
    const chips = [createChip("3237")];
    const machine = machineWith(["IS31FL3237", "breath", "places"], chips);
    machine.run(`var leds = use("IS31FL3237").connect(i2c), places = use("places");
      use("breath").breathe(leds, { first: 2, rise: 0, hold: 9000, fall: 0, repeat: 1, spread: places.atAngle(180, 9000) });
      places.ripple(leds, { count: 2, x: 1, radius: 0, decay: 1e6 })`);
    machine.advance(300);
    expect(chips[0].duties()).toEqual([0, 255, ...times(33, 0), 255]);
  });

  it("have layers, cross-fades and speeds, which work on another module's pixels", () => {
    const chips = [createChip("3236")];
    const machine = machineWith(["IS31FL3236", "breath", "rgb", "layers"], chips);
    machine.run(`var pixels = use("rgb").rgb(use("IS31FL3236").connect(i2c, { gamma: 1 })), layers = use("layers");
      layers.layer(pixels, { blend: "cover" }).set(1, 0x000900);
      layers.layer(pixels).set(2, 0x010203);
      layers.crossFade(pixels, function (on) { on.fill(0x101010); }, 5000).setSpeed(50)`);
    machine.advance(300);
    expect(chips[0].duties().slice(0, 9)).toEqual([16, 16, 16, 0, 9, 0, 17, 18, 19]);
  });

  it("have our fonts in a file of their own, which scrollText takes too", () => {
    const chips = [createChip("3736")];
    const machine = machineWith(["IS31FL3736", "breath", "graphics", "fonts"], chips);
    const lit = () => chips[0].duties().filter(Boolean).length;
    machine.run(`var leds = use("IS31FL3736").connect(i2c), fonts = use("fonts");
      fonts.drawText(leds, "|", 0, 0); leds.show()`);
    expect(lit()).toBe(5);
    machine.run('use("graphics").scrollText(leds, "|", { font: fonts.font7 })');
    machine.advance(400);
    expect(lit()).toBe(7);
  });

  it.each([
    "export function go(on: any) { fade(on, 255, 0, { count: 2 }); }",
    "let kept: any; const run = () => { fade(kept, 255, 0, { count: 2 }); }; (global as any).go = (on: any) => { kept = on; run(); };",
  ])("make layouts and tints that a built sketch can play on: %s", async (source) => {
    const sketch = `import { fade } from "is31fl/breath"; ${source}`;
    const { machine, duties } = await beside(sketch, ["IS31FL3237", "breath", "layout", "rgb"]);
    machine.run(`var leds = use("IS31FL3237").connect(i2c), colors = use("rgb");
      go(use("layout").reversed(leds)); go(colors.tint(colors.rgb(leds), 0x00ff00))`);
    machine.advance(300);
    expect(duties()).toEqual([0, 255, 0, 0, 255, ...times(29, 0), 255, 255]);
  });

  it("fade on from what a built sketch shows, and play on its palette", async () => {
    const sketch = `import { connect } from "is31fl/3237"; import { chase } from "is31fl/effects";
      import { palette, rgb } from "is31fl/rgb";
      export const leds = connect((global as any).i2c, { gamma: 1 }), shades = palette(rgb(leds), [0, 0x0000ff]);
      chase(leds, { period: 1e6, spacing: 2, min: 20, max: 200 });`;
    const { machine, duties } = await beside(sketch, ["breath"]);
    machine.advance(100);
    machine.run('use("breath").fade(leds, 0, 1e6, { count: 30 })');
    machine.advance(300);
    expect(duties()).toEqual(times(36, (led) => (led % 2 ? 20 : 200)));
    machine.run('use("breath").breathe(shades, { min: 77, max: 77 })');
    machine.advance(300);
    expect([machine.evaluate("shades.get(1)"), ...duties().slice(0, 3)]).toEqual([77, 0, 0, 77]);
  });

  it("lay a layer over a built sketch's pixels", async () => {
    const sketch = `import { connect } from "is31fl/3237"; import { openI2C } from "is31fl/board";
      import { rgb } from "is31fl/rgb";
      export const pixels = rgb(connect(openI2C({ bus: 1, sda: 6, scl: 7 }), { gamma: 1 })); pixels.fill(0x101010);`;
    const { machine, duties } = await beside(sketch, ["breath", "layers"]);
    machine.run('var over = use("layers").layer(pixels); over.set(1, 0x010203); over.show()');
    machine.advance(300);
    expect(duties().slice(0, 9)).toEqual([16, 16, 16, 17, 18, 19, 16, 16, 16]);
  });

  it("make a layer that a built sketch can lay out", async () => {
    const sketch = `import { reversed } from "is31fl/layout";
      export function go(on: any) { const back = reversed(on); back.set(0, 9); back.show(); }`;
    const { machine, duties } = await beside(sketch, ["IS31FL3237", "breath", "layers"]);
    machine.run(`var leds = use("IS31FL3237").connect(i2c, { gamma: 1 }); leds.fill(5);
      go(use("layers").layer(leds))`);
    expect(duties()).toEqual([...times(35, 5), 14]);
  });

  it("make a layer that a built sketch's smoothDimming knows of", async () => {
    const sketch = `import { connect, smoothDimming } from "is31fl/3237";
      import { openI2C } from "is31fl/board";
      export const leds = connect(openI2C({ bus: 1, sda: 6, scl: 7 }));
      export function smooth() { smoothDimming(leds); }`;
    const { machine } = await beside(sketch, ["breath", "layers"]);
    machine.run('use("layers").layer(leds)');
    expect(() => machine.run("smooth()")).toThrow("smoothDimming must be called before layers are made");
  });

  it("work together, on one timer, and take channels from each other", () => {
    const chips = [createChip("3736"), createChip("3736", { address: 0x51 })];
    const machine = machineWith(NAMES, chips);
    machine.run(`${COUNT_TIMERS}
      var leds = use("IS31FL3736").connect(i2c, { gamma: 1 }), sign = use("IS31FL3736").connect(i2c, { address: 0x51 });
      var effects = use("effects"), colors = use("rgb"), layout = use("layout"), ends = 0;
      var pixels = colors.rgb(layout.select(leds, [0, 1, 2, 3, 4, 5])), last = layout.reversed(leds);
      function onDone() { ends++; }`);
    // A released program has room for this on Kaluma, whose heap holds the code too.
    machine.run("var usersOwn = new Uint8Array(30 * 1024)");
    machine.run(`effects.blink(leds, { period: 1500, min: 5, repeat: 1, onDone: onDone });
      effects.sequence([
        function () { return colors.fadeColor(pixels, 0x010203, 0); }, 50,
        function () { return use("breath").fade(colors.tint(pixels, [0, 200, 100]), 255, 0, { first: 1 }); },
      ], { onDone: onDone });
      effects.chase(last, { count: 2, min: 9, period: 100, repeat: 1, onDone: onDone });
      use("graphics").scrollText(sign, "I", { speed: 20, repeat: 1, onDone: onDone });`);
    const peaks = chips[1].recordPeaks();
    machine.advance(1600);
    expect(chips[0].duties()).toEqual([1, 2, 3, 0, 200, 100, ...times(88, 5), 9, 9]);
    expect(Math.max(...peaks)).toBeGreaterThan(0);
    expect(machine.evaluate("[ends, timers, mostTimers]")).toEqual([4, 0, 1]);
  });
});
