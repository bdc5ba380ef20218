import { expect, it } from "vitest";
import { lit3736 } from "../../support/models.js";

/** T1 210 ms, T2 420, T3 840 and T4 210: 1,680 ms in all. */
const TIMES = [(0 << 5) | (2 << 1), (2 << 5) | (1 << 1)];
const PWM = 7;

/** Channels 1 to 3 follow ABM-1 to ABM-3, and channel 0 stays on PWM. */
function assigned() {
  const rig = lit3736({ pwm: PWM });
  rig.selectPage(2);
  rig.write(0x02, 1, 0, 2, 0, 3);
  rig.write(0xf0, 0x04);
  rig.selectPage(3);
  return rig;
}

function breathing(...timers) {
  const rig = assigned();
  rig.write(0x02, ...timers);
  rig.write(0x00, 0x01);
  rig.write(0x00, 0x03);
  rig.write(0x0e, 0x00);
  const start = rig.clock.now;
  const dutyAt = (time, channel = 1) => {
    rig.clock.advance(start + time - rig.clock.now);
    return rig.chip.duty(channel);
  };
  return { ...rig, start, dutyAt };
}

it("decodes the times and loops of each mode", () => {
  const { chip } = breathing(TIMES, 0x02, 100, 0xf0, 0xf4, 0x7f, 0xff);
  expect(chip.settings().breathModes).toEqual([
    { rise: 210, hold: 420, fall: 840, rest: 210, begin: "rise", end: "off", loops: 612 },
    { rise: 26880, hold: 26880, fall: 26880, rest: 107520, begin: "rest", end: "on", loops: 4095 },
    { rise: 210, hold: 0, fall: 210, rest: 0, begin: "rise", end: "off", loops: Infinity },
  ]);
  expect(chip.settings().breathSelect.slice(0, 5)).toEqual([0, 1, 2, 3, 0]);
});

it("rises, holds, falls and rests for ever, beside LEDs on PWM, with a steady snapshot", () => {
  const { chip, dutyAt } = breathing(TIMES, 0, 0);
  const before = chip.snapshot();
  for (const loop of [0, 1, 5000]) {
    const duties = [1, 105, 211, 629, 1050, 1471, 1679].map((time) => dutyAt(loop * 1680 + time));
    expect(duties).toEqual([0, 65, 255, 255, 63, 0, 0]);
  }
  expect([chip.duty(0), chip.intb, chip.breathStartedInOrder]).toEqual([PWM, true, true]);
  expect(chip.snapshot()).toEqual(before);
});

it.each([
  { begin: 0, end: 0, first: 0, finish: 1680 + 1470 },
  { begin: 1, end: 0, first: 255, finish: 1680 + 1260 },
  { begin: 2, end: 0, first: 255, finish: 1680 + 840 },
  { begin: 3, end: 0, first: 0, finish: 1680 + 1680 },
  { begin: 0, end: 1, first: 0, finish: 1680 + 1470 + 420 },
])("finishes two loops with LB $begin and LE $end after $finish ms", ({ begin, end, first, finish }) => {
  const { chip, clock, start, dutyAt, read } = breathing(TIMES, (end << 6) | (begin << 4), 2);
  const edges = [];
  chip.onIntb(() => edges.push(clock.now - start));
  expect(dutyAt(1)).toBe(first);
  expect(dutyAt(10_000)).toBe(end * 255);
  expect(edges).toEqual([expect.closeTo(finish, 1)]);
  expect(read(0xf1)).toEqual([0x04]);
  expect([dutyAt(20_100), chip.intb]).toEqual([end * 255, true]);
});

it("gives each mode its own status bit, even across a stall", () => {
  const { clock, read } = breathing(TIMES, 0, 0, TIMES, 0, 2, TIMES, 0, 1);
  clock.spend(1500);
  expect(read(0xf1)).toEqual([0x10]);
  clock.spend(1700);
  expect(read(0xf1)).toEqual([0x08]);
});

it("keeps the old times until Time Update", () => {
  const { chip, write } = breathing(TIMES, 0, 0);
  write(0x02, 0xe0);
  expect(chip.settings().breathModes[0].rise).toBe(210);
});

it.each([
  [
    "Time Update before B_EN",
    [
      [0x02, ...TIMES, 0x10, 0],
      [0x0e, 0],
      [0x00, 0x03],
    ],
  ],
  [
    "B_EN before the timers",
    [
      [0x00, 0x03],
      [0x02, ...TIMES, 0x10, 0],
      [0x0e, 0],
    ],
  ],
])("starts at the wrong point with %s", (_, writes) => {
  const { chip, write } = assigned();
  writes.forEach((bytes) => write(bytes));
  expect([chip.breathStartedInOrder, chip.duty(1)]).toEqual([false, 0]);
});

it("stands still in shutdown, and gives way to PWM without B_EN", () => {
  const { chip, clock, write, dutyAt } = breathing(TIMES, 0, 0);
  expect(dutyAt(300)).toBe(255);
  write(0x00, 0x02);
  clock.advance(1200);
  write(0x00, 0x03);
  expect(chip.duty(1)).toBe(255);
  write(0x00, 0x01);
  expect(chip.duty(1)).toBe(PWM);
});
