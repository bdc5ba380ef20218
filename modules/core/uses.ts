// What the sketch may use of things that no bundler can shake out, because they are methods or options and not imports.
// Where our build can prove that a sketch has no use for one, it sets that to false. Library code that is handed `leds`
// therefore calls none of these methods on it.

export const get: boolean = true;
export const set: boolean = true;
export const fill: boolean = true;
export const write: boolean = true;
export const setPwm: boolean = true;
export const sleep: boolean = true;
export const wake: boolean = true;
export const restore: boolean = true;

// Options of `connect`.
export const address: boolean = true;
export const gamma: boolean = true;
/** Its `onError`. */
export const recovery: boolean = true;

// Options of animations.
/** `spread`, of `breathe`, `blink`, `heartbeat` and `chase`. */
export const spread: boolean = true;
/** The `repeat` of `breathe`. */
export const repeat: boolean = true;
/** `first` and `count`. */
export const range: boolean = true;
/** `onDone` and `onError`. */
export const callbacks: boolean = true;

/** What an animation's handle can do. */
export const handle: boolean = true;

/** A second animation, which could want the LEDs of the first. */
export const rivals: boolean = true;

/** The record of levels, which `get` and fades read. Without them, the hot paths do not keep it up. */
export const levels: boolean = true;

/** `setBrightness` and `limitPower`, which take a layout of any chips, whichever chip's entry they come from. */
export const dimmer: boolean = true;

/** `smoothDimming`, which gives a chip a new palette after layouts of it have been made. */
export const smoothing: boolean = true;

/** Colours given by name. */
export const colorNames: boolean = true;

/** Layouts and graphics, which take RGB pixels without importing them. */
export const pixelLayouts: boolean = true;

/** What `is31fl sim` is told, so as to draw layouts and give hints. Only the builds that it makes have this. */
export const preview: boolean = false;
