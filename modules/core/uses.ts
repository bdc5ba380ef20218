// What the sketch may use of things that no bundler can shake out, because they are methods or options and not imports.
// Where our build can prove that a sketch has no use for one, it sets that to false. A flag is true if the sketch names one
// of the members or options in its tag, or calls a function that has the flag in a `@uses` tag, or calls one that does.
// Library code that is handed `leds` therefore calls none of these methods on it, unless it says so in such a tag.

/** @member get */
export const get: boolean = true;
/** @member set setPixel */
export const set: boolean = true;
/** @member setPixel */
export const setPixel: boolean = true;
/** @member fill */
export const fill: boolean = true;
/** @member write */
export const write: boolean = true;
/** @member setPwm */
export const setPwm: boolean = true;
/** @member sleep */
export const sleep: boolean = true;
/** @member wake */
export const wake: boolean = true;
/** @member restore */
export const restore: boolean = true;
/** @member remove */
export const remove: boolean = true;
/** @member channels */
export const channels: boolean = true;

/**
 * The record of levels, which `get` and fades read. Without them, the hot paths do not keep it up.
 * @member get
 */
export const levels: boolean = true;

/** @option address */
export const address: boolean = true;
/** @option gamma */
export const gamma: boolean = true;
/** @option pwmBits */
export const pwmBits: boolean = true;
/** @option order */
export const colorOrder: boolean = true;
/** @option onError */
export const recovery: boolean = true;

/** @option blend */
export const blend: boolean = true;
/** @option spread */
export const spread: boolean = true;
/** @option repeat */
export const repeat: boolean = true;
/** @option perChannel */
export const perChannel: boolean = true;
/** @option first count */
export const range: boolean = true;
/** @option onDone onError */
export const callbacks: boolean = true;
/** @option font */
export const font: boolean = true;
/**
 * This is true unless every call that takes the option gives it one of the library's exports.
 * @without font
 */
export const defaultFont: boolean = true;

/**
 * A spread of an effect that ends, or whose period may be too long for a pattern.
 * @option repeat period>12000 rise>3000 hold>3000 fall>3000 rest>3000
 */
export const history: boolean = true;

/**
 * An animation that ends by itself. The build takes any for one, unless its function is tagged `@endless`.
 * @option repeat duration
 */
export const timeLimits: boolean = true;

/**
 * The build goes by whether the sketch has these words at all, unless a handle may leave it.
 * @word setSpeed
 */
export const speed: boolean = true;
/**
 * Anything that waits for a handle. The build also sets this wherever it loses sight of one.
 * @word then
 */
export const waiting: boolean = true;
/** @word pause resume */
export const pausing: boolean = true;

/** The build sets this if the sketch keeps an animation's handle, */
export const keeping: boolean = true;
/** this if it may start a second animation, which could want the LEDs of the first, */
export const rivals: boolean = true;
/** this if a `leds` may get to code outside it, which could want some of those LEDs, */
export const open: boolean = true;
/** this if it may be handed a `leds` that other code has made, with chips of any kind, */
export const borrowing: boolean = true;
/** and this if it spells out the name of a colour. */
export const colorNames: boolean = true;

/** `setBrightness` and `limitPower`, which take a layout of any chips, whichever chip's entry they come from. */
export const dimmer: boolean = true;
/** Anything that changes only some of a chip's channels, so that sending all of them would be a waste. */
export const runs: boolean = true;
/** `animate`. */
export const formulas: boolean = true;
/** `ripple`. */
export const ponds: boolean = true;
/** `layer` and `crossFade`. */
export const layers: boolean = true;
/** `crossFade`. */
export const crossFades: boolean = true;
/** `smoothDimming`. */
export const smoothing: boolean = true;
/** Any layout, pixels or named board. */
export const maps: boolean = true;
/** Any RGB pixels. */
export const pixels: boolean = true;
/** A tint or a palette. */
export const coloring: boolean = true;
/** A layout that the sketch has made, which may have any LEDs of any chips. */
export const arranging: boolean = true;
/** The functions of `is31fl/layout`, which join chips, and take RGB pixels without importing them. */
export const joining: boolean = true;
/**
 * A layout whose LEDs are listed one by one, which may leave gaps.
 * @option map
 */
export const picking: boolean = true;

/**
 * A chip may have more than 256 duties.
 * @inherited
 */
export const fineSteps: boolean = pwmBits || smoothing || borrowing;
/**
 * A layout may have more than one chip, or gaps, or be given an LED twice.
 * @inherited
 */
export const mixing: boolean = arranging && (joining || picking);
/** A layer may lie over a chip, be it the sketch's own or a prebuilt module's. */
export const covering: boolean = layers || open || borrowing;
/** Something may lie over a layer's own picture. */
export const nesting: boolean = crossFades || arranging;
/** Animations have whole handles. A ripple hears through its pond's when to call back. */
export const handle: boolean = keeping || (ponds && callbacks);
/** An animation may come to an end, in any way. */
export const endings: boolean = timeLimits || handle || rivals;
/** An animation may have more than one span, or lose a part of one. */
export const scattering: boolean = arranging || open || (range && (rivals || maps));

/** Code that only makes a call quicker. Kaluma's prebuilt modules have none, since they must all fit in its heap at once. */
export const shortcuts: boolean = true;

/** What `is31fl sim` is told, so as to draw layouts and give hints. Only the builds that it makes have this. */
export const preview: boolean = false;
