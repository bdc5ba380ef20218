import type { Cells, EspruinoI2C, NativeI2C, Target } from "../types.js";

declare const ESP32: unknown;
declare const E: { on(event: string, listener: () => void): void };
declare function setTimeout<Value>(callback: (value: Value) => void, milliseconds: number, value: Value): number;
declare const global: { I2C1: NativeI2C; I2C2?: NativeI2C };

export const I2C_METHOD = "writeTo";

function onEsp32(): boolean {
  return typeof ESP32 != "undefined";
}

/** Only an ESP32's hardware reports a refused data byte. A Pico's does not, and software I2C reports nothing. */
export function isSilent(i2c: NativeI2C): boolean {
  return !onEsp32() || (i2c != global.I2C1 && i2c != global.I2C2);
}

export function send(target: Target, register: number, data: ArrayLike<number>, from: number, to: number): void {
  // Only a frame is ever sent in part, and a frame is a typed array.
  (target._i2c as EspruinoI2C).writeTo(
    target._address,
    register,
    to - from < data.length ? (data as Cells).subarray(from, to) : data,
  );
}

export function sendByte(target: Target, register: number, value: number): void {
  "ram";
  (target._i2c as EspruinoI2C).writeTo(target._address, register, value);
}

export function sureSender(target: Target, register: number): (value: number) => void {
  const i2c = target._i2c as EspruinoI2C;
  const address = target._address;
  const isTwice = isSilent(i2c);
  return function (value) {
    "ram";
    i2c.writeTo(address, register, value);
    if (isTwice) i2c.writeTo(address, register, value);
  };
}

/** `writeTo.bind` would be quicker, but a native function with bound arguments overruns Espruino's stack. */
export function sender(target: Target, register: number, data: Cells | ArrayLike<number>[]): () => void {
  const i2c = target._i2c as EspruinoI2C;
  const address = target._address;
  return function () {
    "ram";
    i2c.writeTo(address, register, data as Cells);
  };
}

export const partSender = sender;
/** `writeTo` takes arrays within an array. */
export const JOINS_PIECES = true;

/**
 * An ESP32 cannot make a repeated START. It takes a transfer left open for a stuck bus, and clears that with clocks
 * which a chip may store as data. So there the register's number ends in a STOP; the chips keep their place across it.
 */
export function receive(target: Target, register: number, length: number): Uint8Array {
  const i2c = target._i2c as EspruinoI2C;
  i2c.writeTo({ address: target._address, stop: onEsp32() }, register);
  return i2c.readFrom(target._address, length);
}

/** What a read gives when no chip pulls the line down. */
const NOBODY = 0xff;

/**
 * Where a lost byte goes unreported, the lock shows whether each step arrived: it opens, then shuts by itself. That keeps data
 * off the wrong page, and finds a missing chip.
 */
export function pageSender(target: Target, lock: number, key: number, register: number): (page: number) => void {
  const i2c = target._i2c as EspruinoI2C;
  const address = target._address;
  // `readReg` is the quicker way to read, where there is one and a repeated START. Where losses are reported, 1 passes both tests.
  let reader: { readReg?(address: number, register: number, length: number): ArrayLike<number> } = i2c;
  if (!i2c.readReg || onEsp32()) {
    reader = {
      readReg: function () {
        return isSilent(i2c) ? receive(target, lock, 1) : [1];
      },
    };
  }
  return function (page) {
    "ram";
    i2c.writeTo(address, lock, key);
    // The remainder is 0 for a lock that stayed shut, and for no answer.
    if (reader.readReg!(address, lock, 1)[0] % NOBODY) {
      i2c.writeTo(address, register, page);
      const state = reader.readReg!(address, lock, 1)[0];
      if (state != key && state != NOBODY) return;
    }
    throw "page not set";
  };
}

/**
 * Has `callback` called when the board carries on from `save()`: a timer that is set as the state is stored is stored
 * with it. The chip is kept on the bus under its address, so connecting again replaces it.
 */
export function onResume<Chip extends Target>(target: Chip, callback: (target: Chip) => void): void {
  const chips = target._i2c as NativeI2C & Record<number, Chip>;
  const address = target._address;
  if (!chips[address]) {
    E.on("kill", function () {
      setTimeout(callback, 0, chips[address]);
    });
  }
  chips[address] = target;
}
