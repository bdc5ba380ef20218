import { hex } from "./chips/support.js";
import type { Responder } from "./devices.js";

/** Eight bits and the ACK. */
export const BITS_PER_BYTE = 9;
const MAX_BYTES_SHOWN = 6;
const MAX_NAMES_SHOWN = 4;

/** What went over the wire from one START to the next STOP or repeated START. */
export class Transaction {
  /** The bytes after the address, a refused one included. */
  readonly bytes: number[] = [];
  /** How many of `bytes` were acknowledged (for a read, all of them); -1 if the address was not. */
  acknowledged = -1;
  /** False if it ended in a repeated START. */
  stopped = false;
  /** The selected page when it began, on a chip that has pages. */
  readonly page: number | undefined;
  readonly #chip: Responder | undefined;
  readonly #pointer: number | undefined;

  /** @internal */
  constructor(
    /** When it began, in milliseconds. */
    readonly time: number,
    readonly bitrate: number,
    readonly address: number,
    readonly reading: boolean,
    chip: Responder | undefined,
  ) {
    this.#chip = chip;
    this.#pointer = chip?.pointer;
    this.page = chip?.page;
  }

  /** The first register written or read. */
  get register(): number | undefined {
    return this.reading ? this.#pointer : this.bytes[0];
  }

  /** Whether the address or a byte was refused. */
  get failed(): boolean {
    return this.acknowledged < this.bytes.length;
  }

  /** Milliseconds on the wire, with one bit's time each for START and STOP. */
  get duration(): number {
    return (1000 * (BITS_PER_BYTE * (1 + this.bytes.length) + 2)) / this.bitrate;
  }

  /** A line such as `0x50 write page 3 01h Global Current: FF`. */
  toString(): string {
    const head = `0x${hex(this.address)} ${this.reading ? "read" : "write"}`;
    if (this.acknowledged < 0) return `${head}: address NACK`;
    const data = this.reading ? this.bytes : this.bytes.slice(1);
    const shown = data.slice(0, MAX_BYTES_SHOWN).map(hex);
    if (data.length > MAX_BYTES_SHOWN) shown.push(`… (${data.length} bytes)`);
    const target = this.register === undefined ? "" : ` ${this.#describeRegisters(this.register, data.length)}`;
    const values = data.length > 0 ? `: ${shown.join(" ")}` : "";
    return `${head}${target}${values}${this.failed ? `, NACK at byte ${this.acknowledged}` : ""}`;
  }

  #describeRegisters(first: number, length: number): string {
    const last = first + Math.max(length - 1, 0);
    const names = new Set<string>();
    for (let register = first; register <= last && names.size < MAX_NAMES_SHOWN; register++) {
      names.add(this.#chip?.nameOf(register, this.page) ?? "undefined register");
    }
    const paged = this.page !== undefined && this.#chip?.nameOf(first, undefined) === undefined;
    const range = last > first ? `${hex(first)}h-${hex(last & 0xff)}h` : `${hex(first)}h`;
    return `${paged ? `page ${this.page} ` : ""}${range} ${[...names].join(", ")}`;
  }
}
