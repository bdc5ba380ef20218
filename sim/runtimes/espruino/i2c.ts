import type { Board } from "../board.js";
import { rp2PinsFit } from "../boards.js";
import type { BoardValue } from "../realm.js";
import { toPin } from "./gpio.js";
import { flatten } from "./utilities.js";

const DEFAULT_BITRATE = 100_000;
const LOWEST_BITRATE = 100;
const OPTIONS = ["scl", "sda", "bitrate"];
const BYTE_PERIODS = 9;
const IDLE_BYTE = 0xff;
/** On the RP2040 and RP2350, a transfer that takes longer fails. */
const RP2_TIMEOUT_MS = 50;
/** The longest that Espruino lets ESP-IDF wait. */
const ESP32_TIMEOUT_MS = 1000;

/** How one kind of port moves bytes, and what it makes of a NACK. */
interface Port {
  check(sda: number | undefined, scl: number | undefined): boolean;
  write(address: number, bytes: number[], stop: boolean): void;
  read(address: number, length: number): Uint8Array;
  unopened(): void;
}

/** A hardware port. On a Pico a refused data byte goes unreported; on an ESP32 it throws as a refused address does. */
function hardwarePort({ realm, bus, facts, fault }: Board, port: number): Port {
  const isRp2 = facts.family === "rp2";
  const name = `I2C${port + 1}`;
  const refused = (caller: string): Error =>
    realm.error(`${caller}: ${isRp2 ? "I2C I/O error" : "slave doesn't ACK the transfer"}`);
  function waitIfHung(caller: string, address: number): void {
    if (!bus.hung) return;
    bus.timeOut(address, caller === "jshI2CRead", isRp2 ? RP2_TIMEOUT_MS : ESP32_TIMEOUT_MS);
    throw realm.error(isRp2 ? `${caller}: timeout` : `${caller}:, Operation timeout because the bus is busy`);
  }
  return {
    check(sda = facts.ports[port][0], scl = facts.ports[port][1]) {
      if (isRp2 && !rp2PinsFit(port, sda, scl)) throw realm.error(`Selected pins do not match ${name}`);
      return true;
    },
    write(address, bytes, stop) {
      const room = isRp2 ? Math.floor((RP2_TIMEOUT_MS * bus.bitrate) / 1000 / BYTE_PERIODS) : Infinity;
      if (!isRp2 && !stop) {
        throw fault("An ESP32 cannot make a repeated START: it clears the bus, and a chip may store that as FFh");
      }
      waitIfHung("jshI2CWrite", address);
      const count = bus.write(address, bytes.slice(0, room), stop);
      if (count < 0 || (!isRp2 && count < bytes.length)) throw refused("jshI2CWrite");
      if (count === room) throw realm.error("jshI2CWrite: timeout");
    },
    read(address, length) {
      waitIfHung("jshI2CRead", address);
      const bytes = bus.read(address, length);
      if (!bytes) throw refused("jshI2CRead");
      return bytes;
    },
    unopened() {
      throw realm.error(isRp2 ? `${name} not initialised` : `${name} is not set up: the driver returns an error code`);
    },
  };
}

/** Software I2C never looks at an ACK, and reads the pull-ups where nothing answers. */
function softwarePort({ bus, clock }: Board): Port {
  return {
    check: (sda, scl) => sda !== undefined && scl !== undefined,
    write(address, bytes, stop) {
      const spendByte = (): void => clock.spend((1000 * BYTE_PERIODS) / bus.bitrate);
      bus.start(address, false);
      spendByte();
      for (const byte of bytes) {
        spendByte();
        bus.writeByte(byte);
      }
      if (stop) bus.stop();
    },
    read: (address, length) => bus.read(address, length) ?? new Uint8Array(length).fill(IDLE_BYTE),
    unopened: () => undefined,
  };
}

/** `I2C1`, `I2C2` where the board has it, and `new I2C()` for software I2C. */
export function installI2C(board: Board): void {
  const { realm, bus, facts } = board;
  const HARDWARE = Symbol("hardware port");

  class I2C {
    readonly #port: Port;
    #bitrate: number | undefined;

    constructor(kind?: symbol, port = 0) {
      this.#port = kind === HARDWARE ? hardwarePort(board, port) : softwarePort(board);
    }

    setup(options: BoardValue = {}): void {
      const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
      if (unknown) throw realm.error(`Unknown option "${unknown}"`);
      const bitrate = "bitrate" in options ? Math.trunc(options.bitrate) : DEFAULT_BITRATE;
      if (!(bitrate >= LOWEST_BITRATE)) throw realm.error("Invalid I2C bitrate");
      this.#bitrate = this.#port.check(toPin(board, options.sda), toPin(board, options.scl)) ? bitrate : undefined;
      realm.define({ _options: options }, this);
    }

    writeTo(target: BoardValue, ...data: unknown[]): void {
      const bytes = flatten(realm, data);
      const stop = typeof target !== "object" || !("stop" in target) || Boolean(target.stop);
      if (bytes.length && this.#select()) this.#port.write((target?.address ?? target) & 0x7f, bytes, stop);
    }

    readFrom(target: BoardValue, length: number): Uint8Array | undefined {
      if (!(length >= 1)) return undefined;
      const bytes = new realm.builtIns.Uint8Array(Math.trunc(length));
      if (this.#select()) bytes.set(this.#port.read((target?.address ?? target) & 0x7f, bytes.length));
      return bytes;
    }

    readReg(address: number, register: number, length: number): Uint8Array | undefined {
      this.writeTo({ address, stop: false }, register);
      return this.readFrom(address, length);
    }

    #select(): boolean {
      if (this.#bitrate === undefined) this.#port.unopened();
      else bus.bitrate = this.#bitrate;
      return this.#bitrate !== undefined;
    }
  }

  realm.define({
    I2C,
    ...Object.fromEntries(facts.ports.map((_, port) => [`I2C${port + 1}`, new I2C(HARDWARE, port)])),
  });
}
