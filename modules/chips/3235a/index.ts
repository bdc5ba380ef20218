export * from "../shared/exports.js";
export { connect } from "./chip.js";
export { maxMilliamps, setChannelCurrent, setMilliamps, setWhiteBalance } from "./current.js";
export { addressOf, reset, setBlanked, setEnabled, setPwmFrequency, writeRegister } from "./features.js";
