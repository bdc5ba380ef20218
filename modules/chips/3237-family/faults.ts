import { isSilent, receive } from "../../../boards/runtime.js";
import { trigger, writeBlock, writeRegisters } from "../../core/bus.js";
import { Pending } from "../../core/types.js";
import type { Leds } from "../../core/types.js";
import { byteOf, receiveChecked } from "../shared/access.js";
import { flagged, runScan } from "../shared/scan.js";
import type { FaultCallback, Faults } from "../shared/scan.js";
import { chip323x, halvesOf } from "./features.js";
import { Control, Detect, Register, Size } from "./registers.js";

/** One period at the slowest PWM frequency, 122 Hz, with a margin. */
const SETTLE_MILLISECONDS = 10;
const SCAN_CURRENT = 0x01;

/**
 * Finds open and shorted LEDs. For up to a tenth of a second every LED glows at 1/256 of the full current; then the
 * picture and the settings are as they were.
 */
export function detectFaults(leds: Leds, done: FaultCallback): void {
  const chip = chip323x(leds);
  let picture: Uint8Array | undefined;

  function verify(register: number, value: number): void {
    if (receive(chip, register, 1)[0] != value) throw "read back wrong";
  }
  /** Some buses lose a byte without a word, and here that could flash every LED at full power or spoil the result. */
  function confirm(register: number, value: number): void {
    if (isSilent(chip._i2c)) verify(register, value);
  }
  function fillRegisters(register: number, length: number): void {
    writeBlock(chip, register, new Uint8Array(length).fill(0xff));
    confirm(register + length - 1, 0xff);
  }
  function setRegister(register: number, value: number): void {
    writeRegisters(chip, register, [value]);
    confirm(register, value);
  }
  function wake(): void {
    setRegister(Register.Control, byteOf(chip, Register.Control) | Control.Awake);
  }
  function detect(kind: Detect): void {
    // The chip looks only when this register leaves 0.
    setRegister(Register.Detect, Detect.Off);
    setRegister(Register.Detect, kind);
  }
  function results(): number[] {
    const bytes = receiveChecked(chip, Register.Faults, Size.FaultBytes);
    // A chip that has lost power meanwhile would seem to have no faults.
    verify(Register.GlobalCurrent, SCAN_CURRENT);
    return flagged(bytes, chip.count, halvesOf(chip));
  }

  function start(): void {
    // The buffer may hold more than has been shown, so the chip's own registers are the record of the picture.
    const registers = receiveChecked(chip, Register.FirstPwm, Size.PwmBytes);
    setRegister(Register.GlobalCurrent, SCAN_CURRENT);
    picture = registers;
    wake();
    fillRegisters(Register.Scaling, Size.ScalingBytes);
    fillRegisters(Register.FirstPwm, Size.PwmBytes);
    trigger(chip, Register.Update);
    if (isSilent(chip._i2c)) trigger(chip, Register.Update);
    detect(Detect.Open);
  }
  function readOpen(faults: Faults): void {
    faults.open = results();
    detect(Detect.Short);
  }
  function readShort(faults: Faults): void {
    faults.short = results();
  }

  /** A latch cannot be read back, but a reset can: it proves that the scan's duties are gone before the current returns. */
  function undo(): void {
    if (!picture) return;
    trigger(chip, Register.Reset);
    confirm(Register.GlobalCurrent, 0);
    wake();
    writeBlock(chip, Register.FirstPwm, picture);
    trigger(chip, Register.Update);
  }

  runScan(
    chip,
    {
      _steps: [start, readOpen, readShort],
      _milliseconds: SETTLE_MILLISECONDS,
      _undo: undo,
      _otherwise: Pending.Reset,
    },
    done,
  );
}
