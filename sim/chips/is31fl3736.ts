import { AutoBreath, scaledMode } from "./auto-breath.js";
import { Chip } from "./chip.js";
import { Cause, Interrupts } from "./interrupts.js";
import * as map from "./is31fl3736-registers.js";
import { Page, type Settings3736 } from "./is31fl3736-registers.js";
import type { ChipOptions } from "./part.js";
import { type RegisterBlock, within } from "./registers.js";
import { checkInteger, field, type Random, times } from "./support.js";

const FAMILY = {
  resistor: 20_000,
  maxBitrate: 1_000_000,
  readable: true,
  thermalShutdown: Infinity,
} as const;

export type Model3736 = `${keyof typeof map.MATRICES}${"" | "b"}`;

const ROWS = 12;
const ADDRESSES_PER_ROW = 16;
const CURRENT_GAIN_MILLIVOLTS = 840_000;
/** Each of the 12 rows is on for 128 of its 136 microseconds. */
const ROW_DUTY = 1 / 12.75;
const STEPS = 256;
const SCAN_MS = 3.264;
const SCAN_GLOBAL_CURRENT = 0x01;
/** Keeps rounding from waking the chip a hair before its event is due. */
const ALARM_MARGIN_MS = 0.001;

/** The IS31FL3733, 3736 and 3737 and their B parts: 12 SW by 16, 8 or 12 CS, where a channel is `columns * sw + cs`. */
export class Chip3736 extends Chip<Settings3736> {
  /** Bytes that were meant for another page but met page 0, because the chip had lost power. They are no violation. */
  strayBytes = 0;

  readonly #pages = times(map.PAGES.length, () => new Uint8Array(256));
  readonly #interrupts = new Interrupts();
  #breath = new AutoBreath();
  #page: number | undefined = Page.LedControl;
  #unlocked = false;
  #pageLostWithPower = false;
  #iicrst = false;
  #scan: { due: number; rightCurrent: boolean } | undefined;
  #caughtUpTo: number | undefined;
  #alarm: { due: number; cancel?: () => void } = { due: Infinity };

  /** Each channel's address on pages 1 and 2. */
  readonly #addresses: number[];

  constructor(model: Model3736, options: ChipOptions) {
    const size = model.replace("b", "") as keyof typeof map.MATRICES;
    const { columns, offsetOf } = map.MATRICES[size];
    // The 3737 has one address pin, which sets both pairs of bits.
    const addresses = [0x50, 0x5f, size === "3737" ? 5 : 1] as const;
    super(
      { ...FAMILY, model, addresses, count: ROWS * columns, matrix: { columns, row: "SW", column: "CS" } },
      options,
    );
    this.#addresses = times(
      this.count,
      (led) => ADDRESSES_PER_ROW * Math.floor(led / columns) + offsetOf(led % columns),
    );
  }

  get maxCurrent(): number {
    return (CURRENT_GAIN_MILLIVOLTS / this.resistor) * ROW_DUTY;
  }

  get page(): number | undefined {
    return this.#page;
  }

  /** Whether the present auto breath was started in the order that the datasheet asks for. */
  get breathStartedInOrder(): boolean {
    return this.#breath.startedInOrder;
  }

  /** The level on the IICRST pin. While it is high the chip answers nothing. Default: low. */
  get iicrst(): boolean {
    return this.#iicrst;
  }

  set iicrst(high: boolean) {
    this.#iicrst = Boolean(high);
    if (high) this.abortTransfer();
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

  settings(): Settings3736 {
    const functions = this.#pages[Page.Function];
    const ohms = this.model.endsWith("b") ? map.DE_GHOST_OHMS_B : map.DE_GHOST_OHMS;
    return {
      awake: this.awake,
      globalCurrent: this.#globalCurrent,
      enabled: times(this.count, (channel) => this.#enabled(channel)),
      sync: this.#sync,
      pullUp: ohms[functions[map.PULL_UP.first]],
      pullDown: ohms[functions[map.PULL_DOWN.first]],
      pwmFrequency: this.model.endsWith("b") ? map.PWM_HERTZ[field(this.#configuration, 5, 3)] : undefined,
      detecting: (this.#configuration & map.OSD) !== 0,
      interrupts: this.#interrupts.decodeMask(),
      breathEnabled: this.#breathEnabled,
      breathModes: this.#breath.modes.map((mode) => scaledMode(mode, this.#timeScale)),
      breathSelect: times(this.count, (channel) => this.#pages[Page.BreathSelect][this.#addresses[channel]]),
    };
  }

  peek(register: number, page?: number): number {
    this.catchUp();
    if (register === map.INTERRUPT_MASK.first) return this.#interrupts.mask;
    if (register === map.INTERRUPT_STATUS.first) return this.#interrupts.status;
    if (register === map.WRITE_LOCK.first) return this.#unlocked ? map.UNLOCK_KEY : 0;
    if (register === map.COMMAND.first) return this.#page ?? 0;
    return this.#pages[checkInteger("The page", page as number, 0, Page.Function)][register];
  }

  protected blockAt(register: number, page: number | undefined): RegisterBlock | undefined {
    return map.blockOnPage(register, page);
  }

  protected get awake(): boolean {
    return (this.#configuration & map.SSD) !== 0;
  }

  protected get listening(): boolean {
    return super.listening && !this.#iicrst;
  }

  protected activeDuty(channel: number): number {
    const address = this.#addresses[channel];
    const mode = this.#breathEnabled ? this.#pages[Page.BreathSelect][address] : 0;
    if (mode === 0) return this.#pages[Page.Pwm][address];
    this.catchUp();
    return this.#breath.duty(mode - 1);
  }

  protected latchedPwm(): number[] {
    return times(this.count, (channel) => this.#pages[Page.Pwm][this.#addresses[channel]]);
  }

  protected outputCurrent(channel: number): number {
    if (!this.#clocked || !this.#enabled(channel)) return 0;
    return this.maxCurrent * (this.#globalCurrent / STEPS) * (this.activeDuty(channel) / STEPS);
  }

  protected valueProblem(register: number, value: number): string | undefined {
    return map.valueProblem(
      this.#page,
      register,
      value,
      this.model,
      this.#page === Page.BreathSelect && this.#addresses.includes(register),
    );
  }

  protected refuse(action: string, register: number, problem: string): void {
    if (!map.isPaged(register)) super.refuse(action, register, problem);
    else if (this.#pageLostWithPower) this.strayBytes++;
    else if (this.#page === undefined) super.refuse(action, register, "no page has been selected since the reset");
    else super.refuse(`${action} page ${this.#page},`, register, problem);
  }

  protected store(register: number, value: number): void {
    if (register === map.WRITE_LOCK.first) this.#unlocked = value === map.UNLOCK_KEY;
    else if (register === map.COMMAND.first) this.#selectPage(value);
    else if (register === map.INTERRUPT_MASK.first) this.#interrupts.mask = value;
    else if (this.#page === Page.Function) this.#storeFunction(register, value);
    else this.#pages[this.#page!][register] = value;
  }

  protected load(register: number): number {
    if (register === map.INTERRUPT_STATUS.first) return this.#interrupts.clear();
    if (this.blockAt(register, this.#page) !== map.RESET) return this.peek(register, this.#page);
    this.#reset(undefined);
    return 0;
  }

  protected losePower(): void {
    this.#reset(Page.LedControl);
    this.#pageLostWithPower = true;
  }

  protected fillWithGarbage(random: Random, awake: boolean, page: number): void {
    this.#reset(page);
    const [control, pwm, breathSelect, functions] = this.#pages;
    for (let register = 0; register <= map.SHORT.last; register++) control[register] = random(256) & map.ON_OFF.mask;
    for (let channel = 0; channel < this.count; channel++) {
      pwm[this.#addresses[channel]] = random(256);
      breathSelect[this.#addresses[channel]] = random(4);
    }
    const bitsThatAreAlwaysLegal = 0x6e;
    for (let register = map.TIMERS.first; register <= map.TIMERS.last; register++) {
      functions[register] = random(256) & bitsThatAreAlwaysLegal;
    }
    functions[map.CONFIGURATION.first] = (random(256) & (map.OSD | map.B_EN)) | Number(awake);
    functions[map.GLOBAL_CURRENT.first] = 0x80 | random(256);
    functions[map.PULL_UP.first] = random(8);
    functions[map.PULL_DOWN.first] = random(8);
    this.#breath.update(functions.subarray(map.TIMERS.first));
    this.#interrupts.mask = random(16);
    this.#unlocked = random(2) === 1;
  }

  protected catchUp(): void {
    const now = this.host.clock.now;
    const since = this.#caughtUpTo ?? now;
    this.#caughtUpTo = now;
    const playing = this.#breathEnabled && this.driving;
    const idle = !playing && !this.#scan && this.#interrupts.status === 0 && this.#alarm.due === Infinity;
    // A listener to INTB may look at the chip, and must find it as it was at that edge.
    if (idle || this.#interrupts.signalling) return;
    const scale = this.#timeScale;
    const events = (playing && now > since ? this.#breath.play((now - since) / scale) : []).map(({ mode, after }) => ({
      cause: Cause.FirstBreath + mode,
      time: since + after * scale,
    }));
    events.push(...this.#continueScan(now));
    for (const { cause, time } of events.sort((a, b) => a.time - b.time)) this.#interrupts.raise(cause, time);
    this.#interrupts.passTime(now);
    const nextFinish = playing ? now + this.#breath.untilNextFinish() * scale : Infinity;
    this.#wakeAt(Math.min(nextFinish, this.#scan?.due ?? Infinity, this.#interrupts.autoClearTime));
  }

  get #configuration(): number {
    return this.#pages[Page.Function][map.CONFIGURATION.first];
  }

  get #timeScale(): number {
    return map.TIME_SCALES[field(this.#configuration, 5, 3)] ?? 1;
  }

  get #globalCurrent(): number {
    return this.#pages[Page.Function][map.GLOBAL_CURRENT.first];
  }

  get #breathEnabled(): boolean {
    return (this.#configuration & map.B_EN) !== 0;
  }

  get #sync(): Settings3736["sync"] {
    return map.SYNC_ROLES[field(this.#configuration, 7, 6)];
  }

  /** A slave scans only on a master's clock. The SYNC pins of all the chips on a bus are taken to be joined. */
  get #clocked(): boolean {
    if (this.#sync !== "slave") return true;
    return this.host.chips.some((chip) => chip instanceof Chip3736 && chip.#sync === "master" && chip.driving);
  }

  #enabled(channel: number): boolean {
    return map.ledBit(this.#pages[Page.LedControl], map.ON_OFF, this.#addresses[channel]);
  }

  #selectPage(page: number): void {
    if (!this.#unlocked) return;
    this.#page = page;
    this.#unlocked = this.#pageLostWithPower = false;
  }

  #storeFunction(register: number, value: number): void {
    const functions = this.#pages[Page.Function];
    const changed = functions[register] ^ value;
    functions[register] = value;
    if (within(map.TIMERS, register)) this.#breath.timerWritten();
    if (register === map.TIME_UPDATE.first) this.#breath.update(functions.subarray(map.TIMERS.first));
    if (register !== map.CONFIGURATION.first) return;
    if (changed & map.B_EN) this.#breath.enable(this.#breathEnabled);
    if (changed & map.OSD) {
      this.#scan =
        value & map.OSD ? { due: this.host.clock.now + SCAN_MS * this.#timeScale, rightCurrent: true } : undefined;
    }
  }

  /** Stores the results once the scan is due, and returns the interrupts that they call for. */
  #continueScan(now: number): { cause: Cause; time: number }[] {
    if (!this.driving || !this.#clocked) this.#scan = undefined;
    if (!this.#scan) return [];
    this.#scan.rightCurrent &&= this.#globalCurrent === SCAN_GLOBAL_CURRENT;
    const { due, rightCurrent } = this.#scan;
    if (now < due) return [];
    this.#scan = undefined;
    const causes: Cause[] = [];
    if (this.#storeResults("open", map.OPEN, rightCurrent)) causes.push(Cause.Open);
    if (this.#storeResults("short", map.SHORT, rightCurrent)) causes.push(Cause.Short);
    return causes.map((cause) => ({ cause, time: due }));
  }

  /** Returns whether any LED was found at fault. */
  #storeResults(kind: "open" | "short", results: RegisterBlock, rightCurrent: boolean): boolean {
    let anyFound = false;
    for (let channel = 0; channel < this.count; channel++) {
      if (!this.#enabled(channel)) continue;
      const faulty = this.ledFault(channel) === kind;
      const found = rightCurrent ? faulty : !faulty;
      map.setLedBit(this.#pages[Page.LedControl], results, this.#addresses[channel], found);
      anyFound ||= found;
    }
    return anyFound;
  }

  /** INTB must move on time even when nothing is looking at the chip. */
  #wakeAt(due: number): void {
    if (due === this.#alarm.due || Math.abs(due - this.#alarm.due) < ALARM_MARGIN_MS / 2) return;
    this.#alarm.cancel?.();
    this.#alarm = { due };
    if (due === Infinity) return;
    this.#alarm.cancel = this.host.clock.schedule(due - this.host.clock.now + ALARM_MARGIN_MS, () => {
      this.#alarm = { due: Infinity };
      this.change(() => {});
    });
  }

  #reset(page: number | undefined): void {
    for (const registers of this.#pages) registers.fill(0);
    this.#breath = new AutoBreath();
    this.#page = page;
    this.#unlocked = this.#pageLostWithPower = false;
    this.#scan = undefined;
    this.#interrupts.mask = 0;
    this.#interrupts.clear();
  }
}
