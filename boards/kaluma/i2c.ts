import type { Cells, KalumaI2C, Target } from "../types.js";

declare function millis(): number;
// By way of `global`, or a bundler would fill in its own `process`.
declare const global: { process: { version: string } };

/** What `connect` looks for in the object that it is given. */
export const I2C_METHOD = "memRead";

/** A register's number, and a whole page of data. */
const LONGEST_PACKET = 257;

/** The bits of the longest packet, times 1000 to give milliseconds, with some to spare. */
const TIMEOUT_BITS = 3e6;

// `write` sends a view's whole buffer, so each length needs an array of its own. `heads[n]` views the start of the
// scratch array, which lets native calls move n bytes from anywhere in a frame into `packets[n]`.
const scratch = new Uint8Array(LONGEST_PACKET);
const packets: Uint8Array[] = [];
const heads: Uint8Array[] = [];

/** Whether a byte can be lost on this bus with no sign of it. */
export function isSilent(): boolean {
  return false;
}

/** Milliseconds that no transfer on a healthy bus takes. Kaluma's own limit would block the sketch for five seconds. */
function timeoutOf(i2c: KalumaI2C): number {
  return 9 + TIMEOUT_BITS / (i2c.baudrate || 1e5);
}

/** Throws "timeout" if the bus is held, since Kaluma has the same error for that as for a missing chip. */
function transmit(target: Target, packet: Uint8Array): void {
  "ram";
  const i2c = target._i2c as KalumaI2C;
  const timeout = target._timeout || (target._timeout = timeoutOf(i2c));
  const start = millis();
  let outcome: unknown;
  try {
    outcome = i2c.write(packet, target._address, timeout);
  } catch (error) {
    outcome = error;
  }
  // A byte that the chip refuses raises no error: the count comes back short. Kaluma 1.3 returns its errors too.
  if (outcome === packet.length) return;
  throw millis() - start > timeout - 2 ? "timeout" : typeof outcome == "number" ? "short write" : outcome;
}

/** Writes `data[from]` up to `data[to]` at `register`, in the longest packets that `sender` has set aside. */
export function send(target: Target, register: number, data: ArrayLike<number>, from: number, to: number): void {
  while (from < to) {
    let length = to - from;
    while (!packets[length]) length--;
    scratch.set(data);
    scratch.copyWithin(1, from, from + length);
    scratch[0] = register;
    packets[length].set(heads[length]);
    transmit(target, packets[length]);
    from += length;
    register += length;
  }
}

/** Writes one register. */
export function sendByte(target: Target, register: number, value: number): void {
  packets[1][0] = register;
  packets[1][1] = value;
  transmit(target, packets[1]);
}

/** Makes the function that writes a register: twice, on a bus where a byte can be lost without a word. */
export function sureSender(target: Target, register: number): (value: number) => void {
  return function (value) {
    sendByte(target, register, value);
  };
}

/** Makes the function that selects a page. Its `register` takes one write for each time that `key` is written to `lock`. */
export function pageSender(target: Target, lock: number, key: number, register: number): (page: number) => void {
  return function (page) {
    sendByte(target, lock, key);
    sendByte(target, register, page);
  };
}

/** Prepares the transfer of a whole block, and packets for its parts: halves of halves, then each of the shortest. */
export function sender(target: Target, register: number, data: Cells): () => void {
  for (let length = data.length; length && !packets[length]; length = length > 5 ? (length + 1) >> 1 : length - 1) {
    packets[length] = new Uint8Array(length + 1);
    heads[length] = scratch.subarray(0, length + 1);
  }
  const packet = packets[data.length];
  return function () {
    "ram";
    packet[0] = register;
    packet.set(data, 1);
    transmit(target, packet);
  };
}

/** Prepares the transfer of a part of a block, in a packet of its own that goes when the function does. */
export function partSender(target: Target, register: number, data: Cells): () => void {
  const packet = new Uint8Array(data.length + 1);
  packet[0] = register;
  return function () {
    packet.set(data, 1);
    transmit(target, packet);
  };
}

/** Whether `sender` takes an array of arrays. Where it does not, the pieces of a block must be copied into one. */
export const JOINS_PIECES = false;

/** Reads `length` bytes from `register`. */
export function receive(target: Target, register: number, length: number): Uint8Array {
  const i2c = target._i2c as KalumaI2C & { _keptReads?: Uint8Array[] };
  // `memRead` reads on from wherever the chip was if it refuses the register, so point the chip there beforehand.
  transmit(target, new Uint8Array([register]));
  const bytes = i2c.memRead(length, target._address, register, 8, timeoutOf(i2c));
  if (!bytes.length) throw bytes;
  // Kaluma 1.3.0 damages its heap when it frees the result of a read, so there none is ever let go.
  if (/^1.3.0/.test(global.process.version)) (i2c._keptReads = i2c._keptReads || []).push(bytes);
  return bytes;
}

/** Has `callback` called when the board carries on from a saved state. Kaluma always starts a sketch afresh. */
export function onResume(): void {}
