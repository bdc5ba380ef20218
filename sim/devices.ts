import { checkInteger } from "./chips/support.js";

/** Anything else on the I2C bus: a sensor, a display, a multiplexer. */
export interface Device {
  /** The 7-bit address. */
  readonly address: number;
  /** Gets the bytes of each write, once that has ended. */
  write?(bytes: number[]): void;
  /** Gives the bytes for a read, of which the board takes as many as it wants. Any beyond them read as FFh. */
  read?(): ArrayLike<number>;
}

/** A device with 256 registers of a byte each. */
export interface RegisterDevice extends Device {
  readonly registers: Uint8Array;
}

const REGISTERS = 256;
export const IDLE_BYTE = 0xff;

/** Makes a device of the usual kind: a write's first byte names a register, and the rest and any read go on from there. */
export function createRegisters(address: number, values: Readonly<Record<number, number>> = {}): RegisterDevice {
  const registers = new Uint8Array(REGISTERS);
  let pointer = 0;
  for (const [register, value] of Object.entries(values)) {
    registers[checkInteger("A register", Number(register), 0, 0xff)] = checkInteger("Its value", value, 0, 0xff);
  }
  return {
    address,
    registers,
    write([register = pointer, ...data]) {
      pointer = register;
      data.forEach((value, index) => (registers[(register + index) % REGISTERS] = value));
    },
    read: () => registers.map((_, index) => registers[(pointer + index) % REGISTERS]),
  };
}

/** @internal What answers at an address, a byte at a time: a chip, or a device's port. */
export interface Responder {
  readonly address: number;
  readonly pointer?: number;
  readonly page?: number;
  start(reading: boolean): boolean;
  writeByte(value: number): boolean;
  readByte(): number;
  end?(): void;
  nameOf(register: number, page: number | undefined): string | undefined;
}

/** @internal Turns the bytes on the wire into a device's whole writes and reads. */
export function portOf(device: Device): Responder {
  if (typeof device !== "object" || !device) throw new Error("A device must be an object with address, write and read");
  let written: number[] | undefined;
  let unread: number[] = [];
  return {
    address: checkInteger("A device's address", device.address, 0, 0x7f),
    start(reading) {
      if (reading) unread = Array.from(device.read?.() ?? []);
      else written = [];
      return true;
    },
    writeByte: (value) => written!.push(value) > 0,
    readByte: () => (unread.shift() ?? IDLE_BYTE) & 0xff,
    end() {
      const bytes = written;
      written = undefined;
      if (bytes) device.write?.(bytes);
    },
    nameOf: () => "of another device",
  };
}
