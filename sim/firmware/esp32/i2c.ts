// Espressif's QEMU has one device on the ESP32's first I2C controller, a thermometer, and no way to add another. So each
// transfer that a simulated chip acknowledges is sent to the thermometer instead. QEMU's trace then gives the bytes
// written, and each byte that the firmware reads is replaced by the chip's.

import type { Bus } from "../../bus.js";
import { Access, type Debugger, type Watchpoint } from "./debugger.js";

/** Registers of the first I2C controller. */
const enum Controller {
  FifoConfiguration = 0x3ff53018,
  Fifo = 0x6001301c,
  /** The same register by the other bus, which is how ESP-IDF 4 reads it. */
  FifoAlias = 0x3ff5301c,
}

const THERMOMETER = 0x48;
const NOBODY = 0x7f;

/** The events to trace. */
export const TRACE_EVENTS = ["i2c_event", "i2c_send"];

/** Joins the emulated I2C controller to a bus of simulated chips. */
export class I2CBridge {
  /** Whether the trace has reached the transfer that was last redirected. */
  private started = false;

  constructor(
    private readonly stub: Debugger,
    private readonly bus: Bus,
  ) {}

  async install(): Promise<void> {
    await this.stub.watch(Access.Write, Controller.Fifo);
    await this.stub.watch(Access.Read, Controller.Fifo);
    await this.stub.watch(Access.Read, Controller.FifoAlias);
  }

  /** Takes a line of QEMU's trace. */
  trace(line: string): void {
    const sent = /send\(.*data:0x(\w+)/.exec(line)?.[1];
    if (sent) this.bus.writeByte(parseInt(sent, 16));
    else if (line.includes("start(") || line.includes("start_async(")) this.started = true;
    else if (line.includes("finish(") && this.started) this.bus.stop();
  }

  /** Deals with a watchpoint. The board is stopped, and the trace has been read to its end. */
  async stoppedAt({ access, address }: Watchpoint): Promise<void> {
    if (access === Access.Read) await this.answerRead();
    else if (address === Controller.Fifo) await this.redirect();
    else await this.awaitAddress();
  }

  /** The thermometer's byte is taken out of the FIFO, and dropped. */
  private async answerRead(): Promise<void> {
    await this.stub.readWord(Controller.Fifo);
    await this.stub.answerLoad(this.bus.readByte());
  }

  /** The first byte of a transfer is its address. The others need no stop, so the watch moves on. */
  private async redirect(): Promise<void> {
    await this.stub.changeStore((first) => {
      const readBit = first & 1;
      const acknowledged = this.bus.start((first & 0xff) >> 1, readBit === 1);
      if (!acknowledged) this.bus.stop();
      return ((acknowledged ? THERMOMETER : NOBODY) << 1) | readBit;
    });
    this.started = false;
    await this.stub.unwatch(Access.Write, Controller.Fifo);
    await this.stub.watch(Access.Write, Controller.FifoConfiguration);
  }

  /** ESP-IDF empties the FIFOs before each transfer. */
  private async awaitAddress(): Promise<void> {
    await this.stub.unwatch(Access.Write, Controller.FifoConfiguration);
    await this.stub.watch(Access.Write, Controller.Fifo);
  }
}
