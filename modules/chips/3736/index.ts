export * from "../shared/exports.js";
export type { FaultCallback, Faults } from "../shared/scan.js";
export { autoBreathe, setBreathMode } from "./auto-breath.js";
export type { AutoBreath } from "./auto-breath.js";
export type { AutoBreathOptions, BreathTimes } from "./breath-timing.js";
export { connect } from "./chip.js";
export { maxMilliamps, setGlobalCurrent, setMilliamps } from "./current.js";
export { detectFaults } from "./faults.js";
export {
  addressOf,
  channelAt,
  reset,
  resetI2C,
  setDeGhost,
  setEnabled,
  setPixel,
  setPwmFrequency,
  setSync,
} from "./features.js";
export type { DeGhost } from "./features.js";
export { readInterrupts, setInterrupts, watchInterrupts } from "./interrupts.js";
export type { InterruptMask, InterruptStatus } from "./interrupts.js";
export { readRegister, writeRegister } from "./raw.js";
