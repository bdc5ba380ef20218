// Sketches that had no part in fitting the cost model, to see how well it does on code that it has not met.

import { buildSource } from "../../dist/host/build/index.js";
import { bootFirmware, createChip, simulate } from "../../dist/host/sim/index.js";
import { firmwarePaths } from "../support/firmware.js";

const OPENING = `import { connect } from "is31fl/3736"; import { openI2C } from "is31fl/board";
  import { graphics } from "is31fl/graphics"; import { hsv, rgb } from "is31fl/rgb";
  const leds = connect(openI2C()); let n = 0;`;

/** Each has a `frame` function. */
export const SKETCHES = {
  "rings by hand": `const pixels = rgb(leds, { stride: 8 }), rings = [{ x: 3, y: 1, r: 1 }, { x: 6, y: 2, r: 2 }];
    function frame() {
      for (let p = 0; p < pixels.count; p++) {
        let v = 0;
        for (const ring of rings) v = Math.max(v, 1 - Math.abs(Math.hypot((p % 8) - ring.x, (p >> 3) - ring.y) - ring.r));
        pixels.set(p, hsv(n * 20, 1, v));
      }
      pixels.show(); rings.forEach((ring) => (ring.r += 0.3));
    }`,
  life: `let cells = Array.from({ length: 96 }, (_, i) => (i * 7) % 3 == 0 ? 1 : 0);
    const at = (x, y) => cells[((y + 12) % 12) * 8 + ((x + 8) % 8)];
    function frame() {
      cells = cells.map((alive, i) => {
        let near = -alive;
        for (let dy = -1; dy < 2; dy++) for (let dx = -1; dx < 2; dx++) near += at((i % 8) + dx, (i >> 3) + dy);
        return near == 3 || (alive && near == 2) ? 1 : 0;
      });
      leds.write(cells.map((alive) => alive * 255)); leds.show();
    }`,
  sparks: `class Spark { constructor(i) { this.y = i; this.speed = 0.2 + i / 20; this.x = i % 8; }
      step() { this.y = (this.y + this.speed) % 12; return Math.floor(this.y) * 8 + this.x; } }
    const sparks = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((i) => new Spark(i));
    function frame() { leds.fill(0); for (const spark of sparks) leds.set(spark.step(), 200); leds.show(); }`,
  "sines by hand": `const levels = new Uint8Array(96);
    function frame() {
      for (let i = 0; i < 96; i++) levels[i] = 128 + 127 * Math.sin(i / 5 + n) * Math.cos((i % 8) - n / 3);
      leds.write(levels); leds.show();
    }`,
  "a bar": `function frame() { leds.fill(0); leds.fill(180, 0, 20 + (n % 50)); leds.set(90, 255); leds.show(); }`,
  drawing: `const g = graphics(leds);
    function frame() { g.setColor(n * 9); g.drawLine(0, n % 12, 7, 11 - (n % 12)); g.drawCircle(4, 6, n % 4); g.show(); }`,
  "text and JSON": `function frame() {
      const settings = JSON.parse(JSON.stringify({ name: "lamp " + n, levels: [n, 2 * n, 3 * n] }));
      settings.name.split("").forEach((letter, i) => leds.set(i, letter.charCodeAt(0) + settings.levels[i % 3]));
      leds.show();
    }`,
};

const FRAMES = 3;

function frameTime(machine, code, runtime) {
  const clock = runtime === "kaluma" ? "micros() / 1000" : "Date.now()";
  machine.run(code);
  machine.run(`var began = ${clock}; for (var turn = ${FRAMES}; turn--; ) next(); var took = ${clock} - began;`);
  return machine.evaluate("took") / FRAMES;
}

/** The milliseconds that a frame takes on firmware, and by the cost model. */
export async function measureSketch(runtime, sketch) {
  const source = `${OPENING} ${sketch} globalThis.next = () => { n++; frame(); };`;
  const { code } = await buildSource(source, { board: `${runtime}-pico` });
  const options = () => ({ chips: [createChip("3736")], timeLimit: 60_000 });
  return {
    measured: frameTime(bootFirmware({ ...firmwarePaths(runtime), ...options() }), code, runtime),
    estimated: frameTime(simulate({ runtime, timing: "estimated", ...options() }), code, runtime),
  };
}
