// All that `is31fl/3733`, `is31fl/3736` and `is31fl/3737` share.

export * from "../shared/exports.js";
export type { DeGhost } from "../shared/de-ghost.js";
export type { InterruptMask, InterruptStatus } from "../shared/interrupts.js";
export type { FaultCallback, Faults } from "../shared/scan.js";
export { autoBreathe, setBreathMode } from "./auto-breath.js";
export type { AutoBreath } from "./auto-breath.js";
export type { AutoBreathOptions, BreathTimes } from "./breath-timing.js";
export { setGlobalCurrent, setMilliamps } from "./current.js";
export { detectFaults } from "./faults.js";
export { reset, resetI2C, setDeGhost, setEnabled, setPixel, setPwmFrequency, setSync } from "./features.js";
export { readInterrupts, setInterrupts, watchInterrupts } from "./interrupts.js";
export { readRegister, writeRegister } from "./raw.js";
