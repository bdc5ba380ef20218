import type { Socket } from "node:net";

/** What a watchpoint stops on, by its number in GDB's remote protocol. */
export const enum Access {
  Write = 2,
  Read = 3,
}

export interface Watchpoint {
  access: Access;
  address: number;
}

const INTERRUPT = "\x03";
const WORD_BYTES = 4;

/** Xtensa registers, by their numbers in the protocol. */
const enum Register {
  Pc = 0,
  FirstWindowed = 1,
  WindowBase = 69,
}
const WINDOWED_REGISTERS = 64;
const REGISTERS_PER_WINDOW_STEP = 4;

/** In the first byte of a load or store, this bit marks the two-byte form. The high nibble is the register. */
const NARROW_INSTRUCTION = 0x08;

const toWord = (hex: string): number => Buffer.from(hex, "hex").readUInt32LE();

function fromWord(value: number): string {
  const bytes = Buffer.alloc(WORD_BYTES);
  bytes.writeUInt32LE(value >>> 0);
  return bytes.toString("hex");
}

/** QEMU's GDB stub for an Xtensa core. One request is under way at a time. */
export class Debugger {
  private received = "";
  private running = false;
  private waiting: { resolve(reply: string): void; reject(error: Error): void } | undefined;

  constructor(private readonly socket: Socket) {
    socket.setNoDelay(true);
    socket.on("data", (data) => this.receive(data.toString("latin1")));
    socket.on("close", () => this.waiting?.reject(new Error("QEMU has ended")));
  }

  /** Runs the board until it stops. Returns the watchpoint that stopped it, if one did. */
  async resume(): Promise<Watchpoint | undefined> {
    this.running = true;
    const reply = await this.request("c");
    const hit = /(r?)watch:([0-9a-f]+)/.exec(reply);
    return hit ? { access: hit[1] ? Access.Read : Access.Write, address: parseInt(hit[2], 16) } : undefined;
  }

  /** Has `resume` return. */
  interrupt(): void {
    if (this.running) this.socket.write(INTERRUPT);
    this.running = false;
  }

  async watch(access: Access, address: number): Promise<void> {
    await this.command(`Z${access},${address.toString(16)},${WORD_BYTES}`);
  }

  async unwatch(access: Access, address: number): Promise<void> {
    await this.command(`z${access},${address.toString(16)},${WORD_BYTES}`);
  }

  /** Has `readWord` and `writeWord` reach the peripherals' registers, which by default they skip. */
  async reachPeripherals(): Promise<void> {
    await this.command("Qqemu.PhyMemMode:1");
  }

  async readWord(address: number): Promise<number> {
    return toWord(await this.request(`m${address.toString(16)},${WORD_BYTES}`));
  }

  async writeWord(address: number, value: number): Promise<void> {
    await this.command(`M${address.toString(16)},${WORD_BYTES}:${fromWord(value)}`);
  }

  /** Changes the word that the instruction at a watchpoint is about to store. */
  async changeStore(change: (word: number) => number): Promise<void> {
    const { registers, offset } = await this.pendingMove();
    registers.writeUInt32LE(change(registers.readUInt32LE(offset)), offset);
    await this.writeRegisters(registers);
  }

  /** Skips the instruction at a watchpoint, as if it had loaded `word`. */
  async answerLoad(word: number): Promise<void> {
    const { registers, offset, next } = await this.pendingMove();
    registers.writeUInt32LE(word, offset);
    registers.writeUInt32LE(next, Register.Pc * WORD_BYTES);
    await this.writeRegisters(registers);
  }

  /** A watchpoint stops before its load or store. This finds the register that it moves, and the next instruction. */
  private async pendingMove(): Promise<{ registers: Buffer; offset: number; next: number }> {
    const registers = Buffer.from(await this.request("g"), "hex");
    const pc = registers.readUInt32LE(Register.Pc * WORD_BYTES);
    const window = registers.readUInt32LE(Register.WindowBase * WORD_BYTES) * REGISTERS_PER_WINDOW_STEP;
    const firstByte = parseInt(await this.request(`m${pc.toString(16)},1`), 16);
    const moved = Register.FirstWindowed + ((window + (firstByte >> 4)) % WINDOWED_REGISTERS);
    return { registers, offset: moved * WORD_BYTES, next: pc + (firstByte & NARROW_INSTRUCTION ? 2 : 3) };
  }

  private async writeRegisters(registers: Buffer): Promise<void> {
    await this.command(`G${registers.toString("hex", 0, (Register.FirstWindowed + WINDOWED_REGISTERS) * WORD_BYTES)}`);
  }

  private async command(text: string): Promise<void> {
    const reply = await this.request(text);
    if (reply !== "OK") throw new Error(`QEMU's debugger answered "${reply}" to "${text}"`);
  }

  private request(text: string): Promise<string> {
    const checksum = [...Buffer.from(text)].reduce((sum, byte) => sum + byte, 0) & 0xff;
    return new Promise((resolve, reject) => {
      if (this.socket.destroyed) return reject(new Error("QEMU has ended"));
      this.waiting = { resolve, reject };
      this.socket.write(`$${text}#${checksum.toString(16).padStart(2, "0")}`);
    });
  }

  private receive(text: string): void {
    this.received += text;
    const packet = /\$([^#]*)#../.exec(this.received);
    if (!packet) return;
    this.received = this.received.slice(packet.index + packet[0].length);
    this.running = false;
    this.socket.write("+");
    this.waiting?.resolve(packet[1]);
  }
}
