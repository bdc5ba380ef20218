// What is measured: each scene as a sketch on the library and, where there is one, as a plain sketch with no library.

/**
 * `size` is the bytes of one channel, for the plain sketches, and `latch` the register that must follow a frame. `step`
 * is from one address to the next. Where a frame has other transfers than its latch, `isFrame` picks one of them.
 */
export const CHIPS = {
  3218: { count: 18, address: 0x54, addresses: 1, first: 0x01, size: 1, latch: 0x16, bitrates: [4e5] },
  3236: { count: 36, address: 0x3c, addresses: 4, first: 0x01, size: 1, latch: 0x25, bitrates: [4e5] },
  3731: {
    address: 0x74,
    addresses: 4,
    isFrame: ({ register }) => register >= 0x24 && register < 0xfd,
    bitrates: [4e5],
  },
  // Sixteen of these, with a breath each, are more than Espruino's memory holds on a Pico.
  3733: { count: 192, address: 0x50, addresses: 8, first: 0x00, size: 1, bitrates: [4e5, 1e6] },
  3737: { address: 0x50, addresses: 4, step: 5, bitrates: [4e5, 1e6] },
  3741: {
    address: 0x30,
    addresses: 4,
    isFrame: ({ register, bytes }) => register < 0xfc && bytes.length !== 172,
    bitrates: [4e5, 1e6],
  },
  "3235a": { count: 28, address: 0x3c, addresses: 4, first: 0x05, size: 1, latch: 0x25, bitrates: [4e5] },
  3237: { count: 36, address: 0x34, addresses: 4, first: 0x01, size: 2, latch: 0x49, bitrates: [4e5, 1e6] },
  3238: { count: 18, address: 0x34, addresses: 4, first: 0x01, size: 4, latch: 0x49, bitrates: [4e5, 1e6] },
  3736: { count: 96, address: 0x50, addresses: 16, first: 0x00, size: 2, bitrates: [4e5, 1e6] },
};

/** Fast and bright enough that every frame differs from the last, since an unchanged frame is not sent. */
const UNISON = "{ period: 60, min: 128 }";
/** A long frame could meet the same level on the way up and on the way down, so this one only rises. */
const RISING = "{ rise: 199, fall: 0, min: 128 }";
const WAVE = "{ period: 2000, spread: 20 }";
const PICTURE = "for (let i = 0; i < leds.count; i++) levels[i] = (i * 37) & 255;";

/** The level at time `t`, as a plain sketch would work it out, and its duty. */
const plainDuty = (time, period) =>
  `Math.round(255 * Math.pow((1 - Math.cos(2 * Math.PI * (${time}) / ${period})) / 2, 2.2))`;

/** `start` sets the scene going. `plain` gives a channel's duty in a plain sketch. */
export const SCENES = {
  unison: {
    start: `breathe(leds, ${UNISON});`,
    plain: { before: `var duty = ${plainDuty("t", 60)};`, duty: "duty" },
    heap: true,
  },
  wave: { start: `breathe(leds, ${WAVE});`, plain: { duty: plainDuty("t - 20 * i", 2000) }, heap: true },
  // Forty waves fit on a 3736, which is too many to keep as one sliding table.
  "odd wave": { start: "breathe(leds, { period: 3000, spread: 1237 });" },
  "one LED": {
    start: "let level = 0; setInterval(() => { leds.set(5, (level ^= 255)); leds.show(); }, 1);",
    plain: { single: true },
  },
  "mixed fade": {
    start: `const levels = new Uint8Array(leds.count); ${PICTURE} leds.write(levels); leds.show();
      fade(leds, 255, 3000);`,
    plain: {
      before: "var x = t % 3000 / 3000;",
      duty: "Math.round(255 * Math.pow(((i * 37 & 255) * (1 - x) + 255 * x) / 255, 2.2))",
    },
  },
  write: {
    start: `const levels = new Uint8Array(leds.count); ${PICTURE} setInterval(() => { leds.write(levels); leds.show(); }, 1);`,
    plain: { duty: "Math.round(255 * Math.pow((i * 37 & 255) / 255, 2.2))" },
  },
  "write, array": {
    start: `const levels: number[] = []; ${PICTURE} setInterval(() => { leds.write(levels); leds.show(); }, 1);`,
  },
  "all chips": { start: `for (const chip of chips) breathe(chip, ${RISING});`, everyAddress: true },
};

/** The scene as a sketch, built as a user's would be. */
export function librarySketch(model, scene, bitrate) {
  const { address, addresses, step = 1 } = CHIPS[model];
  const open = `openI2C(${bitrate === 4e5 ? "" : `{ bitrate: ${bitrate} }`})`;
  const connectAll = `const chips = []; for (let i = 0; i < ${addresses}; i++) chips.push(connect(${open}, { address: ${address} + ${step} * i }));`;
  return `
    import { connect } from "is31fl/${model}";
    import { openI2C } from "is31fl/board";
    import { breathe, fade, setFrameRate } from "is31fl/breath";
    ${scene.everyAddress ? connectAll : `const leds = connect(${open});`}
    ${/breathe|fade/.test(scene.start) ? "setFrameRate(1000);" : ""}
    ${scene.start}`;
}

/** What a maker would write with no library, for a chip that has been set up. It makes a fresh array for each frame. */
export function plainSketch(model, scene, bitrate, runtime) {
  const { count, address, first, size, latch } = CHIPS[model];
  const { before = "", duty, single } = scene.plain;
  const kaluma = runtime === "kaluma";
  const send = (data) => (kaluma ? `i2c.write(${data}, ${address});` : `i2c.writeTo(${address}, ${data});`);
  const both = size === 4 ? `frame[3 + 4 * i] = ` : "";
  const frame = single
    ? send(`new Uint8Array([${first + 5 * size}, level ^= 255${size === 4 ? ", 0, level" : ""}])`)
    : `var t = ${kaluma ? "millis()" : "Date.now()"}, frame = new Uint8Array(${1 + count * size}); ${before}
       frame[0] = ${first};
       for (var i = 0; i < ${count}; i++) frame[1 + ${size} * i] = ${both}${duty};
       ${send("frame")}`;
  const open = kaluma
    ? `board.i2c(0, { baudrate: ${bitrate} })`
    : `(I2C1.setup({ sda: 4, scl: 5, bitrate: ${bitrate} }), I2C1)`;
  const selectPwmPage = /3733|3736/.test(model)
    ? send("new Uint8Array([0xfe, 0xc5])") + send("new Uint8Array([0xfd, 1])")
    : "";
  return `var i2c = ${open}, level = 0; ${selectPwmPage}
    setInterval(function () { ${frame} ${latch ? send(`new Uint8Array([${latch}, 0])`) : ""} }, 1);`;
}
