// What every chip's entry has.

export type { ConnectOptions, GammaCurve, Leds } from "../../core/types.js";
export { limitPower, setBrightness } from "./dimmer.js";
export type { Dimmable } from "./dimmer.js";
export type { Strap } from "./family.js";
export { hardwareSleep, hardwareWake } from "./pins.js";
export { autoRefresh } from "./refresh.js";
export type { Stoppable } from "./refresh.js";
export { smoothDimming } from "./smooth.js";
