import type { Cells, KalumaI2C, Target } from "../types.js";

// By way of `global`, or a bundler would fill in its own `process`.
declare const global: { process: { version: string } };

/** A register and the longest run of data that any chip takes. */
const LONGEST_PACKET = 192;

/** What `connect` looks for in the object that it is given. */
export const I2C_METHOD = "memRead";

// `write` sends a view's whole buffer, so each length needs an array of its own. `heads[n]` views the start of the
// scratch array, which lets native calls move n bytes from anywhere in a frame into `packets[n]`.
const scratch = new Uint8Array(LONGEST_PACKET);
const packets: Uint8Array[] = [];
const heads: Uint8Array[] = [];

/** Kaluma 1.3.0 damages its heap when it frees the result of a read, so there none is ever let go. */
const keptReads: Uint8Array[] = [];

/** Whether a byte can be lost on this bus with no sign of it. */
export function isSilent(): boolean {
  return false;
}

/** A byte that the chip refuses raises no error: the count comes back short. Kaluma 1.3 returns its errors too. */
function transmit(i2c: KalumaI2C, address: number, packet: Uint8Array, length: number): void {
  const count = i2c.write(packet, address);
  if (!(count > length)) throw count >= 0 ? "short write" : count;
}

/** Writes `data[from]` up to `data[to]` at `register`, in the longest packets that `sender` has set aside. */
export function send(target: Target, register: number, data: ArrayLike<number>, from: number, to: number): void {
  let length;
  for (; from < to; from += length, register += length) {
    for (length = to - from; !packets[length];) length--;
    scratch.set(data);
    scratch.copyWithin(1, from, from + length)[0] = register;
    packets[length].set(heads[length]);
    transmit(target._i2c as KalumaI2C, target._address, packets[length], length);
  }
}

/** Prepares the transfer of a whole frame, and packets for its parts: halves of halves, then each of the shortest. */
export function sender(target: Target, register: number, data: Cells): () => void {
  const whole = data.length;
  for (let length = whole; length && !packets[length]; length = length > 5 ? (length + 1) >> 1 : length - 1) {
    packets[length] = new Uint8Array(length + 1);
    heads[length] = scratch.subarray(0, length + 1);
  }
  return function () {
    const packet = packets[whole];
    packet[0] = register;
    packet.set(data, 1);
    transmit(target._i2c as KalumaI2C, target._address, packet, whole);
  };
}

/** Reads `length` bytes from `register`. */
export function receive(target: Target, register: number, length: number): Uint8Array {
  // `memRead` reads on from wherever the chip was if it refuses the register, so point the chip there beforehand.
  transmit(target._i2c as KalumaI2C, target._address, new Uint8Array([register]), 0);
  const bytes = (target._i2c as KalumaI2C).memRead(length, target._address, register);
  if (!bytes.length) throw bytes;
  if (/^1\.3\.0/.test(global.process.version)) keptReads.push(bytes);
  return bytes;
}
