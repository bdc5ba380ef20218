// Pictures and effects on the 96 LEDs of an IS31FL3736 at 400 kHz, in emulated milliseconds.

import { buildSource } from "../../dist/host/build/index.js";
import { bootFirmware, createChip, simulate } from "../../dist/host/sim/index.js";
import { firmwarePaths } from "../support/firmware.js";

const FIRST_ADDRESS = 0x50;
const SETTLE_MILLISECONDS = 250;
const MEASURED_MILLISECONDS = 500;

const IMPORTS = `
  import { connect, limitPower, smoothDimming } from "is31fl/3736";
  import { openI2C } from "is31fl/board";
  import { breathe, fade } from "is31fl/breath";
  import { animate, aroundCenter, atAngle, blink, candle, chase, fire, fromCenter, heartbeat, meter, plasma, ripple,
    trails, twinkle } from "is31fl/effects";
  import { scrollText } from "is31fl/graphics";
  import { matrix, strip } from "is31fl/layout";
  import { fadeColor, heatColors, hsv, palette, rainbow, rgb, tint } from "is31fl/rgb";`;

const PICTURE = `const levels = new Uint8Array(96); for (let i = 0; i < 96; i++) levels[i] = (i * 37) & 255;
  leds.write(levels); leds.show();`;
const PIXELS = "const pixels = rgb(leds, { stride: 8 });";
const WAVE = "{ period: 2000, spread: 20 }";

const loop = (body) => `let n = 0; setInterval(() => { n += 37; ${body} }, 1)`;

const FILLING = loop("leds.fill(n & 1 ? 255 : 150); leds.show();");

/** What an effect plays on: how it is made, and the options that pick its part. */
const SURFACES = {
  "": { setup: "const on = leds;" },
  "on a tint": { setup: `${PIXELS} const on = tint(pixels, 0xff8000);` },
  "on a palette": { setup: `${PIXELS} const on = palette(pixels, heatColors);` },
  "on a turned matrix": { setup: "const on = matrix(leds, { rotate: 90 });" },
  "on half a strip": { setup: "const on = strip([leds, other[0]]);", part: "first: 48, count: 96,", chips: 2 },
};

/** Each changes in every frame. `PART` stands for the surface's options. */
const EFFECTS = {
  breathe: "breathe(on, { PART period: 1500, min: 100 })",
  "breathe, spread": "breathe(on, { PART period: 2000, spread: 20 })",
  "breathe fromCenter": "breathe(on, { PART spread: fromCenter(100) })",
  "breathe atAngle, repeat": "breathe(on, { PART spread: atAngle(30, 60), repeat: 9 })",
  fade: "fade(on, 255, 900, { PART })",
  blink: "blink(on, { PART period: 40 })",
  "heartbeat aroundCenter": "heartbeat(on, { PART spread: aroundCenter(1000) })",
  chase: "chase(on, { PART tail: 4, period: 500 })",
  candle: "candle(on, { PART })",
  twinkle: "twinkle(on, { PART })",
  plasma: "plasma(on, { PART })",
  fire: "fire(on, { PART })",
  ripple: "ripple(on, { PART x: 1, y: 0 })",
  trails: "const t = trails(on, { PART }); let n = 0; setInterval(() => t.set(FIRST + (n++ & 31), 255), 60)",
  meter: "const m = meter(on, { PART }); let n = 0; setInterval(() => m.set((n++ & 7) / 7), 20)",
  animate: "animate(on, (t) => 60 + t / 5, { PART })",
  "animate, spread": "animate(on, (t) => 60 + t / 5, { PART spread: 20 })",
};

/**
 * `setup` runs at the top level, and `start` later, in the running sketch. With `isWhole`, the start is that of the
 * whole sketch. `must` has the most that a frame and a start may take, on Kaluma and on Espruino.
 */
export const SCENES = {
  "fade from 96 levels": { setup: PICTURE, start: "fade(leds, 255, 3000)", isWhole: true, must: [11, 14, 350, 600] },
  "ten own breaths": {
    start: "for (let i = 0; i < 10; i++) breathe(leds, { first: i, count: 1, period: 700 + 90 * i })",
    must: [12, 30],
  },
  "96 set": { start: loop("for (let i = 0; i < 96; i++) leds.set(i, (i + n) & 255); leds.show();"), must: [22, 105] },
  "96 setPixel": {
    setup: "const sign = matrix(leds, { rotate: 90 });",
    start: loop(
      "for (let y = 0; y < 8; y++) for (let x = 0; x < 12; x++) sign.setPixel(x, y, (x + n) & 255); sign.show();",
    ),
    must: [28, 150],
  },
  "32 pixels.set of hsv": {
    setup: PIXELS,
    start: loop("for (let i = 0; i < 32; i++) pixels.set(i, hsv(i * 11 + n)); pixels.show();"),
    must: [25, 120],
  },
  "pixels.write": {
    setup: `${PIXELS} const colors = new Uint32Array(32).fill(0x804020);`,
    start: loop("pixels.write(colors); pixels.show();"),
    must: [12, 14],
  },
  "pixels.write, array": {
    setup: `${PIXELS} const colors: number[] = []; for (let i = 0; i < 32; i++) colors[i] = hsv(i * 11);`,
    start: loop("pixels.write(colors); pixels.show();"),
    must: [12, 14],
  },
  "sketch with a wave": { start: `breathe(leds, ${WAVE})`, isWhole: true, must: [20, 20, 300, 500] },
  "wave on ten chips": { chips: 10, start: `breathe(strip([leds, ...other]), ${WAVE})`, must: [null, null, 700, 2000] },
  ...Object.fromEntries(
    Object.entries(SURFACES).flatMap(([where, { setup, part = "", chips }]) =>
      Object.entries(EFFECTS).map(([name, start]) => [
        `${name} ${where}`.trim(),
        { setup, chips, start: start.replace("PART", part).replace("FIRST", part ? 48 : 0), must: [20, 20, 60, 200] },
      ]),
    ),
  ),
  rainbow: { setup: PIXELS, start: "rainbow(pixels, { period: 2000 })", must: [20, 20, 60, 200] },
  fadeColor: {
    setup: `${PIXELS} pixels.fill(0xff0000);`,
    start: "fadeColor(pixels, 0x00ff40, 900)",
    must: [20, 20, 60, 200],
  },
  "fadeColor from a picture": {
    setup: PICTURE + PIXELS,
    start: "fadeColor(pixels, 0x00ff40, 2000)",
    must: [20, 20, 60, 200],
  },
  "fade from a wave": { setup: `breathe(leds, ${WAVE});`, start: "fade(leds, 0, 2000)", must: [20, 20, 60, 200] },
  scrollText: { start: 'scrollText(leds, "Hello, world!", { speed: 50 })', must: [20, 20, 60, 200] },
  "a key ripple every 700 ms": {
    setup: PIXELS,
    start: `let key = 11;
      const press = () => ripple(tint(pixels, hsv(key * 11)), { x: (key = (key + 13) & 31) % 8, y: key >> 3 });
      press(); setInterval(press, 700)`,
    milliseconds: 4200,
  },
  "three key ripples at once": {
    setup: PIXELS,
    start: "for (const key of [0, 7, 28]) ripple(tint(pixels, hsv(key * 9)), { x: key % 8, y: key >> 3 })",
    must: [20, 20],
  },
  "meter of eight bars": {
    start: `const m = meter(leds, { bars: 8 }); let n = 0;
      setInterval(() => { for (let i = 0; i < 8; i++) m.set(((n + i) & 7) / 7, i); n++; }, 20)`,
  },
  "animate, perChannel": { start: "animate(leds, (t, i) => i + t / 20, { perChannel: true })" },
  "fill, no budget": { start: FILLING },
  "fill, well under a budget": { setup: "limitPower(leds, 5000, 20000);", start: FILLING },
  "fill, dimmed by a budget": { setup: "limitPower(leds, 60, 20000);", start: FILLING },
  "smoothDimming, breathe": { setup: "smoothDimming(leds);", start: "breathe(leds, { max: 100 })", must: [20, 20] },
  "smoothDimming, wave": { setup: "smoothDimming(leds);", start: `breathe(leds, ${WAVE})` },
};

function sketchOf({ setup = "", start, chips = 1, isWhole }, runtime) {
  const clock = runtime === "kaluma" ? "millis()" : "Date.now()";
  const others = Array.from({ length: chips - 1 }, (_, i) => `connect(i2c, { address: ${FIRST_ADDRESS + 1 + i} })`);
  const opening = others.length
    ? `const i2c = openI2C(), leds = connect(i2c), other = [${others}];`
    : "const leds = connect(openI2C());";
  const timed = `globalThis.start = () => { const began = ${clock}; ${start}; return ${clock} - began; };`;
  return `${IMPORTS} ${opening} ${setup} ${isWhole ? start : timed}`;
}

/** A frame is over when the first chip is next sent a register that is no higher than the last. */
function countFrames(log) {
  const registers = log
    .filter(({ address }) => address === FIRST_ADDRESS)
    .filter(isDuties)
    .map(({ register }) => register);
  return registers.filter((register, i) => !i || register <= registers[i - 1]).length;
}

/** Page selects, and the global current between them, are the only other writes. */
function isDuties({ register }) {
  return register < 0xc0 && register % 2 === 0;
}

/** The time that a frame keeps the board busy, wire included; the frames sent in a second; and the time to start. */
function measureOn(create, code, scene) {
  const chips = Array.from({ length: scene.chips ?? 1 }, (_, i) => createChip("3736", { address: FIRST_ADDRESS + i }));
  const machine = create({ chips, timeLimit: 60_000 });
  const idle = machine.busyTime;
  machine.run(code);
  let start = machine.busyTime - idle;
  if (!scene.isWhole) {
    machine.advance(50);
    start = machine.evaluate("start()");
  }
  machine.advance(SETTLE_MILLISECONDS);
  machine.bus.clearLog();
  const { busyTime } = machine;
  const span = scene.milliseconds ?? MEASURED_MILLISECONDS;
  machine.advance(span);
  const frames = countFrames(machine.bus.log);
  return { frame: (machine.busyTime - busyTime) / frames, rate: (1000 * frames) / span, start };
}

/** Measures a scene on firmware, and gives as `estimate` what the simulator's cost model makes of it. */
export async function measurePicture(runtime, scene) {
  const { code } = await buildSource(sketchOf(scene, runtime), { board: `${runtime}-pico` });
  return {
    ...measureOn((options) => bootFirmware({ ...firmwarePaths(runtime), ...options }), code, scene),
    estimate: measureOn((options) => simulate({ runtime, timing: "estimated", ...options }), code, scene),
  };
}
