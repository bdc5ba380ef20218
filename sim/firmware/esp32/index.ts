import { copyFileSync, chmodSync, mkdtempSync, rmSync, statSync } from "node:fs";
import type { Server, Socket } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Bus } from "../../bus.js";
import type { Chip } from "../../chips/index.js";
import { checkOptions } from "../../chips/support.js";
import { Clock } from "../../clock.js";
import { BoardError } from "../../runtimes/board-error.js";
import { checkMilliseconds } from "../../runtimes/options.js";
import { Terminal } from "../terminal.js";
import { ECHO_OFF_FOR_LINE, replyWith, toJson } from "../upload.js";
import { I2CBridge } from "./i2c.js";
import { Keyboard } from "./keyboard.js";
import { FLASH_FILE, LOOPBACK, Qemu, listen } from "./qemu.js";

const FLASH_BYTES = 4 * 1024 * 1024;
/** The board is stopped this often, in real time, to read its clock and pass on what has been typed. */
const TICK_MS = 5;
/** The firmware hangs in many of its boots under QEMU, so a boot that takes this long is begun again. */
const BOOT_LIMIT_MS = 8000;
const BOOT_TRIES = 12;
const PROMPT = ">";
const ANSWER_LIMIT_MS = 20_000;

export interface Esp32Options {
  /** The path of Espressif's `qemu-system-xtensa`. */
  qemu: string;
  /** The path of a 4 MB flash image that holds Espruino. It is copied, and never changed. */
  image: string;
  /** The chips on the first I2C controller, `I2C1`. */
  chips?: readonly Chip[];
}

/** Real Espruino on an emulated ESP32. It runs in real time, from `bootEsp32` until `close`. */
export interface Esp32Machine {
  readonly bus: Bus;
  /** Board time, which stands still while the chips are being served. */
  readonly clock: Clock;
  /** The lines printed on the console so far. */
  readonly output: string[];
  /** The console, as a port for `is31fl flash` or Espruino's tools. */
  readonly port: string;
  /** Types a built sketch, or other lines of whole statements, at the REPL, and waits until it has run. Rejects with what it throws, as a `BoardError`. */
  run(code: string): Promise<void>;
  /** Evaluates an expression, and returns its value by way of JSON. */
  evaluate(expression: string): Promise<unknown>;
  /** Waits for that much board time. Rejects with what a callback leaves uncaught, or with misuse of a chip. */
  advance(milliseconds: number): Promise<void>;
  /** Cuts the board's power and brings it back. It keeps its flash, and the chips keep their power. */
  reboot(): Promise<void>;
  close(): Promise<void>;
}

class EmulatedEsp32 implements Esp32Machine {
  readonly clock = new Clock();
  readonly bus = new Bus(this.clock);
  readonly output: string[];
  port = "";

  private readonly terminal = new Terminal("espruino");
  private readonly folder = mkdtempSync(join(tmpdir(), "is31fl-esp32-"));
  private readonly clients = new Set<Socket>();
  private server: Server | undefined;
  private qemu: Qemu | undefined;
  private keyboard = new Keyboard();
  private failure: unknown;
  private prompted = false;
  private commands = 0;

  constructor(private readonly options: Esp32Options) {
    this.output = this.terminal.output;
  }

  async start(): Promise<void> {
    for (const chip of this.options.chips ?? []) this.bus.attach(chip);
    copyFileSync(this.options.image, join(this.folder, FLASH_FILE));
    chmodSync(join(this.folder, FLASH_FILE), 0o600);
    const { server, port } = await listen();
    this.port = `tcp://${LOOPBACK}:${port}`;
    this.server = server.on("connection", (client) => {
      this.clients.add(client);
      client.on("data", (data) => this.keyboard.type(data));
      client.on("error", () => client.destroy()).on("close", () => this.clients.delete(client));
    });
    await this.reboot();
  }

  async run(code: string): Promise<void> {
    for (const line of code.trim().split("\n")) {
      this.keyboard.type(`${ECHO_OFF_FOR_LINE}${line}\n`);
      await this.command('""');
    }
  }

  async evaluate(expression: string): Promise<unknown> {
    return (JSON.parse(await this.command(toJson("espruino", expression))) as { value?: unknown }).value;
  }

  async advance(milliseconds: number): Promise<void> {
    checkMilliseconds("advance: the time", milliseconds);
    await this.waitFor(() => this.terminal.errors.length > 0, milliseconds);
    this.throwUncaught();
  }

  async reboot(): Promise<void> {
    for (let tries = 0; tries < BOOT_TRIES; tries++) {
      await this.powerDown();
      this.output.length = this.terminal.errors.length = 0;
      await this.powerUp();
      if (await this.waitFor(() => this.prompted, BOOT_LIMIT_MS)) return;
    }
    throw new Error(
      `${this.options.image} did not start in ${BOOT_TRIES} tries. It last printed: ${this.output.at(-1)}`,
    );
  }

  async close(): Promise<void> {
    await this.powerDown();
    for (const client of this.clients) client.destroy();
    this.server?.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async powerUp(): Promise<void> {
    const qemu = await Qemu.start(resolve(this.options.qemu), this.folder);
    this.qemu = qemu;
    qemu.serial.on("data", (data) => {
      this.prompted ||= data.includes(PROMPT);
      this.terminal.receive(this.keyboard.withoutFlowControl(data));
      this.terminal.dropPrompt();
      for (const client of this.clients) client.write(data);
    });
    const ticker = setInterval(() => qemu.stub.interrupt(), TICK_MS);
    this.serve(qemu).catch((error) => {
      clearInterval(ticker);
      if (this.qemu === qemu) this.failure = error;
    });
  }

  private async powerDown(): Promise<void> {
    const { qemu } = this;
    this.qemu = undefined;
    await qemu?.end();
    this.prompted = false;
    this.keyboard = new Keyboard();
    this.terminal.clear();
    this.bus.stop();
  }

  /** Runs the board, and at each stop brings the clock, the chips and the serial line up to date. */
  private async serve(qemu: Qemu): Promise<never> {
    const bridge = new I2CBridge(qemu.stub, this.bus);
    const poweredUpAt = this.clock.now;
    await qemu.stub.reachPeripherals();
    await bridge.install();
    for (;;) {
      const watchpoint = await qemu.stub.resume();
      for (const line of qemu.newTraceLines()) bridge.trace(line);
      const passed = Math.max(0, poweredUpAt + (await qemu.uptime()) - this.clock.now);
      this.clock.advance(passed);
      if (watchpoint !== undefined) await bridge.stoppedAt(watchpoint);
      qemu.serial.write(this.keyboard.take(this.clock.now, passed));
    }
  }

  /** Asks the board for a string. */
  private async command(expression: string): Promise<string> {
    const tag = `${++this.commands}:`;
    this.keyboard.type(`${ECHO_OFF_FOR_LINE}${replyWith(`"${tag}"+${expression}`)}\n`);
    const answered = (): boolean => Boolean(this.terminal.reply?.startsWith(tag));
    await this.waitFor(() => answered() || this.terminal.errors.length > 0, ANSWER_LIMIT_MS);
    this.throwUncaught();
    if (!answered()) throw new BoardError("Error", "The board's console no longer answers");
    this.keyboard.noteReady();
    return this.terminal.reply!.slice(tag.length);
  }

  /** Returns whether `happened` came true within that much board time. */
  private async waitFor(happened: () => boolean, milliseconds: number): Promise<boolean> {
    const end = this.clock.now + milliseconds;
    while (!happened() && this.clock.now < end) {
      if (this.failure || !this.qemu) throw this.failure ?? new Error("The emulated ESP32 has been closed");
      await sleep(TICK_MS);
    }
    return happened();
  }

  private throwUncaught(): void {
    const [first] = this.terminal.errors.splice(0);
    this.bus.throwViolations();
    if (first) throw first;
  }
}

/** Boots real Espruino firmware on an ESP32 emulated by Espressif's QEMU, with simulated chips on its first I2C bus. */
export async function bootEsp32(options: Esp32Options): Promise<Esp32Machine> {
  checkOptions("bootEsp32", options, ["qemu", "image", "chips"]);
  for (const name of ["qemu", "image"] as const) {
    const path = options[name];
    if (typeof path !== "string" || !statSync(path, { throwIfNoEntry: false })?.isFile()) {
      throw new Error(`bootEsp32: ${name} must be the path of a file, not ${path}; see docs/firmware.md`);
    }
  }
  if (statSync(options.image).size !== FLASH_BYTES) {
    throw new Error(`${options.image} is not an image of a whole 4 MB flash; see docs/firmware.md`);
  }
  const machine = new EmulatedEsp32(options);
  try {
    await machine.start();
  } catch (error) {
    await machine.close();
    throw error;
  }
  return machine;
}
