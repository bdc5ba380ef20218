// The effects that need no more than a time and a channel.

export { animate } from "./animate.js";
export type { AnimateOptions, LevelFunction } from "./animate.js";
export { candle } from "./candle.js";
export type { CandleOptions } from "./candle.js";
export { chase } from "./chase.js";
export type { ChaseOptions } from "./chase.js";
export { bounce, easeIn, easeInOut, easeOut } from "./easing.js";
export type { CycleOptions, RangeOptions } from "./options.js";
export { blink, heartbeat } from "./pulses.js";
export type { BlinkOptions } from "./pulses.js";
export { sequence } from "./sequence.js";
export type { SequenceOptions, Step } from "./sequence.js";
