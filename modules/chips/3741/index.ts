export * from "../shared/exports.js";
export type { DeGhost } from "../shared/de-ghost.js";
export type { InterruptMask, InterruptStatus } from "../shared/interrupts.js";
export type { FaultCallback, Faults } from "../shared/scan.js";
export { connect } from "./chip.js";
export { maxMilliamps, setChannelCurrent, setGlobalCurrent, setMilliamps, setWhiteBalance } from "./current.js";
export { detectFaults } from "./faults.js";
export {
  addressOf,
  channelAt,
  reset,
  setDeGhost,
  setHighLogicLevels,
  setPixel,
  setPwmFrequency,
  setScannedLines,
} from "./features.js";
export { readInterrupts, setInterrupts, watchInterrupts } from "./interrupts.js";
export { readRegister, writeRegister } from "./raw.js";
