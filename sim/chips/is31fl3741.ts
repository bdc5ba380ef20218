import { Chip } from "./chip.js";
import { Cause, Interrupts } from "./interrupts.js";
import * as map from "./is31fl3741-registers.js";
import { COLUMNS, Page, ROWS, type Settings3741 } from "./is31fl3741-registers.js";
import type { ChipOptions, Part } from "./part.js";
import type { RegisterBlock } from "./registers.js";
import { checkInteger, field, type Random, times } from "./support.js";

const PART: Part = {
  model: "3741",
  count: ROWS * COLUMNS,
  matrix: { columns: COLUMNS, row: "SW", column: "CS" },
  addresses: [0x30, 0x33],
  resistor: 10_000,
  maxBitrate: 1_000_000,
  readable: true,
  thermalShutdown: Infinity,
};

const CURRENT_GAIN_MILLIVOLTS = 383_000;
/** A line is on for 32 of its 36 microseconds. */
const LINE_DUTY = 32 / 36;
const STEPS = 256;
const AUTO_CLEAR_BIT = 4;
/** The datasheet names no time for a fault scan. Here it takes two scans of the matrix, of 324 µs each at 29 kHz. */
const SCAN_PERIODS = 2 * 0.000324 * 29_000;
const SCAN_GLOBAL_CURRENT = 0x01;
const DETECTING = [undefined, "open", "short", "open"] as const;
const PLACES = times(PART.count, map.locate);

/** The IS31FL3741 and IS31FL3741A: a matrix of 9 SW by 39 CS, where a channel is `39 * sw + cs`. */
export class Chip3741 extends Chip<Settings3741> {
  readonly #pages = times(map.PAGES.length, () => new Uint8Array(256));
  readonly #functions = this.#pages[Page.Function];
  readonly #interrupts = new Interrupts(AUTO_CLEAR_BIT);
  #page: number | undefined;
  #unlocked = false;
  #scan: { kind: "open" | "short"; due: number; rightCurrent: boolean } | undefined;

  constructor(options: ChipOptions) {
    super(PART, options);
    this.#reset(Page.Pwm);
  }

  /** With all nine lines scanned. */
  get maxCurrent(): number {
    return ((CURRENT_GAIN_MILLIVOLTS / this.resistor) * LINE_DUTY) / ROWS;
  }

  get page(): number | undefined {
    return this.#page;
  }

  /** The level on the INTB pin: low while an interrupt is pending. */
  get intb(): boolean {
    this.catchUp();
    return this.#interrupts.status === 0;
  }

  /** Calls `listener` at each edge of INTB. Returns a function that stops it. */
  onIntb(listener: (high: boolean) => void): () => void {
    return this.#interrupts.edges.add(listener);
  }

  settings(): Settings3741 {
    const { open, short, autoClear } = this.#interrupts.decodeMask();
    return {
      awake: this.awake,
      globalCurrent: this.#functions[map.GLOBAL_CURRENT.first],
      scaling: times(this.count, (channel) => this.#byteOf(Page.Scaling, channel)),
      scannedLines: this.#lines,
      highLogicLevels: field(this.#configuration, 3) === 1,
      pullUp: map.OHMS[field(this.#functions[map.RESISTORS.first], 2, 0)],
      pullDown: map.OHMS[field(this.#functions[map.RESISTORS.first], 6, 4)],
      pwmFrequency: this.#hertz,
      detecting: DETECTING[field(this.#configuration, 2, 1)],
      interrupts: { open, short, autoClear },
    };
  }

  peek(register: number, page?: number): number {
    this.catchUp();
    if (register === map.INTERRUPT_MASK.first) return this.#interrupts.mask;
    if (register === map.INTERRUPT_STATUS.first) return this.#interrupts.status;
    if (register === map.ID.first) return this.address << 1;
    if (register === map.WRITE_LOCK.first) return this.#unlocked ? map.UNLOCK_KEY : 0;
    if (register === map.COMMAND.first) return this.#page ?? 0;
    return this.#pages[checkInteger("The page", page as number, 0, Page.Function)][register];
  }

  protected blockAt(register: number, page: number | undefined): RegisterBlock | undefined {
    return map.blockOnPage(register, page);
  }

  protected get awake(): boolean {
    return field(this.#configuration, 0) === 1;
  }

  protected activeDuty(channel: number): number {
    return this.#byteOf(Page.Pwm, channel);
  }

  protected latchedPwm(): number[] {
    return this.duties();
  }

  protected outputCurrent(channel: number): number {
    const lines = this.#lines;
    if (channel >= lines * COLUMNS) return 0;
    const gain = this.#functions[map.GLOBAL_CURRENT.first] * this.#byteOf(Page.Scaling, channel);
    return (((this.maxCurrent * ROWS) / lines) * gain * this.activeDuty(channel)) / (STEPS * STEPS * STEPS);
  }

  protected valueProblem(register: number, value: number): string | undefined {
    return map.valueProblem(this.blockAt(register, this.#page), value);
  }

  protected refuse(action: string, register: number, problem: string): void {
    if (!map.isPaged(register)) super.refuse(action, register, problem);
    else if (this.#page === undefined) super.refuse(action, register, "no page has been selected since the reset");
    else super.refuse(`${action} page ${this.#page},`, register, problem);
  }

  protected store(register: number, value: number): void {
    const row = this.blockAt(register, this.#page);
    if (row === map.WRITE_LOCK) this.#unlocked = value === map.UNLOCK_KEY;
    else if (row === map.INTERRUPT_MASK) this.#interrupts.mask = value;
    else if (row === map.RESET) this.#reset(undefined);
    else if (row === map.CONFIGURATION) this.#configure(value);
    else if (row !== map.COMMAND) this.#pages[this.#page!][register] = value;
    else if (this.#unlocked) [this.#page, this.#unlocked] = [value, false];
  }

  protected load(register: number): number {
    return register === map.INTERRUPT_STATUS.first ? this.#interrupts.clear() : this.peek(register, this.#page);
  }

  protected losePower(): void {
    this.#reset(Page.Pwm);
  }

  protected fillWithGarbage(random: Random, awake: boolean, page: number): void {
    this.#reset(page);
    for (const [own, address] of PLACES) {
      for (const pair of [Page.Pwm, Page.Scaling]) this.#pages[pair + own][address] = random(256);
    }
    this.#functions[map.CONFIGURATION.first] = (random(4) << 4) | Number(awake);
    this.#functions[map.GLOBAL_CURRENT.first] = 0x80 | random(256);
    this.#functions[map.RESISTORS.first] = random(256) & map.RESISTORS.mask;
    this.#interrupts.mask = random(256) & map.INTERRUPT_MASK.mask;
    this.#unlocked = random(2) === 1;
  }

  protected catchUp(): void {
    // A listener to INTB may look at the chip, and must find it as it was at that edge.
    if (this.#interrupts.signalling) return;
    const { now } = this.host.clock;
    if (this.#scan && !this.driving) this.#scan = undefined;
    if (this.#scan) this.#scan.rightCurrent &&= this.#functions[map.GLOBAL_CURRENT.first] === SCAN_GLOBAL_CURRENT;
    if (this.#scan && now >= this.#scan.due) this.#finishScan();
    this.#interrupts.passTime(now);
  }

  get #configuration(): number {
    return this.#functions[map.CONFIGURATION.first];
  }

  get #lines(): number {
    const skipped = field(this.#configuration, 7, 4);
    return skipped < ROWS ? ROWS - skipped : ROWS;
  }

  get #hertz(): number {
    return map.PWM_HERTZ[this.#functions[map.FREQUENCY.first]];
  }

  #byteOf(firstPage: Page, channel: number): number {
    const place = PLACES[channel];
    return this.#pages[firstPage + place[0]][place[1]];
  }

  /** A fault scan starts only as its bits leave 0. */
  #configure(value: number): void {
    const wasIdle = field(this.#configuration, 2, 1) === 0;
    const kind = DETECTING[field(value, 2, 1)];
    this.#functions[map.CONFIGURATION.first] = value;
    if (!kind) this.#scan = undefined;
    if (!kind || !wasIdle) return;
    const milliseconds = (1000 * SCAN_PERIODS) / this.#hertz;
    this.#scan = { kind, due: this.host.clock.now + milliseconds, rightCurrent: true };
    this.#wakeAt(this.#scan.due);
  }

  #finishScan(): void {
    const { kind, due, rightCurrent } = this.#scan!;
    this.#scan = undefined;
    const results = this.#functions.subarray(map.FAULTS.first, map.FAULTS.last + 1).fill(0);
    for (let channel = 0; channel < this.#lines * COLUMNS; channel++) {
      const cs = channel % COLUMNS;
      if ((this.ledFault(channel) === kind) !== rightCurrent) continue;
      results[map.FAULT_BYTES_PER_ROW * Math.floor(channel / COLUMNS) + (cs >> 3)] |= 1 << (cs & 7);
    }
    if (results.some(Boolean)) this.#interrupts.raise(kind === "open" ? Cause.Open : Cause.Short, due);
    this.#wakeAt(this.#interrupts.autoClearTime);
  }

  /** INTB must move on time even when nothing is looking at the chip. */
  #wakeAt(due: number): void {
    const { clock } = this.host;
    if (due < Infinity) clock.schedule(Math.max(0, due - clock.now) + 0.001, () => this.change(() => {}));
  }

  #reset(page: number | undefined): void {
    for (const registers of this.#pages) registers.fill(0);
    this.#functions[map.RESISTORS.first] = map.DEFAULT_RESISTORS;
    this.#page = page;
    this.#unlocked = false;
    this.#scan = undefined;
    this.#interrupts.mask = 0;
    this.#interrupts.clear();
  }
}
