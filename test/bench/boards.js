// Whole sketches on the named boards, at 400 kHz and the usual 50 frames a second, in emulated milliseconds.

import { buildSource } from "../../dist/host/build/index.js";
import { bootFirmware, createChip } from "../../dist/host/sim/index.js";
import { firmwarePaths } from "../support/firmware.js";
import { sourceOf } from "../support/board-sketches.js";

const SETTLE_MILLISECONDS = 300;
const MEASURED_MILLISECONDS = 2000;

/** For each chip, the transfer that comes once in a frame. */
const IS_FRAME = {
  3218: ({ register }) => register === 0x16,
  3237: ({ register }) => register === 0x01,
  3731: ({ register, bytes }) => register === 0x24 && bytes.length > 2,
  3736: ({ register }) => register === 0,
  3741: ({ register, page, bytes }) => register === 0 && page === 0 && bytes.length > 2,
};

/** Each board's chip, and whether it has pixels. */
const BOARDS = {
  adafruit16x9: { model: "3731" },
  picoScroll: { model: "3731" },
  piGlow: { model: "3218" },
  keybow2040: { model: "3731", isRgb: true },
  adafruit13x9: { model: "3741", isRgb: true },
};

/** Each changes its picture in every frame, or nearly. */
const EFFECTS = {
  breathe: "breathe(LEDS, { period: 600 })",
  "a spread by place": "breathe(LEDS, { spread: fromCenter(80) })",
  fade: "fade(LEDS, 255, 2500)",
  chase: "chase(LEDS, { tail: 3, period: 300 })",
  candle: "candle(LEDS)",
  twinkle: "twinkle(LEDS)",
  plasma: "plasma(LEDS)",
  fire: "fire(LEDS)",
  ripple: "ripple(LEDS, { speed: 3, decay: 3000 })",
  trails: "trails(LEDS, { decay: 4000 }).set(0, 255)",
};

/** Every effect on a board of each kind, and on pixels through a tint. */
export const EVERY_EFFECT = Object.fromEntries(
  Object.entries(BOARDS).flatMap(([board, { model, isRgb }]) =>
    Object.entries(EFFECTS).map(([name, call]) => [
      `${name} on ${board}`,
      { model, source: call.replace("LEDS", isRgb ? `tint(${board}(), 0xff8000)` : `${board}()`) },
    ]),
  ),
);

/** The pins of some of a Keybow's keys, in the order in which they are pressed. */
const KEYS = [21, 16, 6, 11, 18, 9, 15];
const HELD_MILLISECONDS = 60;

/** `advance` lets a frame finish, so each wait is for a time on the clock, or the presses would come too seldom. */
function pressKeys(machine, interval, milliseconds) {
  const began = machine.clock.now;
  const waitFor = (time) => machine.advance(Math.max(0, began + time - machine.clock.now));
  for (let turn = 0; turn * interval < milliseconds; turn++) {
    machine.drivePin(KEYS[turn % KEYS.length], false);
    waitFor(turn * interval + HELD_MILLISECONDS);
    machine.drivePin(KEYS[turn % KEYS.length], undefined);
    waitFor((turn + 1) * interval);
  }
}

/**
 * Its size; the time from its first line until it runs; the time that it keeps the board busy for each frame sent; and
 * the longest time from one frame to the next.
 */
export async function measureBoard(runtime, sketch) {
  const { code } = await buildSource(sourceOf(sketch.source), { board: `${runtime}-pico` });
  const chip = createChip(sketch.model, { address: sketch.address });
  const machine = bootFirmware({ ...firmwarePaths(runtime), chips: [chip], timeLimit: 60_000 });
  const idle = machine.busyTime;
  machine.run(code);
  const start = machine.busyTime - idle;
  machine.advance(sketch.settle ?? SETTLE_MILLISECONDS);
  machine.bus.clearLog();
  const { busyTime } = machine;
  const last = machine.clock.now;
  if (sketch.presses) pressKeys(machine, sketch.presses, 2 * MEASURED_MILLISECONDS);
  else machine.advance(MEASURED_MILLISECONDS);
  const times = machine.bus.log.filter(IS_FRAME[sketch.model]).map(({ time }) => time);
  const stall = Math.max(...times.map((time, place) => time - (times[place - 1] ?? last)));
  return { bytes: code.length, start, frame: (machine.busyTime - busyTime) / times.length, stall };
}
