// Whole sketches on real boards, for the size tests and the benchmark.

const ENTRIES = {
  board: "onPress openI2C",
  breakouts: "adafruit13x9 adafruit16x9 charlieWing keybow2040 ledShim picoScroll piGlow pimoroni11x7 pimoroni5x5",
  breath: "breathe fade",
  effects: "animate blink candle chase fire fromCenter heartbeat meter plasma ripple trails twinkle",
  clips: "playClip",
  graphics: "drawText font7 scrollText",
  layers: "crossFade layer",
  rgb: "fadeColor heatColors hsv oceanColors palette rainbow rgb tint",
};

/** A sketch with the imports that it needs. `connect3237` is that chip's `connect`. */
export function sourceOf(body) {
  const chips = [...new Set(body.match(/(?<=connect)\d+/g))].map(
    (model) => `import { connect as connect${model} } from "is31fl/${model}";`,
  );
  const imports = Object.entries(ENTRIES).flatMap(([entry, names]) =>
    names
      .split(" ")
      .filter((name) => new RegExp(`\\b${name}\\b`).test(body))
      .map((name) => `import { ${name} } from "is31fl/${entry}";`),
  );
  return [...chips, ...imports, body].join("\n");
}

const LIGHT = "const leds = connect3237(openI2C()); leds.set(0, 255); leds.show();";

const withStart = (start, sketches) =>
  Object.fromEntries(Object.entries(sketches).map(([name, sketch]) => [name, { ...sketch, start }]));

/** `bytes` is the most that each may build to, for either runtime. `frame` and `start` are targets on Kaluma and on Espruino. */
export const BOARD_SKETCHES = withStart([600, 800], {
  "connect, set and show on a 3237": { model: "3237", source: LIGHT, bytes: 3072 },
  "the same with breathe": { model: "3237", source: `${LIGHT} breathe(leds, { period: 3000 });`, bytes: 6000 },
  "a wave on a 3736": {
    model: "3736",
    source: "breathe(connect3736(openI2C()), { period: 1920, spread: 20 });",
    bytes: 7800,
    frame: [6, 10],
  },
  "plasma on a palette of a Keybow": {
    model: "3731",
    source: "plasma(palette(keybow2040(), oceanColors));",
    bytes: 12400,
    frame: [12, 15],
  },
  "rainbow on an LED SHIM": {
    model: "3731",
    address: 0x75,
    source: "rainbow(ledShim());",
    bytes: 9700,
    frame: [13, 15],
  },
  "rainbow on a 13x9": { model: "3741", source: "rainbow(adafruit13x9());", bytes: 8800, frame: [26, 24] },
  "write and show on a 13x9": {
    model: "3741",
    source: `const screen = adafruit13x9(), colors = new Uint32Array(117).fill(0x804020);
      setInterval(() => { colors[0]++; screen.write(colors); screen.show(); }, 20);`,
    bytes: 9100,
    frame: [28, 24],
  },
  "scrollText on a Pico Scroll": {
    model: "3731",
    source: 'scrollText(picoScroll(), "Hello, world!", { speed: 50 });',
    bytes: 11300,
    frame: [14, 16],
  },
  "playClip on a 16x9": {
    model: "3731",
    source: 'import clip from "./examples/pictures/rings.clip.ts"; playClip(adafruit16x9(), clip, { period: 600 });',
    frame: [13, 15],
  },
  "playClip on a 13x9": {
    model: "3741",
    source: 'import clip from "./examples/pictures/heart.gif"; playClip(adafruit13x9(), clip, { period: 60 });',
    frame: [28, 24],
  },
  ...Object.fromEntries(
    Object.entries({ "16x9": ["3731", [13, 15]], "13x9": ["3741", [28, 24]] }).flatMap(([size, [model, frame]]) =>
      [size === "13x9" ? size : "16x11", "19x13", "40x28"].flatMap((fit) =>
        [4, 16, 256, 2000].map((colors) => [
          `a ${fit} clip of ${colors} colours on a ${size}`,
          {
            model,
            source: `import clip from "./test/bench/swirl.clip.js" with { fit: "${fit}", colors: "${colors}" };
              playClip(adafruit${size}(), clip, { period: 140 });`,
            frame,
          },
        ]),
      ),
    ),
  ),
  "twinkle on an 11x7": {
    model: "3731",
    address: 0x75,
    source: "twinkle(pimoroni11x7());",
    bytes: 9100,
    frame: [13, 16],
  },
  "a wave on a PiGlow": {
    model: "3218",
    source: "breathe(piGlow(), { period: 2000, spread: 100 });",
    bytes: 9100,
    frame: [4, 8],
  },
  "animate with perChannel on a 16x9": {
    model: "3731",
    source: "animate(adafruit16x9(), (time, channel, x, y) => (x * y + time) & 255, { perChannel: true });",
    bytes: 9300,
    frame: [20, 100],
  },
});

const KEYPAD = `const keys = keybow2040();
  plasma(palette(keys, oceanColors), { period: 6000, size: 6, max: 140 });
  const rings = layer(keys);
  keys.buttons.forEach((pin, key) => {
    onPress(pin, () => ripple(tint(rings, hsv(key * 22)), { x: key & 3, y: key >> 2, speed: 8 }));
  });`;
const ON_3736 = "const leds = connect3736(openI2C()); plasma(leds);";

/** The same for layers. `presses` is how many milliseconds lie between presses of the Keybow's keys. */
export const LAYER_SKETCHES = {
  "a plasma on a 3736": { model: "3736", source: ON_3736 },
  "the same under a dark layer": { model: "3736", source: `${ON_3736} layer(leds);` },
  "twinkle added to it": { model: "3736", source: `${ON_3736} twinkle(layer(leds));`, frame: [20, 33] },
  "text covering it": {
    model: "3736",
    source: `${ON_3736} scrollText(layer(leds, { blend: "cover" }), "Hello, world!", { speed: 50 });`,
    frame: [20, 25],
  },
  "a cross-fade from it to twinkle": {
    model: "3736",
    source: `${ON_3736} setTimeout(() => crossFade(leds, (on) => twinkle(on), 5000), 50);`,
    settle: 1500,
    frame: [20, 33],
  },
  "text covering a plasma on a 13x9": {
    model: "3741",
    source: `const screen = adafruit13x9(); plasma(palette(screen, oceanColors));
      scrollText(tint(layer(screen, { blend: "cover" }), 0xffff00), "Hello, world!");`,
  },
  "ripples over a Keybow's plasma, five presses a second": {
    model: "3731",
    source: KEYPAD,
    presses: 200,
    bytes: 20400,
    frame: [20, 33],
  },
  "the same with a press every two seconds": { model: "3731", source: KEYPAD, presses: 2000 },
};

/** The largest wall that one bus can have. It needs `matrix` imported. */
export const FOUR_PANELS = `const i2c = openI2C();
  const wall = matrix([0x30, 0x31, 0x32, 0x33].map((address) => adafruit13x9(i2c, { address })));
  scrollText(tint(wall, 0x00ff00), "HELLO");`;
