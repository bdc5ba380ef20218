import type { RP2040, USBCDC } from "rp2040js";
import type { Bus } from "../bus.js";
import type { Clock } from "../clock.js";
import type { Runtime } from "../machine.js";
import { BoardError } from "../runtimes/board-error.js";
import type { Pins } from "../runtimes/pins.js";
import { connectAdc } from "./analog.js";
import type { Emulator, EmulatorClock } from "./emulator.js";
import { NANOS_PER_MS } from "./event-loop.js";
import { FLASH_START } from "./files.js";
import { connectGpio } from "./gpio.js";
import { connectI2C } from "./i2c.js";
import { Processor } from "./processor.js";
import { patchRom } from "./rom.js";

const WATCHDOG_BASE = 0x40058000;

/** What stays the same from one power-up to the next. */
export interface Bench {
  emulator: Emulator;
  runtime: Runtime;
  /** Whether to take the shortcuts that make the emulator fast. */
  accelerated: boolean;
  bootrom: Uint32Array;
  clock: Clock;
  bus: Bus;
  pins: Pins;
  onSerial(data: Uint8Array): void;
}

/** An emulated Raspberry Pi Pico, from power-up to power-down. */
export class Pico {
  readonly mcu: RP2040;
  readonly processor: Processor;
  /** Whether the host has opened the USB serial port. */
  connected = false;
  /** Whether the firmware has asked the watchdog for a reset. */
  wantsReset = false;

  private readonly emulatorClock: EmulatorClock;
  private readonly usb: USBCDC;
  private readonly unplug: () => void;
  /** The reading of the bench's clock at which the emulator's was zero. */
  private readonly epoch: number;
  private unsent: number[] = [];
  private crash: BoardError | undefined;

  constructor(
    private readonly bench: Bench,
    flash: Uint8Array,
    uptime: number,
  ) {
    const { rp2040: mcu, clock } = new bench.emulator.Simulator();
    this.mcu = mcu;
    this.emulatorClock = clock;
    this.epoch = bench.clock.now - uptime;
    clock.tick(Math.round(uptime * NANOS_PER_MS));
    this.processor = new Processor(mcu, clock, bench.runtime, bench.accelerated);

    mcu.bootrom.set(bench.bootrom);
    mcu.core.reset();
    mcu.core.PC = FLASH_START;
    mcu.flash.set(flash);
    patchRom(mcu, () => this.crashed("it hit a breakpoint, as a panic or a failed assertion does"));
    const ignore = (): void => undefined;
    mcu.logger = {
      debug: ignore,
      info: ignore,
      warn: ignore,
      error: (_, message) => (message.includes("aligned") ? this.crashed(message) : undefined),
    };
    Object.assign(mcu.findPeripheral(WATCHDOG_BASE), {
      onWatchdogTrigger: () => {
        // Left enabled, it would fire again and again without time passing.
        mcu.writeUint32(WATCHDOG_BASE, 0);
        this.wantsReset = true;
        this.processor.stop();
      },
    });

    const syncClock = (): void => this.syncClock();
    for (const port of mcu.i2c) connectI2C(mcu, port, this.processor, bench.bus, syncClock);
    connectAdc(mcu, bench.pins);
    this.unplug = connectGpio(mcu, this.processor, bench.pins, bench.bus, syncClock);
    this.usb = new bench.emulator.USBCDC(mcu.usbCtrl);
    this.usb.onDeviceConnected = () => (this.connected = true);
    this.usb.onSerialData = (data) => bench.onSerial(data);
  }

  /** How long the runtime has gone without returning to its event loop, in milliseconds. */
  get blockedFor(): number {
    return (this.emulatorClock.nanos - this.processor.yieldedAt) / NANOS_PER_MS;
  }

  send(data: Uint8Array): void {
    for (const byte of data) this.unsent.push(byte);
  }

  /** Runs for a millisecond at most, and not past `until` on the bench's clock. */
  runSlice(until = Infinity): void {
    if (this.crash) throw this.crash;
    const { emulatorClock, usb } = this;
    const stalled = Math.round((this.bench.clock.now - this.now) * NANOS_PER_MS);
    if (stalled > 1) this.processor.stall(stalled);
    if (this.connected && this.unsent.length) {
      const room = usb.txFIFO.size - usb.txFIFO.itemCount;
      for (const byte of this.unsent.splice(0, room)) usb.sendSerialByte(byte);
    }
    const nanos = Math.max(1, Math.ceil(Math.min(until - this.now, 1) * NANOS_PER_MS));
    this.processor.run(emulatorClock.nanos + nanos);
    this.syncClock();
    if (this.crash) throw this.crash;
  }

  powerDown(): void {
    this.unplug();
    this.bench.bus.stop();
  }

  private get now(): number {
    return this.epoch + this.emulatorClock.nanos / NANOS_PER_MS;
  }

  private syncClock(): void {
    const { clock } = this.bench;
    if (this.now > clock.now) clock.advance(this.now - clock.now);
  }

  private crashed(reason: string): void {
    this.crash ??= new BoardError("Error", `The firmware crashed at 0x${this.mcu.core.PC.toString(16)}: ${reason}`);
    this.processor.stop();
  }
}
