import { field, Listeners } from "./support.js";

const AUTO_CLEAR_MS = 8;

/** What can raise an interrupt, in the order of the status register's bits. */
export const enum Cause {
  Open,
  Short,
  /** ABM-2 and ABM-3 follow. */
  FirstBreath,
}

/** A chip's interrupt mask, its status and the INTB pin, which is low while any status bit is set. */
export class Interrupts {
  readonly edges = new Listeners<[high: boolean]>();
  mask = 0;
  status = 0;
  /** Whether the listeners are being told of an edge. */
  signalling = false;
  #lowSince = 0;

  constructor(private readonly autoClearBit = 3) {}

  /** When INTB will rise by itself; Infinity if it will not. */
  get autoClearTime(): number {
    return this.status !== 0 && field(this.mask, this.autoClearBit) ? this.#lowSince + AUTO_CLEAR_MS : Infinity;
  }

  decodeMask(): { open: boolean; short: boolean; breath: boolean; autoClear: boolean } {
    const isSet = (bit: number): boolean => field(this.mask, bit) === 1;
    return {
      open: isSet(Cause.Open),
      short: isSet(Cause.Short),
      breath: isSet(Cause.FirstBreath),
      autoClear: isSet(this.autoClearBit),
    };
  }

  /** The datasheet promises a status bit only for a cause that is enabled, so a masked one leaves no trace. */
  raise(cause: number, time: number): void {
    this.passTime(time);
    if (!field(this.mask, Math.min(cause, Cause.FirstBreath))) return;
    const wasHigh = this.status === 0;
    this.status |= 1 << cause;
    if (!wasHigh) return;
    this.#lowSince = time;
    this.#signal(false);
  }

  passTime(time: number): void {
    if (time >= this.autoClearTime) this.clear();
  }

  /** Returns the status that it cleared. */
  clear(): number {
    const status = this.status;
    this.status = 0;
    if (status !== 0) this.#signal(true);
    return status;
  }

  #signal(high: boolean): void {
    this.signalling = true;
    try {
      this.edges.emit(high);
    } finally {
      this.signalling = false;
    }
  }
}
