// The effects that know where each LED is.

export { fire } from "./fire.js";
export type { FireOptions } from "./fire.js";
export { meter } from "./meter.js";
export type { Meter, MeterOptions } from "./meter.js";
export { aroundCenter, atAngle, byDelays, fromCenter } from "./places.js";
export type { Point } from "./places.js";
export { plasma } from "./plasma.js";
export type { PlasmaOptions } from "./plasma.js";
export { ripple } from "./ripple.js";
export type { RippleOptions } from "./ripple.js";
export { trails } from "./trails.js";
export type { Trails, TrailsOptions } from "./trails.js";
export { twinkle } from "./twinkle.js";
export type { TwinkleOptions } from "./twinkle.js";
