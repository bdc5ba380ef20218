import { expect } from "vitest";
import { machines, rig } from "./rig.js";
import { simulate } from "../../sim/index.js";

export { dutyOf, machines, times } from "./rig.js";

const SHARED = "addressOf autoRefresh hardwareSleep hardwareWake limitPower maxMilliamps reset setBrightness";
const EVERY_CHIP = `${SHARED} setMilliamps setPwmFrequency writeRegister`;
const PER_CHANNEL = "setChannelCurrent setWhiteBalance";
const READABLE = "detectFaults readRegister setGlobalCurrent";
const FL323X = `${EVERY_CHIP} ${PER_CHANNEL} ${READABLE} isOverheated pwmBitsFor setClockPhase setDcMode setOscillator
  setPhaseDelay setSpreadSpectrum setThermalRollOff`;
const FL3736 = `${EVERY_CHIP} ${READABLE} autoBreathe channelAt readInterrupts resetI2C setBreathMode setDeGhost
  setEnabled setInterrupts setPixel setSync watchInterrupts`;

/** The tests' own record of each chip. `ohms` is the simulator's default resistor. */
export const PARTS = [
  { model: "3235a", count: 28, ohms: 3300, hex: "0x3c", use: `${EVERY_CHIP} ${PER_CHANNEL} setBlanked setEnabled` },
  { model: "3237", count: 36, ohms: 3300, hex: "0x34", use: FL323X },
  { model: "3238", count: 18, ohms: 6800, hex: "0x34", use: FL323X },
  { model: "3736", count: 96, ohms: 20000, hex: "0x50", use: FL3736 },
].map((part) => ({
  ...part,
  use: part.use.split(/\s+/),
  owner: `IS31FL${part.model.toUpperCase()} at ${part.hex}`,
}));

/** Real firmware is slow, so it gets one of the 3237 and the 3238, which share their code. */
export const partsOn = (target) => PARTS.filter(({ model }) => !target.real || model !== "3237");

export const partOf = (model) => PARTS.find((part) => model.startsWith(part.model));

/** The machines, each with whether a refused data byte goes unreported on it; and the ESP32, which has no firmware here. */
export const faultyMachines = [
  ...machines.map((target) => ({ ...target, silent: target.runtime === "espruino" })),
  ...(machines[0].real ? [] : ["espruino-esp32"]).map((board) => ({
    name: "the ESP32 stand-in",
    runtime: "espruino",
    board,
    create: (options) => simulate({ board, ...options }),
  })),
];

/** A rig with every feature of the chip as a global, and the engine too if `animated`. */
export async function featureRig(target, model, { animated, ...options } = {}) {
  const imports = { ...(animated && { breath: ["breathe", "fade"] }), ...options.imports };
  const t = await rig(target, model, { use: partOf(model).use, ...options, imports });
  return Object.assign(t, {
    /** Runs `source`, and returns the message of what it throws, if anything. */
    attempt(source) {
      t.run(`var thrown = null; try { ${source} } catch (error) { thrown = error.message; }`);
      return t.get("thrown");
    },
    /** Lets time pass until `expression` holds on the board. */
    until(expression, step = 20) {
      for (let turns = 0; !t.get(`!!(${expression})`); turns++) {
        expect(turns, `waiting for ${expression}`).toBeLessThan(200);
        t.advance(step);
      }
    },
  });
}

/** Expects each call to throw its message, with no traffic, and with nothing changed that `restore()` would reveal. */
export function expectRefusals(t, owner, refusals) {
  const before = t.chip.snapshot();
  t.bus.clearLog();
  for (const [call, message] of Object.entries(refusals)) {
    expect(() => t.run(call), call).toThrow(/^\w+( at \w+)?: /.test(message) ? message : `${owner}: ${message}`);
  }
  t.run("leds.show()");
  expect(t.bus.log.map(String)).toEqual([]);
  t.run("leds.restore()");
  expect(t.chip.snapshot()).toEqual(before);
}

/** Whether the byte just stored can change the light: not a page select's, a pad or a duty that waits for its latch. */
function lastByteActs({ model, pointer, page }) {
  if (model.startsWith("3736")) return pointer < 0xf0 && (page === 0 || page === 3 || pointer % 2 === 1);
  return model === "3235a" || pointer < 0x02 || pointer > 0x49;
}

/**
 * Follows the highest value of `measure()`, after every byte. `take()` returns it and starts again, and `skip(work)` does
 * the same after some work that it does not watch.
 */
export function watchPeak(chip, measure) {
  let peak = -Infinity;
  let watching = true;
  chip.onChange(() => watching && lastByteActs(chip) && (peak = Math.max(peak, measure())));
  return {
    take() {
      const highest = Math.max(peak, measure());
      peak = -Infinity;
      return highest;
    },
    skip(work) {
      watching = false;
      work();
      [watching, peak] = [true, -Infinity];
    },
  };
}

/** Follows the highest total mA. */
export const watchTotal = (chip) => watchPeak(chip, () => chip.totalCurrent());

/** For each chip, calls that take every setting away from its default. */
export const EVERY_SETTING = {
  "3235a": `setEnabled(leds, 2, false); setChannelCurrent(leds, 3, 0.25); setWhiteBalance(leds, [1, 0.5]);
    setPwmFrequency(leds, 22000);`,
  3237: `setGlobalCurrent(leds, 0.8); setChannelCurrent(leds, 3, 0.25); setWhiteBalance(leds, [1, 0.5]);
    setPwmFrequency(leds, 244); setPhaseDelay(leds, true); setClockPhase(leds, 0x15); setDcMode(leds, 2, true);
    setSpreadSpectrum(leds, { percent: 24 }); setThermalRollOff(leds, 100, 55);`,
  3736: `setGlobalCurrent(leds, 0.8); setEnabled(leds, 2, false); setDeGhost(leds, 0, 4000); setSync(leds, "master");
    setInterrupts(leds, { open: true });`,
};
EVERY_SETTING[3238] = EVERY_SETTING[3237];

export const PICTURE = "leds.fill(90); leds.set(0, 0); leds.set(1, 255); leds.set(2, 255); leds.show();";
