export * from "../shared/exports.js";
export { connect } from "./chip.js";
export { maxMilliamps } from "./dimming.js";
export { reset, setEnabled, writeRegister } from "./features.js";
