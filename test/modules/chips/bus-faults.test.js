import { describe, expect, it } from "vitest";
import { faultsIn, ignoreLostReads } from "../../support/bus-faults.js";
import { faultyMachines, featureRig, partsOn, PICTURE, watchTotal } from "../../support/features.js";

const BUDGET = 50;

const everyChip = (ohms) => [
  "leds.fill(200); leds.show()",
  "leds.set(0, 255); leds.set(9, 0); leds.show()",
  "leds.sleep()",
  ["leds.sleep(); leds.set(0, 255); leds.show()", "leds.wake()"],
  "leds.restore()",
  "reset(leds)",
  ["hardwareSleep(leds, 13); leds.set(0, 255); leds.show()", "hardwareWake(leds, 13)"],
  "setBrightness(leds, 100)",
  `limitPower(leds, 20, ${ohms})`,
  [`limitPower(leds, ${BUDGET}, ${ohms})`, "leds.fill(255); leds.show()"],
  [`limitPower(leds, ${BUDGET}, ${ohms}); leds.fill(255); leds.show()`, "leds.fill(0, 4); leds.show()"],
];

const CURRENTS = ["setChannelCurrent(leds, 1, 0.5)", "setWhiteBalance(leds, [1, 0.5])"];
const FL323X = [
  ...CURRENTS,
  "setGlobalCurrent(leds, 0.5)",
  "setPwmFrequency(leds, 244)",
  "setOscillator(leds, 1)",
  "setPhaseDelay(leds, true)",
  "setClockPhase(leds, 5)",
  "setSpreadSpectrum(leds)",
  "setThermalRollOff(leds, 90, 30)",
  "isOverheated(leds)",
  "readRegister(leds, 0x6e)",
  "writeRegister(leds, 0x01, 77)",
  "writeRegister(leds, 0x4b, 77)",
  [`limitPower(leds, ${BUDGET}, leds.count == 36 ? 3300 : 6800)`, "setDcMode(leds, 1, true)"],
];
const BREATH = "var breath = autoBreathe(leds, { period: 6720, first: 4, count: 40, repeat: 4000 })";
/** A breath's timer holds on to its `leds`, and enough of those fill a real board's memory. */
const END_BREATH = "var breath; if (breath && breath.running) breath.stop();";
const MOVIE = "var movie = playFrames(leds, [new Uint8Array(144).fill(90), new Uint8Array(144).fill(200)])";

/** Each is a call, or what must come first and then the call. */
const OPERATIONS = {
  "3235a": [
    ...CURRENTS,
    "setEnabled(leds, 1, false)",
    "setBlanked(leds, true)",
    "setPwmFrequency(leds, 22000)",
    "writeRegister(leds, 0x05, 77)",
    "writeRegister(leds, 0x2b, 3)",
    [`limitPower(leds, ${BUDGET}, 3300); setWhiteBalance(leds, [0.25])`, "setWhiteBalance(leds, [1])"],
  ],
  3237: FL323X,
  3218: ["setEnabled(leds, 7, false)", "writeRegister(leds, 0x01, 77)", "writeRegister(leds, 0x14, 3)"],
  3731: [
    "leds.set(5, 255); leds.show()",
    "setEnabled(leds, 1, false)",
    "setMask(leds, [0, 1, 2, 99])",
    "setBlinking(leds, 1, true)",
    "setBlinkPeriod(leds, 540)",
    "setAudioGain(leds, 6)",
    "setFrameFade(leds)",
    "readRegister(leds, 0x0a)",
    "writeRegister(leds, 0x0c, 77)",
    MOVIE,
    [MOVIE, "leds.restore()"],
    [MOVIE, "setBrightness(leds, 100)"],
    [MOVIE, "movie.stop()"],
  ],
  3741: [
    ...CURRENTS,
    "leds.fill(7, 170, 80); leds.show()",
    "setGlobalCurrent(leds, 0.5)",
    "setDeGhost(leds, 500, 0)",
    "setPwmFrequency(leds, 900)",
    [`limitPower(leds, ${BUDGET}, 10000)`, "setScannedLines(leds, 4)"],
    "setInterrupts(leds, { short: true })",
    "readInterrupts(leds)",
    "readRegister(leds, 0x01, 4)",
    "writeRegister(leds, 0x5a, 77, 1)",
    "writeRegister(leds, 0x5a, 77, 3)",
  ],
  3736: [
    "setGlobalCurrent(leds, 0.5)",
    "setEnabled(leds, 1, false)",
    "setDeGhost(leds, 500, 0)",
    'setSync(leds, "master")',
    "setPwmFrequency(leds, 1050)",
    "setInterrupts(leds, { short: true })",
    "readInterrupts(leds)",
    "resetI2C(leds, 15)",
    "readRegister(leds, 0x18, 0)",
    "writeRegister(leds, 0x00, 77, 1)",
    "writeRegister(leds, 0x0f, 1, 3)",
    BREATH,
    [`limitPower(leds, ${BUDGET}, 20000)`, BREATH.replace("period", 'start: "hold", period')],
    [BREATH, "setBreathMode(leds, 0, 1)"],
    [`${BREATH}; autoBreathe(leds, { count: 1 })`, "leds.restore()"],
    [BREATH, "breath.stop()"],
  ],
};

/** Each byte that a chip took, as its page, register and value. A dimmer's gain varies with what has gone wrong. */
function bytesTaken(log) {
  return log
    .filter(({ reading, register }) => !reading && register < 0xf0)
    .flatMap(({ page, register, bytes, acknowledged }) =>
      bytes.slice(1, Math.max(acknowledged, 1)).map((value, i) => `${page}:${register + i}=${value}`),
    )
    .map((entry) => entry.replace(/^(3:1)=.*/, "$1"));
}

/** The timers of a mode that no LED follows are of no account. */
function lightOf(chip) {
  const state = chip.snapshot();
  return { ...state, breathModes: state.breathModes?.filter((_, i) => state.breathSelect.includes(i + 1)) };
}

describe.each(faultyMachines)("on $name", (target) => {
  describe.each(partsOn(target))("the $model", ({ model, family, ohms, owner, has }) => {
    const current = has("setMilliamps") ? [`setMilliamps(leds, maxMilliamps(${ohms}) / 2, ${ohms})`] : [];
    const operations = [...everyChip(ohms), ...current, ...OPERATIONS[family]].map((entry) =>
      Array.isArray(entry) ? { first: entry[0], call: entry[1] } : { first: "", call: entry },
    );
    let rigged;

    it.each(operations)("recovers from a failure at any point of $call after $first", async ({ first, call }) => {
      rigged ??= featureRig(target, family === "3736" ? `${model}b` : model, { pins: { sdb: 13 } }).then((t) =>
        Object.assign(ignoreLostReads(t, target), { peak: watchTotal(t.chip) }),
      );
      const t = await rigged;
      const budgeted = first.startsWith("limitPower");
      const watched = (work) => (budgeted ? work() : t.peak.skip(work));
      const prepare = () => {
        t.bus.clearFaults();
        t.chip.sdb = true;
        t.peak.skip(() => t.run(`${END_BREATH} leds = connect(i2c); ${PICTURE} ${first}`));
      };
      t.bus.clearLog();
      prepare();
      t.run("leds.restore()");
      const meant = new Set(bytesTaken(t.bus.log));
      t.bus.clearLog();
      t.run(call);
      const faults = faultsIn(t.bus.log, target, 1 + Boolean(first));
      const expected = lightOf(t.chip);
      t.chip.brownOut();
      t.run("leds.restore()");
      bytesTaken(t.bus.log).forEach((entry) => meant.add(entry));
      expect(faults.length).toBeGreaterThan(0);

      faults.forEach((fault, index) => {
        // By turns, the call is repeated or the next show() is left to mend it.
        const remedy = [call, "leds.show()"][(index + (index >> 2)) % 2];
        const label = `${fault.label}, then ${remedy}`;
        prepare();
        t.bus.clearLog();
        fault.inject(t.bus);
        let thrown;
        watched(() => (thrown = t.attempt(call)));
        if (thrown || fault.reported) expect(thrown, label).toMatch(new RegExp(`^${owner}: no answer; .*\\(.+\\)$`));
        if (thrown || fault.silent) watched(() => t.run(thrown ? remedy : "leds.restore()"));
        // An auto breath may have started over, which a snapshot does not show.
        expect(lightOf(t.chip), label).toEqual(expected);
        if (family === "3736") {
          const strays = bytesTaken(t.bus.log).filter((entry) => !meant.has(entry));
          expect(strays, label).toEqual([]);
        }
        if (budgeted && (thrown || !fault.silent)) {
          expect(t.peak.take(), label).toBeLessThanOrEqual(BUDGET);
        }
      });
    });
  });
});
