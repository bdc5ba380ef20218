import { expect } from "vitest";
import { createChip } from "../../sim/index.js";
import { rig, times } from "./rig.js";

/** Every kind of frame buffer: bytes, 16-bit cells, doubled cells, and both of the last at 16 bits. */
export const SETUPS = [
  { name: "3235A", model: "3235a", count: 28, maxPwm: 255 },
  { name: "3237 at 16 bits", model: "3237", count: 36, maxPwm: 65535, bits: 16 },
  { name: "3238", model: "3238", count: 18, maxPwm: 255 },
  { name: "3238 at 16 bits", model: "3238", count: 18, maxPwm: 65535, bits: 16 },
  { name: "3736", model: "3736", count: 96, maxPwm: 255 },
];

/** Firmware is slow to emulate, so there the 3238 goes through the long tests at 16 bits only. */
export const setupsFor = (target) => SETUPS.filter(({ name }) => !target.real || name !== "3238");

/** One chip as `leds`, with a linear curve unless `gamma` is given, so that a duty is a level. */
export function oneChip(target, { model, bits }, imports, gamma = 1) {
  return rig(target, model, { imports, options: JSON.stringify({ gamma, pwmBits: bits }) });
}

/** Several chips, each a global of its `name`. `options` go to its `connect`, over a linear curve. `use` is from the 3235A. */
export async function manyChips(target, specs, imports, use = []) {
  const chips = specs.map(({ model, options }) => createChip(model, { address: options?.address }));
  const others = new Set(specs.map(({ model }) => model).filter((model) => model !== "3235a"));
  const drivers = Object.fromEntries([...others].map((model) => [model, [`connect as open${model}`]]));
  const t = await rig(target, "3235a", { use, imports: { ...imports, ...drivers }, options: false, chips });
  for (const { name, model, options } of specs) {
    const open = model === "3235a" ? "connect" : `open${model}`;
    t.run(`var ${name} = ${open}(i2c, ${JSON.stringify({ gamma: 1, ...options })})`);
  }
  t.bus.clearLog();
  return t;
}

/** A chip's duties on a scale of 0 to 255. */
export const levelsOf = (chip, maxPwm = 255) => chip.duties().map((duty) => (duty * 255) / maxPwm);

/** How old a picture may be: one frame of the engine, and the slower runtime's time to make it. */
const LAG = 45;
/** How long a script may take to return after it has started an animation. On firmware a frame can come in between. */
const leadOf = (machine) => ("busyTime" in machine ? 55 : 6);

/**
 * Runs `source`, and expects `read()` at each look to be what `model` gives for a moment just gone. A look comes every
 * 30 ms, and `model` takes the time and a channel.
 */
export function expectPlays(t, source, read, model, milliseconds, tolerance = 1.01) {
  t.run(source);
  const start = t.machine.clock.now;
  const lead = leadOf(t.machine);
  t.advance(LAG - 30);
  while (t.machine.clock.now - start < milliseconds) {
    t.advance(30);
    const time = Math.round(t.machine.clock.now - start);
    const seen = read();
    const fits = (moment) => seen.every((level, channel) => Math.abs(level - model(moment, channel)) <= tolerance);
    const moments = times((LAG + lead) * 8, (i) => Math.max(0, time + lead - i / 8));
    if (!moments.some(fits)) expect(seen, `${source} at ${time} ms`).toEqual(seen.map((_, i) => model(time - 10, i)));
  }
}

/** What `read()` gives after each of `count` frames. */
export function film(t, read, count, milliseconds = 20) {
  return times(count, () => {
    t.advance(milliseconds);
    return read();
  });
}

export function expectQuiet(t, milliseconds = 100) {
  t.bus.clearLog();
  t.advance(milliseconds);
  expect(t.bus.log.map(String)).toEqual([]);
}

/** Expects each script to throw its message, and none of them to send anything, then or later. */
export function expectRefusals(t, refusals) {
  t.bus.clearLog();
  for (const [source, message] of Object.entries(refusals)) expect(() => t.run(source), source).toThrow(message);
  t.advance(60);
  expect(t.bus.log.map(String)).toEqual([]);
}

/** Has `timers` count the intervals that are running, and `mostTimers` the most that ever were. */
export const COUNT_TIMERS = `var timers = 0, mostTimers = 0, realSet = setInterval, realClear = clearInterval;
  global.setInterval = function (f, ms) { mostTimers = Math.max(mostTimers, ++timers); return realSet(f, ms); };
  global.clearInterval = function (id) { timers--; realClear(id); };`;
