import { expect, it } from "vitest";
import { createChip } from "../../../sim/chips/index.js";
import { bench, repeat } from "../../support/models.js";

function lit(pwm = 0xff) {
  const rig = bench("3235a");
  rig.write(0x00, 1);
  rig.write(0x05, repeat(pwm, 28));
  rig.write(0x2a, repeat(1, 28));
  rig.write(0x25, 0);
  return rig;
}

it("gives the datasheet's currents", () => {
  expect(createChip("3235a", { resistor: 2000 }).maxCurrent).toBeCloseTo(38, 1);
  expect(createChip("3235a").maxCurrent).toBeCloseTo(23, 1);
  expect(lit(0b10110101).chip.current(27)).toBeCloseTo((23.045 * 181) / 256, 2);
});

it("holds PWM and LED Control back until Update", () => {
  const { chip, write } = lit();
  const full = chip.current(0);
  write(0x05, 0x80);
  write(0x2b, 0b011, 0b101, 0b111, 0b000);
  expect(chip.currents()).toEqual(repeat(full, 28));
  write(0x25, 0);
  const shares = chip.currents().map((mA) => mA / full);
  expect(shares.slice(0, 6)).toEqual([128 / 255, 1 / 2, 1 / 3, 1 / 4, 0, 1].map((share) => expect.closeTo(share)));
  expect(chip.settings().currentDivisors.slice(0, 5)).toEqual([1, 2, 3, 4, 1]);
  expect(chip.settings().enabled.indexOf(false)).toBe(4);
});

it("blanks at once when G_EN is 1, and runs at 3 or 22 kHz", () => {
  const { chip, write } = lit();
  expect(chip.settings()).toMatchObject({ blanked: false, pwmFrequency: 3000 });
  write(0x4a, 1, 1);
  expect(chip.settings()).toMatchObject({ blanked: true, pwmFrequency: 22000 });
  expect([chip.totalCurrent(), chip.duty(0)]).toEqual([0, 255]);
});

it("resets at 4Fh, unlatched values too", () => {
  const { chip, write } = lit();
  write(0x4f, 0);
  write(0x25, 0);
  expect(chip.snapshot()).toEqual(createChip("3235a").snapshot());
});

it("defines exactly the registers of its table", () => {
  const undefinedRegisters = [...Array(0x51).keys()].filter((register) => {
    const { chip, write } = bench("3235a");
    write(register, 0);
    return chip.violations.length > 0;
  });
  expect(undefinedRegisters).toEqual([
    1, 2, 3, 4, 0x21, 0x22, 0x23, 0x24, 0x26, 0x27, 0x28, 0x29, 0x46, 0x47, 0x48, 0x49, 0x4c, 0x4d, 0x4e, 0x50,
  ]);
});

it.each([
  [0x00, 2],
  [0x25, 1],
  [0x2a, 8],
  [0x4a, 2],
  [0x4b, 2],
  [0x4f, 0xff],
])("reports and drops a reserved value (register %i, value %i)", (register, value) => {
  const { chip, write } = lit();
  const before = chip.snapshot();
  write(register, value);
  expect(chip.violations).toEqual([expect.stringMatching(/reserved|only 00h/)]);
  expect(chip.snapshot()).toEqual(before);
});

it("refuses and reports a read, and reports a clock above 400 kHz", () => {
  const { chip, bus, write } = bench("3235a");
  expect(bus.read(0x3c, 1)).toBeUndefined();
  bus.bitrate = 1e6;
  write(0x00, 1);
  expect(chip.violations).toEqual([expect.stringContaining("write-only"), expect.stringContaining("400000 Hz")]);
});
