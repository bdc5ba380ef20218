import { checkNumber, readOptions } from "./check.js";
import { Bitrate } from "./types.js";
import type { I2COptions, KalumaI2C } from "./types.js";

// `board.i2c` is `new (require("i2c").I2C)`, without a module name for a bundler to chase.
declare const board: { i2c(bus: number, options: object): KalumaI2C };

/** Kaluma refuses to open a bus twice, so the same request gets the same object. */
const opened: Record<string, KalumaI2C> = {};

/** Opens an I2C bus. Bus 0 has SDA on GP4 and SCL on GP5 unless told otherwise; bus 1 has GP2 and GP3. */
export function openI2C(given?: I2COptions): KalumaI2C {
  let bus = 0;
  const settings = { sda: 4, scl: 5, baudrate: Bitrate.Default as number };
  if (given !== undefined) {
    const sda = given && given.bus ? 2 : 4;
    const options = { bus: 0, sda: sda, scl: sda + 1, bitrate: Bitrate.Default };
    readOptions("openI2C", given, options);
    bus = checkNumber("openI2C", "bus", options.bus, 0, 1);
    settings.sda = checkNumber("openI2C", "sda", options.sda, 0, 26);
    settings.scl = checkNumber("openI2C", "scl", options.scl, 1, 27);
    settings.baudrate = checkNumber("openI2C", "bitrate", options.bitrate, Bitrate.Slowest, Bitrate.Fastest);
  }
  const request = "" + [bus, settings.sda, settings.scl, settings.baudrate];
  const i2c = opened[request] || board.i2c(bus, settings);
  // Kaluma 1.3 returns its errors.
  if (i2c instanceof Error) throw i2c;
  opened[request] = i2c;
  return i2c;
}
