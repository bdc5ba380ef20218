import { checkNumber, readOptions } from "./check.js";
import { freeSda } from "./espruino/pins.js";
import { checkPinUse } from "./espruino/usable-pins.js";
import { Bitrate, PinUse } from "./types.js";
import type { EspruinoI2C, I2COptions } from "./types.js";

type Bus = EspruinoI2C & { setup(options: object): void };
declare const I2C1: Bus;
declare const I2C2: Bus;

/** Sets up one of Espruino's hardware buses, given the default pins of the first and, if there is one, the second. */
export function openEspruino(
  given: I2COptions | undefined,
  sda: number,
  scl: number,
  sda2?: number,
  scl2?: number,
): EspruinoI2C {
  let i2c = I2C1;
  const settings: I2COptions = { sda: sda, scl: scl, bitrate: Bitrate.Default };
  if (given !== undefined) {
    if (given && given.bus && sda2) {
      i2c = I2C2;
      settings.sda = sda2;
      settings.scl = scl2;
    }
    settings.bus = 0;
    readOptions("openI2C", given, settings);
    checkNumber("openI2C", "bus", settings.bus, 0, sda2 ? 1 : 0);
    checkNumber("openI2C", "bitrate", settings.bitrate, Bitrate.Slowest, Bitrate.Fastest);
    checkPinUse("openI2C", "sda", settings.sda!, PinUse.Drive);
    checkPinUse("openI2C", "scl", settings.scl!, PinUse.Drive);
    // `setup` throws on a name that it does not know.
    delete settings.bus;
  }
  freeSda(settings.sda!, settings.scl!);
  i2c.setup(settings);
  return i2c;
}
