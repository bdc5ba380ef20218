export * from "../shared/exports.js";
export { connect } from "./chip.js";
export { maxMilliamps } from "./dimming.js";
export { setFrameFade } from "./fades.js";
export type { FrameFade } from "./fades.js";
export {
  addressOf,
  channelAt,
  reset,
  setAudioGain,
  setAudioSync,
  setBlinking,
  setBlinkPeriod,
  setDeGhosting,
  setEnabled,
  setMask,
  setPixel,
} from "./features.js";
export { playFrames } from "./movie.js";
export type { Movie, MovieOptions } from "./movie.js";
export { readRegister, writeRegister } from "./raw.js";
