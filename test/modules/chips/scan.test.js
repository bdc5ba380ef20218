import { describe, expect, it } from "vitest";
import { faultsIn, ignoreLostReads } from "../../support/bus-faults.js";
import {
  dutyOf,
  EVERY_SETTING,
  faultyMachines,
  featureRig,
  partsOn,
  PICTURE,
  times,
  watchPeak,
  watchTotal,
} from "../../support/features.js";

const SCAN = "detectFaults(leds, keep);";

describe.each(faultyMachines)("a fault scan on $name", (target) => {
  describe.each(partsOn(target).filter(({ has }) => has("detectFaults")))(
    "of the $model",
    ({ model, family, count, ohms, owner }) => {
      const found = { open: [0, 2, count - 1], short: [3, 9] };

      async function start(setup, options) {
        const t = ignoreLostReads(await featureRig(target, model, options), target);
        found.open.forEach((channel) => t.chip.openLed(channel));
        found.short.forEach((channel) => t.chip.shortLed(channel));
        t.run(`var outcomes = []; function keep(error, faults) { outcomes.push([error && error.message, faults]); }`);
        t.run(setup);
        let limits = t.chip.currents();
        const glow = t.chip.maxCurrent / 256;
        const isFaint = () => t.chip.peek(...{ 3237: [0x6e], 3736: [0x01, 3], 3741: [0x01, 4] }[family]) <= 1;
        const flash = watchPeak(
          t.chip,
          () => !isFaint() && t.chip.currents().some((mA, i) => mA > Math.max(limits[i], glow)),
        );
        return Object.assign(t, {
          /** Waits for callbacks, and returns what they got. */
          outcomes(expected = 1) {
            t.until(`outcomes.length >= ${expected}`);
            return t.get("outcomes.splice(0, 9)");
          },
          /** Whether an LED has been brighter than both the scan's glow and what it had after the setup. */
          flashed: () => flash.take() > 0,
          startOver() {
            flash.skip(() => t.run(`leds = connect(i2c); ${setup}`));
            limits = t.chip.currents();
          },
        });
      }

      it.each([
        ["a picture and every setting", PICTURE + EVERY_SETTING[model]],
        ["a dark chip", ""],
        ["sleep", `${PICTURE} leds.sleep()`],
        ["unshown changes", `${PICTURE} leds.fill(255)`],
        ["a dimmer", `${PICTURE} setBrightness(leds, 99); limitPower(leds, 9, ${ohms})`],
        ["no current", `${PICTURE} setGlobalCurrent(leds, 0)`],
      ])("finds the faults, never flashes and leaves all as it was, with %s", async (_, setup) => {
        const t = await start(setup);
        const before = t.chip.snapshot();
        expect(t.get(`(${SCAN.slice(0, -1)}, outcomes)`)).toEqual([]);
        expect(t.outcomes()).toEqual([[null, found]]);
        expect([t.chip.snapshot(), t.flashed()]).toEqual([before, false]);
        t.chip.repairLed(2);
        t.chip.repairLed(3);
        t.run(SCAN);
        expect(t.outcomes()).toEqual([[null, { open: [0, count - 1], short: [9] }]]);
        const [transactions] = t.cost("leds.show()");
        expect(transactions).toBe(setup.endsWith("fill(255)") ? t.cost("leds.fill(9); leds.show()")[0] : 0);
      });

      if (family === "3237") {
        it("waits long enough at the slowest PWM frequency", async () => {
          const t = await start(`${PICTURE} setPwmFrequency(leds, 122)`, { options: "{ pwmBits: 16 }" });
          const before = t.chip.snapshot();
          t.run(SCAN);
          expect([t.outcomes(), t.chip.snapshot()]).toEqual([[[null, found]], before]);
        });
      }

      it("serves two callers at once, one that throws, and one that scans again", async () => {
        const t = await start(PICTURE);
        const before = t.chip.snapshot();
        t.run(
          `detectFaults(leds, function () { throw Error("mine"); }); detectFaults(leds, function () { ${SCAN} }); ${SCAN}`,
        );
        expect(t.outcomes(2)).toEqual(times(2, [null, found]));
        expect([t.chip.snapshot(), t.flashed(), t.machine.output.length]).toEqual([before, false, 1]);
      });

      it("holds back what is shown and set meanwhile, even a first budget, until it is over", async () => {
        const t = await start(PICTURE + EVERY_SETTING[model]);
        const peak = watchTotal(t.chip);
        t.run(SCAN);
        peak.take();
        t.run(
          `leds.fill(255); leds.show(); setGlobalCurrent(leds, 0.5); limitPower(leds, 30, ${ohms}); leds.restore()`,
        );
        expect(t.chip.settings().globalCurrent).toBe(1);
        expect(t.outcomes()).toEqual([[null, found]]);
        expect(t.chip.snapshot().pwm).toEqual(times(count, 255));
        expect(peak.take()).toSatisfy((mA) => mA > 20 && mA <= 30);
      });

      it("lets an animation go on, and end, without an error", async () => {
        const t = await start("var errors = 0, done = 0", { animated: true });
        t.run(`var options = { onError: function () { errors++; }, onDone: function () { done++; ${SCAN} } };
        options.count = 5; fade(leds, 200, 15, options); options.first = 5; fade(leds, 100, 600, options); ${SCAN}`);
        t.until("done == 2", 100);
        expect(t.outcomes(3)).toEqual(times(3, [null, found]));
        expect(t.get("errors")).toBe(0);
        expect(t.chip.duties().slice(0, 11)).toEqual([...times(5, dutyOf(200)), ...times(5, dutyOf(100)), 0]);
        expect(t.chip.settings().globalCurrent).toBe(255);
      });

      it("says that it cannot run with SDB low", async () => {
        const t = await start(`hardwareWake(leds, 13); ${PICTURE}`, { pins: { sdb: 13 } });
        const before = t.chip.currents();
        for (const source of [`hardwareSleep(leds, 13); ${SCAN}`, `${SCAN} hardwareSleep(leds, 13)`]) {
          t.run(source);
          expect(t.outcomes()[0][0]).toBe(`${owner}: a fault scan needs SDB high; call hardwareWake`);
          t.run("hardwareWake(leds, 13)");
          expect([t.chip.currents(), t.flashed()]).toEqual([before, false]);
        }
      });

      it("reports a brown-out midway, not a clean result, and brings the picture back", async () => {
        const t = await start(PICTURE + EVERY_SETTING[model]);
        const before = t.chip.snapshot();
        t.run(`${SCAN} readRegister(leds, 0x18, 0)`);
        expect(t.outcomes()).toEqual([[null, found]]);
        t.run(SCAN);
        t.chip.brownOut();
        expect(t.outcomes()[0][0]).toContain(`${owner}: no answer; check power`);
        expect([t.chip.snapshot(), t.flashed()]).toEqual([before, false]);
      });

      it.each(["unplug", "powerOff"])("is mended by the next show() after %s midway", async (cut) => {
        const t = await start(PICTURE + EVERY_SETTING[model]);
        const before = t.chip.snapshot();
        t.run(SCAN);
        t.chip[cut]();
        expect(t.outcomes()).toEqual([[expect.stringContaining(`${owner}: no answer`), { open: [], short: [] }]]);
        t.run(SCAN);
        expect(t.outcomes()[0][0]).toContain("no answer");
        t.chip.replug();
        t.chip.powerOn();
        t.run("leds.show()");
        expect([t.chip.snapshot(), t.flashed()]).toEqual([before, false]);
      });

      it.each([
        ["settings", `${PICTURE} ${EVERY_SETTING[model]} setBrightness(leds, 200)`],
        ["sleep and unshown changes", `${PICTURE} leds.sleep(); leds.fill(255)`],
      ])("survives a failure at any point, with %s", { timeout: 300_000 }, async (_, setup) => {
        const t = await start(setup);
        const before = t.chip.snapshot();
        t.bus.clearLog();
        t.run(SCAN);
        t.outcomes();
        for (const fault of faultsIn(t.bus.log, target, 3)) {
          t.startOver();
          fault.inject(t.bus);
          t.run(SCAN);
          const [[error, faults]] = t.outcomes();
          if (error || fault.reported) expect(error, fault.label).toContain(`${owner}: no answer`);
          expect(faults, fault.label).toEqual(error ? { open: [], short: [] } : found);
          if (error || !fault.silent) expect([t.chip.snapshot(), t.flashed()], fault.label).toEqual([before, false]);
          // A byte lost without a word on the way back can leave one setting wrong, but never the scan's own picture.
          else expect(t.chip.totalCurrent(), fault.label).toBeLessThan((count * t.chip.maxCurrent) / 2);
        }
      });
    },
  );
});
