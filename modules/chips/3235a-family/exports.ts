// All that `is31fl/3235a` and `is31fl/3236` share.

export * from "../shared/exports.js";
export { setChannelCurrent, setMilliamps, setWhiteBalance } from "./current.js";
export { addressOf, reset, setBlanked, setEnabled, setPwmFrequency, writeRegister } from "./features.js";
