import { type Chip, MAX_VIOLATIONS } from "./chips/chip.js";
import { checkInteger, checkOptions, hex, Listeners } from "./chips/support.js";
import type { Clock } from "./clock.js";
import { type Device, IDLE_BYTE, portOf, type Responder } from "./devices.js";
import { BITS_PER_BYTE, Transaction } from "./transaction.js";

export type { Transaction };

const DEFAULT_BITRATE = 400_000;
/** On reaching twice this length, the log drops its older half. */
const LOG_LENGTH = 5000;

/** Where a planned fault strikes: the index of a written byte, or the address. */
type Fault = number | "address";

/** An I2C bus with simulated chips on it. */
export class Bus {
  readonly clock: Clock;
  /** Hz. A machine sets it when the sketch opens the bus. */
  bitrate: number;
  /** The latest transactions, oldest first: at least 5,000 of them. */
  readonly log: Transaction[] = [];
  /** What was asked of the chips that their datasheets forbid. */
  readonly violations: string[] = [];
  /** @internal Asked for a chip when an address has none, which is how the previews find a sketch's chips. */
  discover: ((address: number) => Chip | undefined) | undefined;

  /** @internal The same for another device, where there is no such chip either. */
  discoverDevice: ((address: number) => Device | undefined) | undefined;

  readonly #chips: Chip[] = [];
  readonly #responders = new Map<number, Responder>();
  readonly #transactions = new Listeners<[Transaction]>();
  /** Keyed by the value that `#started` will have. */
  readonly #faults = new Map<number, Fault>();
  readonly #holds = new Listeners<[]>();
  /** How many clocks on SCL would free the bus: 0 if it is free. */
  #clocksToFree = 0;
  #started = 0;
  #open: { transaction: Transaction; chip: Responder | undefined; fault: Fault | undefined } | undefined;
  #totals = { transactions: 0, bytes: 0, wireTime: 0 };
  #unreported: { first: string; count: number } | undefined;

  constructor(clock: Clock, { bitrate = DEFAULT_BITRATE }: { bitrate?: number } = {}) {
    this.clock = clock;
    this.bitrate = checkInteger("The bitrate", bitrate, 1);
  }

  get chips(): readonly Chip[] {
    return this.#chips;
  }

  /** Puts a chip on the bus and returns it. */
  attach<AnyChip extends Chip>(chip: AnyChip): AnyChip {
    this.#checkFree(chip.address);
    chip.attachTo(this);
    this.#chips.push(chip);
    this.#responders.set(chip.address, chip);
    return chip;
  }

  /** Puts any other I2C device on the bus and returns it. */
  attachDevice<AnyDevice extends Device>(device: AnyDevice): AnyDevice {
    const port = portOf(device);
    this.#checkFree(port.address);
    this.#responders.set(port.address, port);
    return device;
  }

  /** Writes, spending the wire's time. Returns how many bytes were acknowledged, or -1 if the address was not. */
  write(address: number, bytes: ArrayLike<number>, stop = true): number {
    this.start(address, false);
    this.#spendBits(1 + BITS_PER_BYTE);
    const { transaction } = this.#open!;
    for (let index = 0; index < bytes.length && !transaction.failed; index++) {
      this.#spendBits(BITS_PER_BYTE);
      this.writeByte(bytes[index]);
    }
    this.#spendBits(1);
    if (stop || transaction.failed) this.stop();
    return transaction.acknowledged;
  }

  /** Reads, spending the wire's time. Returns nothing if the address was not acknowledged. */
  read(address: number, length: number): Uint8Array | undefined {
    const bytes = this.start(address, true) ? new Uint8Array(length) : undefined;
    this.#spendBits(1 + BITS_PER_BYTE);
    bytes?.forEach((_, index) => {
      bytes[index] = this.readByte();
      this.#spendBits(BITS_PER_BYTE);
    });
    this.#spendBits(1);
    this.stop();
    return bytes;
  }

  /** START, or a repeated START, and the address. Returns the ACK. Like the next three, it takes no time. */
  start(address: number, reading: boolean): boolean {
    this.#finish(false);
    const fault = this.#faults.get(++this.#started);
    this.#faults.delete(this.#started);
    const chip = this.#responders.get(address) ?? this.#discover(address);
    const transaction = new Transaction(this.clock.now, this.bitrate, address, reading, chip);
    if (fault !== "address" && !this.hung && chip?.start(reading)) transaction.acknowledged = 0;
    this.#open = { transaction, chip, fault };
    if (this.log.push(transaction) >= 2 * LOG_LENGTH) this.log.splice(0, LOG_LENGTH);
    return !transaction.failed;
  }

  /** Returns the ACK. After a NACK the chip ignores the rest of the transaction. */
  writeByte(byte: number): boolean {
    if (!this.#open || this.#open.transaction.reading) return false;
    const { transaction, chip, fault } = this.#open;
    const refused = transaction.failed || fault === transaction.bytes.length || !chip!.writeByte(byte & 0xff);
    transaction.bytes.push(byte & 0xff);
    if (!refused) transaction.acknowledged++;
    return !refused;
  }

  readByte(): number {
    if (!this.#open?.transaction.reading || this.#open.transaction.failed) return IDLE_BYTE;
    const { transaction, chip } = this.#open;
    const byte = chip!.readByte();
    transaction.acknowledged = transaction.bytes.push(byte);
    return byte;
  }

  stop(): void {
    this.#finish(true);
  }

  /** The traffic since `clearLog`. Address bytes count, and a repeated START begins a new transaction. */
  cost(): { transactions: number; bytes: number } {
    return { transactions: this.#totals.transactions, bytes: this.#totals.bytes };
  }

  /** The milliseconds for which the wire has been busy since `clearLog`. */
  get wireTime(): number {
    return this.#totals.wireTime;
  }

  clearLog(): void {
    this.log.length = 0;
    this.#totals = { transactions: 0, bytes: 0, wireTime: 0 };
  }

  /** Calls `listener` as each transaction ends. Returns a function that stops it. */
  onTransaction(listener: (transaction: Transaction) => void): () => void {
    return this.#transactions.add(listener);
  }

  /**
   * Has the `nth` transaction from now (1 is the next) refused at its address, or at the written byte with the index
   * `byte` (0 is the register), which is then not stored. A read, or a write that is shorter, has no such byte.
   */
  failTransaction(nth: number, options: { byte?: number } = {}): void {
    checkOptions("failTransaction", options, ["byte"]);
    const fault = options.byte === undefined ? "address" : checkInteger("byte", options.byte, 0);
    this.#faults.set(this.#started + checkInteger("The transaction to fail", nth, 1), fault);
  }

  /** Whether SDA is held low. A transfer then blocks the board until its runtime gives up. */
  get hung(): boolean {
    return this.#clocksToFree > 0;
  }

  /** Holds SDA low until `release`; or, like a chip cut off in mid-byte, until SCL has been pulsed `clocks` times. */
  hang(options: { clocks?: number } = {}): void {
    checkOptions("hang", options, ["clocks"]);
    this.#clocksToFree = options.clocks === undefined ? Infinity : checkInteger("clocks", options.clocks, 1);
    this.#holds.emit();
  }

  release(): void {
    this.#clocksToFree = 0;
    this.#holds.emit();
  }

  /** @internal The board has pulsed SCL by hand. */
  pulseScl(): void {
    if (this.hung && --this.#clocksToFree === 0) this.release();
  }

  /** @internal Calls `listener` whenever `hung` may have changed. */
  onHold(listener: () => void): () => void {
    return this.#holds.add(listener);
  }

  /** @internal Logs a transfer that meets a hung bus, and spends the time for which the runtime waits. */
  timeOut(address: number, reading: boolean, milliseconds: number): void {
    this.start(address, reading);
    this.stop();
    this.clock.spend(milliseconds);
  }

  /** Calls off the failures that have not yet happened. */
  clearFaults(): void {
    this.#faults.clear();
  }

  /** Throws if there has been a violation since the last call. Machines call it, out of reach of a sketch's `catch`. */
  throwViolations(): void {
    if (!this.#unreported) return;
    const { first, count } = this.#unreported;
    this.#unreported = undefined;
    throw new Error(count > 1 ? `${first} (and ${count - 1} more)` : first);
  }

  /** @internal */
  report(violation: string): void {
    if (this.violations.length < MAX_VIOLATIONS) this.violations.push(violation);
    this.#unreported ??= { first: violation, count: 0 };
    this.#unreported.count++;
  }

  #checkFree(address: number): void {
    if (this.#responders.has(address)) throw new Error(`Two chips cannot share the address 0x${hex(address)}`);
  }

  #discover(address: number): Responder | undefined {
    const chip = this.discover?.(address);
    if (chip) return this.attach(chip);
    const device = this.discoverDevice?.(address);
    if (device) this.attachDevice(device);
    return this.#responders.get(address);
  }

  #spendBits(bits: number): void {
    this.clock.spend((1000 * bits) / this.bitrate);
  }

  #finish(stopped: boolean): void {
    if (!this.#open) return;
    const { transaction, chip } = this.#open;
    this.#open = undefined;
    chip?.end?.();
    transaction.stopped = stopped;
    this.#totals.transactions++;
    this.#totals.bytes += 1 + transaction.bytes.length;
    this.#totals.wireTime += transaction.duration;
    this.#transactions.emit(transaction);
  }
}
