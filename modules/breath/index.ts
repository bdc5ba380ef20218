export { breathe } from "./breathe.js";
export type { BreathOptions } from "./breathe.js";
export { setFrameRate } from "./engine.js";
export { fade } from "./fade.js";
export type { FadeOptions } from "./fade.js";
export type { Easing } from "./progress.js";
export type { Animation, AnimationOptions, Spread } from "./types.js";

// The other entries reach the engine through this file, so that as prebuilt modules they all share one.
/** @internal */
export { painterOf } from "./draw.js";
/** @internal */
export { fadeTo } from "./fade.js";
/** @internal */
export { inUnison, plan, play, surfaceOf } from "./play.js";
/** @internal */
export { wait } from "./wait.js";
/** @internal */
export { circling, effectOf, MOST_SAMPLES, newFrameKey, periodOf, stepFor, tableFor } from "./tables.js";
/** @internal */
export { checkSpread, spreadOut } from "./wave.js";
