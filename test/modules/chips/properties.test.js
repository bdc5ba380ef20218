import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ignoreLostReads } from "../../support/bus-faults.js";
import { faultyMachines, featureRig, PARTS, times, watchTotal } from "../../support/features.js";

const SEED = 20261220;

/** What the LEDs should show, with no registers in it. */
function freshModel(count, { brightness = 255, budget = Infinity, sdb = true } = {}) {
  const kept = { brightness, budget, sdb };
  const [drawn, shown, breathing] = times(3, () => times(count, 0));
  const perChannel = { drawn, shown, breathing, enabled: times(count, true), shares: times(count, 1) };
  return { ...kept, ...perChannel, balance: [1], global: 1, dc: [], awake: true, blanked: false };
}

/** Each LED's share of the full current, before the brightness and the budget. */
function undimmed(model, part) {
  return model.shown.map((duty, channel) => {
    if (!model.awake || !model.sdb || model.blanked || !model.enabled[channel]) return 0;
    if (model.breathing[channel]) duty = 255;
    if (model.dc[Math.floor((3 * channel) / part.count)]) duty = 256;
    const share = model.shares[channel] * model.balance[channel % model.balance.length];
    if (part.family === "3235a") return (duty / 256) * Math.max(share, 1 / 4);
    if (!part.has("setGlobalCurrent")) return duty / 256;
    const scaling = part.family === "3736" ? 1 : Math.round(share * 255) / 256;
    return (duty / 256) * scaling * (Math.round(model.global * 255) / 256);
  });
}

/** Random calls for a chip, each as its source and its effect on the model. */
function operations({ family: name, count, ohms }) {
  const channel = fc.nat(count - 1);
  const level = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
  const share = fc.constantFrom(1, 0.5, 0.25);
  const flag = fc.boolean();
  const show = (model) => (model.shown = [...model.drawn]);
  const call = (source, apply, ...inputs) =>
    fc.tuple(...inputs).map((values) => ({
      source: source.replace(/\$(\d)/g, (_, index) => values[index]),
      apply: (model) => apply(model, ...values),
    }));
  const fill = call(
    "leds.fill($0, $1); leds.show()",
    (m, to, first) => (m.drawn.fill(to, first), show(m)),
    level,
    channel,
  );
  const enable = call("setEnabled(leds, $0, $1)", (m, i, on) => (m.enabled[i] = on), channel, flag);
  const currents = [
    call("setChannelCurrent(leds, $0, $1)", (m, i, to) => (m.shares[i] = to), channel, share),
    call("setWhiteBalance(leds, [$0, $1])", (m, ...to) => (m.balance = to), share, share),
  ];
  const readable = [
    call("setGlobalCurrent(leds, $0)", (m, to) => (m.global = to), share),
    call("scanning = true; detectFaults(leds, scanned)", () => {}),
  ];
  const own = {
    "3235a": [enable, ...currents, call("setBlanked(leds, $0)", (m, on) => (m.blanked = on), flag)],
    3218: [enable],
    3731: [enable],
    3741: [...currents, ...readable],
    3736: [
      enable,
      ...readable,
      // A breath that holds at its peak for longer than any run lasts.
      call(
        'autoBreathe(leds, { hold: 26880, start: "hold", mode: 1, first: $0 })',
        (m, first) => m.breathing.fill(1, first),
        channel,
      ),
      call("setBreathMode(leds, $0, 0)", (m, i) => (m.breathing[i] = 0), channel),
    ],
  }[name] ?? [...currents, ...readable, call("setDcMode(leds, $0, $1)", (m, i, on) => (m.dc[i] = on), fc.nat(2), flag)];
  // On the 3235A the first of these sends the buffer, so all of them come after a show().
  const dimmers = [
    call("leds.show(); setBrightness(leds, $0)", (m, to) => (show(m), (m.brightness = to)), level),
    call(
      `leds.show(); limitPower(leds, $0, ${ohms})`,
      (m, to) => (show(m), (m.budget = to)),
      fc.constantFrom(10, 40, 150, Infinity),
    ),
  ];
  return fc.oneof(
    { arbitrary: fill, weight: 4 },
    call("leds.set($0, $1)", (m, i, to) => (m.drawn[i] = to), channel, level),
    call("leds.write([$1, $2], $0)", (m, i, ...to) => m.drawn.splice(i, 2, ...to), fc.nat(count - 2), level, level),
    call("leds.show()", show),
    call("leds.restore()", show),
    call("leds.sleep()", (m) => (m.awake = false)),
    { arbitrary: call("leds.wake()", (m) => (m.awake = true)), weight: 2 },
    call("hardwareSleep(leds, 13)", (m) => (m.sdb = false)),
    { arbitrary: call("hardwareWake(leds, 13)", (m) => (show(m), (m.sdb = true))), weight: 2 },
    call("reset(leds)", (m) => Object.assign(m, freshModel(count, m))),
    ...dimmers,
    ...dimmers,
    ...own,
  );
}

const fault = fc.option(
  fc.oneof(
    fc.record({ nth: fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 60 })) }),
    fc.record({ nth: fc.integer({ min: 1, max: 12 }), byte: fc.oneof(fc.nat(1), fc.nat(30)) }),
    fc.constantFrom({ cut: "unplug" }, { cut: "powerOff" }),
  ),
  { freq: 2 },
);

function expectLight(chip, model, part) {
  const full = undimmed(model, part).map((share) => share * chip.maxCurrent);
  const total = full.reduce((sum, mA) => sum + mA, 0);
  const gain = Math.min(model.brightness / 255, total ? model.budget / total : 1);
  // The chip has 256 steps of gain, and on the 3235A each duty is rounded as well. With no dimming it is exact.
  const slack = gain === 1 && model.budget > 1.1 * total + 4 ? 1e-6 : (2.5 * chip.maxCurrent) / 256;
  const wrong = chip.currents().flatMap((mA, i) => (Math.abs(mA - full[i] * gain) > (full[i] && slack) ? [i] : []));
  expect(wrong, `LEDs at other currents than ${full.map((mA) => (mA * gain).toFixed(2))}`).toEqual([]);
}

describe.each(faultyMachines)("on $name", (target) => {
  it.each(PARTS)("the $model shows what a plain model does, whatever fails", { timeout: 300_000 }, async (part) => {
    const t = await featureRig(target, part.model, { options: "{ gamma: 1 }", pins: { sdb: 13 } });
    const peak = watchTotal(ignoreLostReads(t, target).chip);
    t.run("var scanning = false, scanError; function scanned(error) { scanning = false; scanError = error; }");

    function perform(source) {
      const thrown = t.attempt(source);
      if (!source.startsWith("scanning")) return thrown;
      t.until("!scanning");
      return t.get("scanError && scanError.message");
    }

    function step(model, { source, apply }, planned, repeat) {
      const budget = model.budget;
      t.bus.clearLog();
      peak.take();
      if (planned?.nth) t.bus.failTransaction(planned.nth, { byte: planned.byte });
      if (planned?.cut) t.chip[planned.cut]();
      const thrown = perform(source);
      // Kaluma sends a read's register number twice, and the loss of the second is harmless.
      const isRepeat = ({ acknowledged, bytes }, i, log) =>
        target.runtime === "kaluma" && acknowledged === 0 && bytes.length === 1 && log[i + 1]?.reading;
      const failures = t.bus.log.filter(
        (transaction, ...place) => transaction.failed && !isRepeat(transaction, ...place),
      );
      const silent = target.silent && failures.some(({ acknowledged }) => acknowledged >= 0);
      t.bus.clearFaults();
      t.chip.replug();
      t.chip.powerOn();
      const refusedScan = source.startsWith("scanning") && !model.sdb;
      // The pin does its work whether or not a 3731 has heard what goes before it.
      const mustThrow = failures.length > 0 && !source.startsWith("hardwareSleep");
      if (!silent) expect(Boolean(thrown)).toBe(mustThrow || refusedScan);
      // A call that follows another in one step, or first asks the chip something, may not have got as far as a change.
      if (thrown && (repeat || /^(leds.show\(\); |autoBreathe)/.test(source))) perform(source);
      apply(model);
      if (thrown || silent || planned?.cut === "powerOff") {
        t.run(thrown && !silent && failures.length ? "leds.show()" : "leds.restore()");
        model.shown = [...model.drawn];
      }
      expectLight(t.chip, model, part);
      if (!silent) expect(peak.take()).toBeLessThanOrEqual(Math.max(budget, model.budget));
    }

    const steps = fc.array(fc.tuple(operations(part), fault, fc.boolean()), { maxLength: 20, size: "max" });
    fc.assert(
      fc.property(steps, (sequence) => {
        const model = freshModel(part.count);
        // A 3731 cannot be connected while SDB is low.
        if (part.model === "3731") t.run("hardwareWake(leds, 13)");
        t.run("leds = connect(i2c, { gamma: 1 }); hardwareWake(leds, 13)");
        for (const [operation, planned, repeat] of sequence) step(model, operation, planned, repeat);
      }),
      { seed: SEED, numRuns: target.real ? 3 : 25, endOnFailure: target.real },
    );
  });
});
