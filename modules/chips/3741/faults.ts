import { isSilent } from "../../../boards/runtime.js";
import { writeRegisters } from "../../core/bus.js";
import { Pending } from "../../core/types.js";
import type { Leds } from "../../core/types.js";
import { byteOf } from "../shared/access.js";
import { flagged, runScan } from "../shared/scan.js";
import type { FaultCallback, Faults } from "../shared/scan.js";
import { chip3741, frequencyOf } from "./features.js";
import { readPaged } from "./raw.js";
import { Configuration, Register, Size } from "./registers.js";

/** The datasheet names no time. Nine periods of the PWM scan the matrix once, and this allows for over two scans. */
const SETTLE_PERIODS = 20;
const SCAN_CURRENT = 0x01;
const BITS_PER_ROW = 8 * Size.FaultBytesPerRow;

/**
 * Finds open and shorted LEDs in the rows that are scanned. For a moment the picture dims to 1/256 of the full current;
 * then it and the settings are as they were. A place in the matrix with no LED counts as open.
 */
export function detectFaults(leds: Leds, done: FaultCallback): void {
  const chip = chip3741(leds);
  const awake = (byteOf(chip, Register.Configuration) | Configuration.Awake) & ~Configuration.DetectMask;

  /** Some buses lose a byte without a word, and here that could light the LEDs in full or spoil the result. */
  function setRegister(register: number, value: number): void {
    writeRegisters(chip, register, [value]);
    if (isSilent(chip._i2c) && readPaged(chip, register, 1)[0] != value) throw "read back wrong";
  }
  function detect(kind: Configuration): void {
    // The chip looks only when these bits leave 0.
    setRegister(Register.Configuration, awake);
    setRegister(Register.Configuration, awake | kind);
  }
  function results(): number[] {
    const bytes = readPaged(chip, Register.Faults, Size.Rows * Size.FaultBytesPerRow);
    // A chip that has lost power meanwhile would seem to have no faults.
    if (readPaged(chip, Register.GlobalCurrent, 1)[0] != SCAN_CURRENT) throw "reset during the scan";
    return flagged(bytes, Size.Rows * BITS_PER_ROW, 1).map(function (bit) {
      return Size.Columns * Math.floor(bit / BITS_PER_ROW) + (bit % BITS_PER_ROW);
    });
  }

  function start(): void {
    setRegister(Register.GlobalCurrent, SCAN_CURRENT);
    detect(Configuration.DetectOpen);
  }
  function readOpen(faults: Faults): void {
    faults.open = results();
    detect(Configuration.DetectShort);
  }
  function readShort(faults: Faults): void {
    faults.short = results();
  }

  const milliseconds = 1 + Math.ceil((1000 * SETTLE_PERIODS) / frequencyOf(chip));
  runScan(chip, { _steps: [start, readOpen, readShort], _milliseconds: milliseconds, _otherwise: Pending.Lost }, done);
}
