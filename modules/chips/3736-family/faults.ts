import { isSilent, receive } from "../../../boards/runtime.js";
import { writeBlock, writeRegisters } from "../../core/bus.js";
import { Pending } from "../../core/types.js";
import type { Leds } from "../../core/types.js";
import { byteOf } from "../shared/access.js";
import { flagged, runScan } from "../shared/scan.js";
import type { FaultCallback, Faults } from "../shared/scan.js";
import { chip3736 } from "./features.js";
import { slownessOf } from "./frequency.js";
import { readPaged } from "./pages.js";
import { placesOf } from "./places.js";
import { Lock, Unpaged } from "../shared/unpaged.js";
import { Configuration, Register, Size } from "./registers.js";

/** The datasheet asks for two scans of the matrix, 3.264 ms. A slower PWM frequency makes them longer. */
const SETTLE_MILLISECONDS = 4;
const SCAN_CURRENT = 0x01;

/**
 * Finds open and shorted LEDs. For a moment the picture dims to 1/256 of the full current; then it and the
 * settings are as they were. A place in the matrix with no LED counts as open.
 */
export function detectFaults(leds: Leds, done: FaultCallback): void {
  const chip = chip3736(leds);

  /** None of these can be read back, so where a byte can be lost without a word, each goes twice. */
  function write(register: number, data: ArrayLike<number>): void {
    writeRegisters(chip, register, data);
    if (isSilent(chip._i2c)) writeRegisters(chip, register, data);
  }

  function start(): void {
    const awake = (byteOf(chip, Register.Configuration) | Configuration.Awake) & ~Configuration.Detect;
    write(Register.GlobalCurrent, [SCAN_CURRENT]);
    // An LED that is off keeps its old result.
    write(Register.OnOff, chip._kind._defaults(chip.maxPwm)[Register.OnOff]);
    writeRegisters(chip, Register.Configuration, [awake]);
    write(Register.Configuration, [awake | Configuration.Detect]);
    // A chip that loses power now would seem to have no faults. It would also shut its lock, which can be read.
    writeBlock(chip, Unpaged.CommandLock, [Lock.Open]);
  }

  function channelsIn(bits: Uint8Array): number[] {
    const channels = flagged(bits, Size.Places, 1).map(function (place) {
      return placesOf(chip).indexOf(place);
    });
    return channels.filter(function (channel) {
      return channel >= 0;
    });
  }

  function read(faults: Faults): void {
    if (receive(chip, Unpaged.CommandLock, 1)[0] != Lock.Open) throw "reset during the scan";
    const results = readPaged(chip, Register.Open, 2 * Size.OnOffBytes);
    faults.open = channelsIn(results);
    faults.short = channelsIn(results.subarray(Size.OnOffBytes));
  }

  const milliseconds = SETTLE_MILLISECONDS * Math.max(1, slownessOf(chip));
  runScan(chip, { _steps: [start, read], _milliseconds: milliseconds, _otherwise: Pending.Lost }, done);
}
