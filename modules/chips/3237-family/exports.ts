// All that `is31fl/3237` and `is31fl/3238` share.

export * from "../shared/exports.js";
export type { FaultCallback, Faults } from "../shared/scan.js";
export type { PwmConnectOptions } from "./chip.js";
export { setChannelCurrent, setGlobalCurrent, setMilliamps, setWhiteBalance } from "./current.js";
export { detectFaults } from "./faults.js";
export {
  addressOf,
  isOverheated,
  pwmBitsFor,
  reset,
  setClockPhase,
  setDcMode,
  setOscillator,
  setPhaseDelay,
  setPwmFrequency,
  setSpreadSpectrum,
  setThermalRollOff,
} from "./features.js";
export type { SpreadSpectrum, ThermalRollOff } from "./features.js";
export { readRegister, writeRegister } from "./raw.js";
