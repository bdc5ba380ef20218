import { call, press } from "../actions.js";
import { Bus } from "../bus.js";
import { Clock } from "../clock.js";
import type { Machine, MachineOptions, Pwm, Runtime } from "../machine.js";
import { BoardError, neverYields } from "../runtimes/board-error.js";
import { checkMilliseconds, checkModules, readOptions } from "../runtimes/options.js";
import { Pins } from "../runtimes/pins.js";
import { pwmOf } from "./analog.js";
import { loadEmulator } from "./emulator.js";
import { NANOS_PER_MS } from "./event-loop.js";
import { readBootrom, readFirmware } from "./files.js";
import { GPIO_COUNT } from "./gpio.js";
import { type Bench, Pico } from "./pico.js";
import { Terminal } from "./terminal.js";
import { ping, PING_REPLY, silence, toJson, upload } from "./upload.js";

const BOOT_LIMIT_MS = 3000;
const ANSWER_LIMIT_MS = 1000;
const SETTLE_MS = 2;
const LOOP_SURVEY_MS = 0.5;

/** What Espruino does once it has run the program that is saved on it. `E.emit` would only queue the listeners. */
const ESPRUINO_START_UP = [
  '[].concat(E["#oninit"]||[]).forEach(function(listener){listener.call(E)});',
  "if(global.onInit)onInit();",
];

export interface FirmwareOptions extends MachineOptions {
  /** The path of a Kaluma or Espruino UF2 for the Raspberry Pi Pico. */
  uf2: string;
  /** The path of the RP2040's boot ROM. */
  bootrom: string;
}

/** The board's USB serial port, byte for byte. Bytes move only while board time passes. */
export interface SerialPort {
  write(data: Uint8Array | string): void;
  /** Calls `listener` with whatever the board sends, and returns what stops that. */
  onData(listener: (data: Uint8Array) => void): () => void;
}

/** Real firmware on an emulated Raspberry Pi Pico. */
export interface FirmwareMachine extends Machine {
  readonly serial: SerialPort;
  /** The milliseconds of board time so far in which the runtime had work to do, waiting for the I2C wire included. */
  readonly busyTime: number;
  /** For driving `serial`: like `advance`, but stops on time whatever the board is doing, and drops uncaught errors. */
  step(milliseconds: number): void;
  /** Resets the board, which keeps its flash and starts the program saved there. The chips keep their power. */
  reboot(): void;
}

class EmulatedMachine implements FirmwareMachine {
  readonly runtime: Runtime;
  readonly clock: Clock;
  readonly bus: Bus;
  readonly output: string[];
  readonly serial: SerialPort;

  private readonly bench: Bench;
  private readonly terminal: Terminal;
  private readonly timeLimit: number;
  private pico: Pico;
  private silenced = false;
  private commands = 0;

  constructor(options: FirmwareOptions, accelerated: boolean) {
    const { chips, devices, pins, modules, storage, uptime, timeLimit } = readOptions("bootFirmware", options, [
      "uf2",
      "bootrom",
    ]);
    const { runtime, flash } = readFirmware(options.uf2);
    const bootrom = readBootrom(options.bootrom);
    checkModules(runtime, modules);
    const listeners = new Set<(data: Uint8Array) => void>();
    this.runtime = runtime;
    this.timeLimit = timeLimit;
    this.clock = new Clock(uptime);
    this.bus = new Bus(this.clock);
    for (const chip of chips) this.bus.attach(chip);
    for (const device of devices) this.bus.attachDevice(device);
    this.terminal = new Terminal(runtime);
    this.output = this.terminal.output;
    this.bench = {
      emulator: loadEmulator(),
      runtime,
      accelerated,
      bootrom,
      clock: this.clock,
      bus: this.bus,
      pins: new Pins(GPIO_COUNT, this.bus, pins),
      onSerial: (data) => {
        const { reply } = this.terminal;
        this.terminal.receive(data);
        if (this.terminal.reply !== reply) this.pico.processor.stop();
        for (const listener of listeners) listener(Uint8Array.from(data));
      },
    };
    this.serial = {
      write: (data) => {
        this.silenced = false;
        this.pico.send(Buffer.from(data));
      },
      onData: (listener) => {
        listeners.add(listener);
        return () => listeners.delete(listener);
      },
    };
    this.pico = new Pico(this.bench, flash, uptime);
    this.firstBoot(options.uf2);
    for (const [name, source] of Object.entries(modules)) {
      this.run(`require("Storage").write(${JSON.stringify(name)},atob("${Buffer.from(source).toString("base64")}"))`);
    }
    const write = runtime === "kaluma" ? "storage.setItem" : 'require("Storage").write';
    for (const [name, text] of Object.entries(storage)) {
      this.run(`${write}(${JSON.stringify(name)},${JSON.stringify(text)})`);
    }
  }

  get busyTime(): number {
    return this.clock.now - this.pico.processor.idleNanos / NANOS_PER_MS;
  }

  run(code: string): void {
    this.command(code, '""');
  }

  start(code: string): void {
    this.run(code);
    if (this.runtime !== "espruino") return;
    for (const step of ESPRUINO_START_UP) this.run(step);
  }

  evaluate(expression: string): unknown {
    return (JSON.parse(this.command("", toJson(this.runtime, expression))) as { value?: unknown }).value;
  }

  advance(milliseconds: number): void {
    checkMilliseconds("advance: the time", milliseconds);
    const until = this.clock.now + milliseconds;
    while (this.clock.now < until && !this.terminal.errors.length) this.guardedSlice(until);
    this.finishTurn();
    this.throwUncaught();
  }

  step(milliseconds: number): void {
    checkMilliseconds("step: the time", milliseconds);
    const until = this.clock.now + milliseconds;
    while (this.clock.now < until) this.slice(until);
    this.terminal.errors.length = 0;
  }

  readPin(pin: number): boolean {
    return this.bench.pins.level(pin);
  }

  drivePin(pin: number, high: boolean | undefined): void {
    this.bench.pins.drive(pin, high);
  }

  call(name: string, ...args: unknown[]): unknown {
    return call(this, name, args);
  }

  press(pin: number, milliseconds?: number): void {
    press(this, pin, milliseconds);
  }

  setAnalog(pin: number, share: number): void {
    this.bench.pins.setAnalog(pin, share);
  }

  readPwm(pin: number): Pwm | undefined {
    return pwmOf(this.pico.mcu, this.bench.pins.check(pin));
  }

  reboot(): void {
    this.reset();
    const until = this.clock.now + this.timeLimit + BOOT_LIMIT_MS;
    while (!this.pico.connected && this.clock.now < until) this.slice();
    if (!this.pico.connected) throw neverYields(this.timeLimit);
    this.advance(0);
  }

  private reset(): void {
    const { mcu, processor } = this.pico;
    this.pico.powerDown();
    this.pico = new Pico(this.bench, mcu.flash, 0);
    this.pico.processor.shape = processor.shape;
    this.pico.processor.idleNanos = processor.idleNanos;
    this.terminal.clear();
    this.silenced = false;
  }

  private firstBoot(uf2: string): void {
    const { processor } = this.pico;
    const until = this.clock.now + BOOT_LIMIT_MS;
    const answered = this.ask("", '""');
    while (!answered() && this.clock.now < until) this.slice();
    if (!answered()) throw new Error(`${uf2} did not start: no answer on its USB console in ${BOOT_LIMIT_MS} ms`);
    this.step(SETTLE_MS);
    processor.surveyLoop(() => this.step(LOOP_SURVEY_MS));
    this.finishTurn();
    processor.idleNanos = this.clock.now * NANOS_PER_MS;
    this.output.length = 0;
  }

  /** Starts `code`, and returns a function that gives its reply once that has come. */
  private ask(code: string, reply: string): () => { text: string } | undefined {
    const tag = `${++this.commands}:`;
    if (!this.silenced) this.pico.send(Buffer.from(silence(this.runtime)));
    this.silenced = true;
    upload(this.pico, this.runtime, code, `"${tag}"+${reply}`);
    const { terminal } = this;
    return () => (terminal.reply?.startsWith(tag) ? { text: terminal.reply.slice(tag.length) } : undefined);
  }

  private command(code: string, reply: string): string {
    const answered = this.ask(code, reply);
    this.waitFor(() => answered() !== undefined || this.terminal.errors.length > 0);
    if (!answered()) this.drain();
    this.finishTurn();
    this.throwUncaught();
    return answered()!.text;
  }

  /** After an error, which may have come from a timer with the command still queued, waits out all that was sent. */
  private drain(): void {
    this.terminal.reply = undefined;
    this.pico.send(Buffer.from(ping(this.runtime)));
    this.waitFor(() => this.terminal.reply === PING_REPLY);
  }

  private waitFor(answered: () => boolean): void {
    const until = this.clock.now + this.timeLimit + ANSWER_LIMIT_MS;
    const { pico } = this;
    while (!answered()) {
      this.guardedSlice();
      if (this.pico !== pico) throw new BoardError("Error", "The board rebooted before the program's top level ended");
      if (this.clock.now > until) throw new BoardError("Error", "The board's console no longer answers");
    }
  }

  private finishTurn(): void {
    const { pico } = this;
    const { yieldedAt } = pico.processor;
    pico.processor.stopAtYield = true;
    try {
      do this.guardedSlice();
      while (this.pico === pico && pico.blockedFor > 0 && pico.processor.yieldedAt === yieldedAt);
    } finally {
      pico.processor.stopAtYield = false;
    }
  }

  private throwUncaught(): void {
    const [first] = this.terminal.errors.splice(0);
    this.bus.throwViolations();
    if (first) throw first;
  }

  private guardedSlice(until?: number): void {
    this.slice(until);
    if (this.pico.blockedFor > this.timeLimit) throw neverYields(this.timeLimit);
  }

  private slice(until?: number): void {
    this.pico.runSlice(until);
    if (this.pico.wantsReset) this.reset();
  }
}

/** Boots real Kaluma or Espruino firmware on an emulated Raspberry Pi Pico, with simulated chips on its I2C pins. */
export function bootFirmware(options: FirmwareOptions): FirmwareMachine {
  return new EmulatedMachine(options, true);
}

/** The same with every instruction run by rp2040js and no time skipped, to check the shortcuts against. */
export function bootFirmwareWithoutShortcuts(options: FirmwareOptions): FirmwareMachine {
  return new EmulatedMachine(options, false);
}
