/** An I2C bus opened with Kaluma's `i2c` module. */
export interface KalumaI2C {
  readonly baudrate?: number;
  write(data: Uint8Array, address: number, timeout?: number): number;
  memRead(length: number, address: number, register: number, registerBits?: number, timeout?: number): Uint8Array;
}

/** One of Espruino's `I2C1`, `I2C2` or `new I2C()`, after `setup`. */
export interface EspruinoI2C {
  writeTo(address: number | { address: number; stop: boolean }, ...data: (number | ArrayLike<number>)[]): void;
  readFrom(address: number, length: number): Uint8Array;
  readReg?(address: number, register: number, length: number): Uint8Array;
}

/** The runtime's own I2C object, already configured. */
export type NativeI2C = KalumaI2C | EspruinoI2C;

/** A GPIO number, or on Espruino a pin such as `D4`. */
export type Pin = number | object;

/** What `openI2C` takes. The defaults are the board's. */
export interface I2COptions {
  /** Which of the board's I2C controllers, from 0. On Espruino 0 is `I2C1`. */
  bus?: number;
  sda?: Pin;
  scl?: Pin;
  /** Bits a second; 400,000 by default. */
  bitrate?: number;
}

/** @internal Any typed array. */
export interface Cells extends ArrayLike<number> {
  [index: number]: number;
  readonly buffer: ArrayBufferLike;
  readonly byteLength: number;
  fill(value: number, start?: number, end?: number): Cells;
  indexOf(value: number, start?: number): number;
  join(): string;
  set(source: ArrayLike<number>, offset?: number): void;
  subarray(start?: number, end?: number): Cells;
  /** Kaluma only. */
  copyWithin(target: number, start: number, end?: number): Cells;
}

/** @internal */
export type CellsConstructor = new (length: number) => Cells;

/** @internal A wait for one call. */
export interface Timer {
  _cancel(): void;
  /** Starts it afresh if the sketch has cleared it, as Espruino's `clearInterval()` does to every timer. */
  _revive(): void;
}

/**
 * The runtime's own graphics context: Espruino's `Graphics`, or a `BufferedGraphicsContext` from Kaluma's `graphics`.
 * A colour is a level, 0 to 255. Only what the two have in common is declared here; the rest of each is there too.
 */
export interface NativeGraphics {
  getWidth(): number;
  getHeight(): number;
  setPixel(x: number, y: number, level: number): unknown;
  setColor(level: number): unknown;
  drawLine(x0: number, y0: number, x1: number, y1: number): unknown;
  drawCircle(x: number, y: number, radius: number): unknown;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [method: string]: any;
}

/** @internal A graphics context, and the few things that the runtimes do differently with one. */
export interface Canvas {
  _graphics: NativeGraphics;
  /** The level of each pixel, row by row. */
  _cells: Uint8Array;
  /** Brings those up to date, and returns them. */
  _levels(): Uint8Array;
  /** Moves the picture left by up to its whole width. What comes in is dark. */
  _slide(columns: number): void;
  /** Draws one character of the runtime's font, at level 1. */
  _drawLetter(letter: string, x: number, y: number): void;
  /** Draws a shape: a digit of base 64 for each row, whose six bits are its pixels from left to right. */
  _stamp(shape: string, x: number, y: number, level: number): void;
}

/** @internal A graphics context for a sketch to draw on. */
export interface Context {
  _graphics: NativeGraphics;
  /** Row by row, the level of each pixel or, in colour, its red, green and blue levels. */
  _levels(): Uint8Array;
}

/** @internal Checks a colour as a sketch gave it, and returns a whole level or, in colour, a number such as 0xff8000. */
export type ColorReader = (color: unknown) => number;

/** @internal A clip's frames. Each has a number of `bits` bits for each pixel, row by row. */
export interface StoredFrames {
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  /** The highest of a pixel's bits come first, but with 16 its low byte does. */
  bits: number;
  /** Each runtime has its own form: see its frames.ts. */
  data: unknown;
}

/** @internal Where a transfer goes. */
export interface Target {
  _i2c: NativeI2C;
  _address: number;
  /** Kaluma keeps its limit for a transfer here. */
  _timeout?: number;
}

/** @internal A user's function, which gives the level of an LED at a time. */
export type Formula = (time: number, led: number, x: number, y: number) => number;

/** @internal Draws on a run of cells that was settled beforehand. The number is a cell to fill with, or a shift. */
export type Painter = (key: number) => void;

/** @internal A share of the way between two pictures. A duty of 16 bits times this is still a number that Kaluma keeps off its heap. */
export const enum Share {
  Bits = 11,
  Whole = 2048,
}

/** @internal */
export const enum Wire {
  /** Eight bits and the acknowledgement. */
  ClocksPerByte = 9,
}

/** @internal */
export const enum PinUse {
  Drive,
  Watch,
}

/** @internal */
export const enum Button {
  /** A contact that has not changed for this long has stopped bouncing. */
  SettleMilliseconds = 15,
}

/** @internal */
export const enum Bitrate {
  /** Any slower, and a frame of the IS31FL3736 outlasts Espruino's 50 ms limit on a transfer. */
  Slowest = 4e4,
  Default = 4e5,
  Fastest = 1e6,
}

/** @internal Cells that are drawn at a shift. */
export interface Shifted {
  _cells: Cells;
  /** The shift that is showing, or in unison the cell; or -1 if the cells have changed since. */
  _shown: number;
}
