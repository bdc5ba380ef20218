// Runs one scene on real firmware in the emulator. All times are the emulated board's.

import { buildSource } from "../../dist/host/build/index.js";
import { bootFirmware, createChip } from "../../dist/host/sim/index.js";
import { firmwarePaths } from "../support/firmware.js";
import { watchHeap } from "../support/heap.js";
import { CHIPS, librarySketch, plainSketch } from "./scenes.js";

const WARM_UP_FRAMES = 3;
const TIMED_FRAMES = 60;
const TIMED_MILLISECONDS = 500;
const HEAP_FRAMES = 1000;
const HEAP_TICK_MILLISECONDS = 200;
const GIVE_UP_MILLISECONDS = 60_000;

function boot(runtime, model, chipCount) {
  const { address, step = 1 } = CHIPS[model];
  const chips = Array.from({ length: chipCount }, (_, i) => createChip(model, { address: address + step * i }));
  return bootFirmware({ ...firmwarePaths(runtime), chips, timeLimit: GIVE_UP_MILLISECONDS });
}

/** Notes the time and totals as each frame goes to the first chip, and returns the function that waits for more. */
function watchFrames(machine, model) {
  const { address, latch, isFrame = ({ register }) => register !== latch } = CHIPS[model];
  const frames = [];
  let wire = 0;
  machine.bus.onTransaction((transaction) => {
    wire += transaction.duration;
    if (transaction.address === address && isFrame(transaction)) frames.push({ time: transaction.time, wire });
  });
  return (count, milliseconds = Infinity) => {
    const start = machine.clock.now;
    frames.length = 0;
    while (frames.length < count && (frames.length < WARM_UP_FRAMES || machine.clock.now < start + milliseconds)) {
      if (machine.clock.now > start + GIVE_UP_MILLISECONDS) throw new Error("The scene has stopped sending frames.");
      machine.advance(5);
    }
    return frames;
  };
}

function timeFrames(machine, awaitFrames) {
  awaitFrames(WARM_UP_FRAMES);
  const { busyTime } = machine;
  const began = machine.clock.now;
  const frames = awaitFrames(TIMED_FRAMES, TIMED_MILLISECONDS);
  const busyShare = (machine.busyTime - busyTime) / (machine.clock.now - began);
  const each = (key) => (frames.at(-1)[key] - frames[0][key]) / (frames.length - 1);
  return { frame: each("time"), wire: each("wire"), cpu: each("time") * busyShare - each("wire") };
}

function timeCall(machine, source) {
  const { busyTime } = machine;
  machine.run(source);
  return machine.busyTime - busyTime;
}

/** Bytes on Kaluma, blocks on Espruino. */
function heapAfterCollecting(machine) {
  if (machine.runtime === "espruino") return machine.evaluate("process.memory().usage");
  machine.serial.write(".gc\r");
  machine.advance(50);
  return machine.evaluate("process.memoryUsage().heapUsed");
}

/** How much the heap grows over 1,000 frames. */
function heapGrowth(machine, awaitFrames, frame) {
  const ticks = 2 + Math.ceil((HEAP_FRAMES * frame) / HEAP_TICK_MILLISECONDS);
  const growth = watchHeap(machine, HEAP_TICK_MILLISECONDS, ticks);
  heapAfterCollecting(machine);
  awaitFrames(Infinity, (ticks + 1) * HEAP_TICK_MILLISECONDS);
  return growth();
}

/** Times are in milliseconds. */
export async function measure({ runtime, model, bitrate, scene, heap }) {
  const { code } = await buildSource(librarySketch(model, scene, bitrate), { board: `${runtime}-pico` });
  const machine = boot(runtime, model, scene.everyAddress ? CHIPS[model].addresses : 1);
  // The runtime's own I2C module is no part of the library.
  if (runtime === "kaluma") machine.run('require("i2c")');
  const empty = heap && heapAfterCollecting(machine);
  const result = { start: timeCall(machine, code) };
  const awaitFrames = watchFrames(machine, model);
  Object.assign(result, timeFrames(machine, awaitFrames));
  if (heap)
    Object.assign(result, {
      held: heapAfterCollecting(machine) - empty,
      growth: heapGrowth(machine, awaitFrames, result.frame),
    });
  if (!scene.plain || !CHIPS[model].size) return result;

  const plain = boot(runtime, model, 1);
  plain.run(plainSketch(model, scene, bitrate, runtime));
  return { ...result, plain: timeFrames(plain, watchFrames(plain, model)).frame };
}
