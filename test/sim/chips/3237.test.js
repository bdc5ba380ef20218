import { describe, expect, it } from "vitest";
import { createChip } from "../../../sim/chips/index.js";
import { bench, lit3237, repeat } from "../../support/models.js";

describe("the datasheets' worked examples", () => {
  it.each([
    ["3237", 3300, 23.18],
    ["3237", 2000, 38.25],
    ["3238", 3300, 46.36],
    ["3238", 2000, 76.49],
  ])("a %s with %i ohms has %f mA at most", (model, resistor, mA) =>
    expect(createChip(model, { resistor }).maxCurrent).toBeCloseTo(mA, 2),
  );

  it("a 3237 gives 23 mA at FFFFh in 16 bits, and ignores the high byte in 8", () => {
    expect(lit3237("3237", { control: 0x07, pwm: 0xffff }).chip.current(35)).toBeCloseTo(23, 2);
    expect(lit3237("3237", { pwm: 0x77aa }).chip.current(0)).toBeCloseTo((23 * 170) / 256, 2);
  });

  it("a 3238 gives 22.4 mA, as its sheet rounds it, and the mean of its halves", () => {
    const { chip, write } = lit3237("3238", { control: 0x07, pwm: 0xffff });
    expect(Math.abs(chip.current(17) - 22.4)).toBeLessThan(0.1);
    write(0x4b, 0);
    write(0x6e, 1);
    expect(chip.current(0) / chip.maxCurrent).toBeCloseTo((1 / 256) * (255 / 512), 6);
    write(0x05, 100, 0, 0, 0);
    write(0x49, 0);
    expect(chip.duty(1)).toBe(50);
  });
});

describe.each([
  { model: "3237", count: 36, faultBytes: [0x02, 0x00, 0x02, 0x00, 0x00], noFaults: repeat(0, 5) },
  { model: "3238", count: 18, faultBytes: [0xae, 0xaa, 0xaa, 0xaa, 0x0e], noFaults: [0xaa, 0xaa, 0xaa, 0xaa, 0x0a] },
])("the $model", ({ model, count, faultBytes, noFaults }) => {
  it("latches PWM at Update, but takes scaling at once", () => {
    const { chip, write, read } = lit3237(model);
    write(0x01, 10, 0, 10, 0);
    write(0x4a, 0, 0);
    expect([chip.duty(0), chip.current(0), ...read(0x01)]).toEqual([255, 0, 10]);
    write(0x49, 0);
    expect(chip.duty(0)).toBe(10);
  });

  it("ignores Update in either kind of shutdown", () => {
    const { chip, write } = lit3237(model);
    write(0x00, 0, repeat(0, 72), 0);
    chip.sdb = false;
    write(0x00, 1);
    write(0x49, 0);
    chip.sdb = true;
    expect(chip.duties()).toEqual(repeat(255, count));
  });

  it.each([
    [8, [62e3, 32e3, 4e3, 2e3, 1e3, 500, 244, 122]],
    [10, [16e3, 8e3, 1e3, 500, 244, 122]],
    [12, [4e3, 2e3, 244, 122]],
    [16, [244, 122]],
  ])("follows Table 4 at %i bits, and reports its NA cells", (bits, frequencies) => {
    for (let code = 0; code < 8; code++) {
      const control = (code << 4) | ([8, 10, 12, 16].indexOf(bits) << 1) | 1;
      const { chip } = lit3237(model, { control, pwm: 0xffff });
      if (code >= frequencies.length) {
        expect(chip.violations).toEqual([expect.stringContaining("not available")]);
        continue;
      }
      expect([chip.violations, chip.duty(0), chip.settings().pwmBits]).toEqual([[], 2 ** bits - 1, bits]);
      expect(Math.abs(chip.settings().pwmFrequency / frequencies[code] - 1)).toBeLessThan(0.025);
    }
  });

  it("decodes phase and spread spectrum, and runs a DC group fully on", () => {
    const { chip, write } = lit3237(model, { pwm: 0 });
    write(0x70, 0b1010_0001);
    write(0x78, 0b010_1_10_01);
    expect(chip.settings()).toMatchObject({
      phaseDelay: true,
      clockPhases: [180, 0, 0, 0, 0, 180],
      spreadSpectrum: { enabled: true, rangePercent: 24, cycleMicroseconds: 1200 },
      dcGroups: [false, true, false],
    });
    expect(chip.duties()).toEqual([0, 256, 0].flatMap((duty) => repeat(duty, count / 3)));
  });

  it("rolls off above the set point, and refreshes the flag only when 77h is written", () => {
    const { chip, write, read } = lit3237(model);
    const cool = chip.current(0);
    write(0x77, 0b10_00_00_10);
    chip.temperature = 100;
    expect(chip.current(0)).toBe(cool);
    chip.temperature = 101;
    expect(chip.current(0)).toBeCloseTo(0.55 * cool);
    expect(read(0x77)).toEqual([0x82]);
    write(0x77, 0x82);
    expect(read(0x77)).toEqual([0x92]);
  });

  it("resets at 7Fh", () => {
    const { chip, write } = bench(model);
    chip.scramble({ awake: true });
    write(0x7f, 0);
    expect(chip.snapshot()).toEqual(createChip(model).snapshot());
  });

  it("reports undefined registers, reserved bits and reads of commands", () => {
    const { chip, write, read } = bench(model);
    const writes = [
      [0x6f, 0],
      [0x79, 0],
      [0x00, 0x08],
      [0x70, 0x40],
      [0x71, 4],
      [0x77, 0x20],
      [0x49, 1],
      [0x7f, 1],
    ];
    writes.forEach((bytes) => write(bytes));
    [0x49, 0x6f, 0x7f].forEach((register) => read(register));
    expect(chip.violations).toHaveLength(11);
  });

  describe("scanning", () => {
    /** At 16 bits and 16 MHz, a PWM period takes 4.096 ms. */
    function ready() {
      const rig = lit3237(model, { control: 0x07 });
      rig.chip.openLed(1);
      rig.chip.openLed(17);
      rig.write(0x6e, 1);
      const scan = (enable) => {
        rig.write(0x71, enable);
        rig.clock.advance(4.1);
        return rig.read(0x72, 5);
      };
      return { ...rig, scan };
    }

    it("has its results one PWM period later", () => {
      const { write, read, clock } = ready();
      write(0x71, 3);
      clock.advance(3.8);
      expect(read(0x72, 5)).toEqual(noFaults);
      clock.advance(0.2);
      expect(read(0x72, 5)).toEqual(faultBytes);
    });

    it("finds one kind at a time, and only from OSDE = 00", () => {
      const { chip, write, scan } = ready();
      scan(3);
      expect(scan(2)).toEqual(faultBytes);
      write(0x71, 0);
      expect(scan(2)).toEqual(noFaults);
      chip.shortLed(1);
      chip.shortLed(17);
      write(0x71, 0);
      expect(scan(2)).toEqual(faultBytes);
    });

    it.each([
      ["asleep", [0x00, 0x06]],
      ["with no PWM", [0x01, ...repeat(0, 73)]],
      ["with no scaling", [0x4a, ...repeat(0, 36)]],
    ])("leaves stale results %s", (_, bytes) => {
      const { write, scan } = ready();
      write(bytes);
      expect(scan(3)).toEqual(noFaults);
    });

    it("gives wrong results unless GCC is 01h throughout", () => {
      const { write, read, clock } = ready();
      write(0x71, 3);
      write(0x6e, 2);
      write(0x6e, 1);
      clock.advance(5);
      expect(read(0x73)).toEqual([0xff]);
    });
  });
});

it("a 3238 can follow the oscillators of its preliminary datasheet", () => {
  const { chip } = lit3237("3238", { control: 0x73, preliminaryOscillators: true });
  expect(chip.violations).toEqual([]);
  expect(chip.settings()).toMatchObject({ oscillator: 125e3, pwmBits: 10 });
});
