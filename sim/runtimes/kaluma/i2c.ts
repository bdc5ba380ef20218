import { types } from "node:util";
import type { Board } from "../board.js";
import { rp2PinsFit } from "../boards.js";
import type { BoardValue } from "../realm.js";
import { checkArguments, numberOption, systemError } from "./arguments.js";

const DEFAULT_BAUDRATE = 100_000;
const MAX_BAUDRATE = 1_000_000;
const DEFAULT_TIMEOUT_MS = 5000;
const MASTER = 0;
const SLAVE = 1;

/** GPIOs 22 to 25 and those above 27 are refused, though the chip could route I2C to them. */
function isOffered(pin: number): boolean {
  return pin <= 21 || pin === 26 || pin === 27;
}

/** Kaluma's `i2c` module. */
export function i2cModule({ realm, bus, facts }: Board): object {
  const openRates = new Map<number, number>();

  function select(i2c: I2C, failure: "EDEVREAD" | "EDEVWRITE"): void {
    if (typeof i2c.bus !== "number") throw realm.error("I2C bus is not initialized.", "ReferenceError");
    if (!openRates.has(i2c.bus)) throw systemError(realm, failure);
    bus.bitrate = openRates.get(i2c.bus)!;
  }

  function waitIfHung(address: number, failure: "EDEVREAD" | "EDEVWRITE", timeout = DEFAULT_TIMEOUT_MS): void {
    if (!bus.hung) return;
    bus.timeOut(address & 0x7f, failure === "EDEVREAD", Math.trunc(timeout));
    throw systemError(realm, failure);
  }

  /** A view's offset and length are ignored: all of its buffer is sent. */
  function payload(data: unknown): Uint8Array {
    if (types.isUint8Array(data)) return new Uint8Array(data.buffer);
    if (typeof data === "string") return Buffer.from(data, "latin1");
    throw realm.error("The data argument must be Uint8Array or string.", "TypeError");
  }

  /** A refused address throws. A refused byte only makes the count short. */
  function send(address: number, bytes: ArrayLike<number>, stop: boolean, failure: "EDEVREAD" | "EDEVWRITE"): number {
    const count = bus.write(address & 0x7f, bytes, stop);
    if (count < 0) throw systemError(realm, failure);
    return count;
  }

  function receive(address: number, length: number): Uint8Array {
    const bytes = bus.read(address & 0x7f, Math.trunc(length));
    if (!bytes) throw systemError(realm, "EDEVREAD");
    return new realm.builtIns.Uint8Array(bytes);
  }

  function register(number: number, bits: number): number[] {
    return bits === 16 ? [(number >> 8) & 0xff, number & 0xff] : [number & 0xff];
  }

  class I2C {
    static MASTER = MASTER;
    static SLAVE = SLAVE;
    declare bus?: number;

    constructor(...args: BoardValue[]) {
      checkArguments(realm, "bus options?:object", args);
      const [port, options] = args;
      if (numberOption(options, "mode", MASTER) !== MASTER) throw realm.error("Unsupported I2C mode.", "RangeError");
      if (!facts.ports[port] || openRates.has(port)) throw systemError(realm, "EDEVINIT");
      const baudrate = numberOption(options, "baudrate", DEFAULT_BAUDRATE);
      const sda = numberOption(options, "sda", facts.ports[port][0]);
      const scl = numberOption(options, "scl", facts.ports[port][1]);
      if (!rp2PinsFit(port, sda, scl) || !isOffered(sda) || !isOffered(scl)) throw systemError(realm, "EDEVINIT");
      if (!(baudrate > 0)) throw realm.error(`An I2C baudrate of ${baudrate} stops a real board`);
      openRates.set(port, Math.min(baudrate, MAX_BAUDRATE));
      Object.assign(this, { mode: MASTER, bus: port, baudrate, sda, scl });
    }

    write(...args: BoardValue[]): number {
      checkArguments(realm, "data:any address timeout? count?", args);
      const [data, address, timeout, times = 1] = args;
      select(this, "EDEVWRITE");
      waitIfHung(address, "EDEVWRITE", timeout);
      let count = 0;
      for (let time = 0; time < times; time++) count = send(address, payload(data), true, "EDEVWRITE");
      return count;
    }

    read(...args: BoardValue[]): Uint8Array {
      checkArguments(realm, "length address timeout?", args);
      select(this, "EDEVREAD");
      waitIfHung(args[1], "EDEVREAD", args[2]);
      return receive(args[1], args[0]);
    }

    /** Puts a repeated START between the register and the data. */
    memWrite(...args: BoardValue[]): number {
      checkArguments(realm, "data:any address memAddress memAddressSize? timeout? count?", args);
      const [data, address, number, bits, timeout, times = 1] = args;
      select(this, "EDEVWRITE");
      waitIfHung(address, "EDEVWRITE", timeout);
      const bytes = payload(data);
      let count = 0;
      for (let time = 0; time < times; time++) {
        send(address, register(number, bits), false, "EDEVWRITE");
        count = send(address, bytes, true, "EDEVWRITE");
      }
      return count;
    }

    memRead(...args: BoardValue[]): Uint8Array {
      checkArguments(realm, "length address memAddress memAddressSize? timeout?", args);
      const [length, address, number, bits, timeout] = args;
      select(this, "EDEVREAD");
      waitIfHung(address, "EDEVREAD", timeout);
      send(address, register(number, bits), false, "EDEVREAD");
      return receive(address, length);
    }

    close(): void {
      select(this, "EDEVWRITE");
      openRates.delete(this.bus!);
      delete this.bus;
    }
  }
  return realm.object({ I2C });
}
