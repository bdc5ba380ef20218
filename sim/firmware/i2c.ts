import type { RPI2C, RP2040 } from "rp2040js";
import type { Bus } from "../bus.js";
import type { Processor } from "./processor.js";

const IC_TAR = 0x04;
const IC_RAW_INTR_STAT = 0x34;
const IC_CLR_STOP_DET = 0x60;
const IC_ENABLE = 0x6c;
const IC_STATUS = 0x70;
const IC_RXFLR = 0x78;
const TX_EMPTY = 1 << 4;
const STATUS_TX_FIFO_EMPTY = 1 << 2;
const READ_MODE = 1;

const BYTE_PERIODS = 9;
const CONDITION_PERIODS = 1;

/**
 * Puts the bus on one of the RP2040's I2C controllers. rp2040js gives a transfer no time of its own, so each step
 * is held here for its SCL periods. `syncClock` brings the chips' clock up to the emulator's.
 */
export function connectI2C(mcu: RP2040, port: RPI2C, processor: Processor, bus: Bus, syncClock: () => void): void {
  let finishStep: (() => void) | undefined;
  let stepEnd = 0;
  let shiftingByte = false;
  let isStuck = false;
  const alarm = mcu.clock.createAlarm(() => {
    const finish = finishStep;
    finishStep = undefined;
    shiftingByte = false;
    syncClock();
    finish?.();
  });

  function after(periods: number, finish: () => void): void {
    finishStep = finish;
    shiftingByte = periods === BYTE_PERIODS;
    stepEnd = mcu.clock.nanos + Math.round((periods * 1e9) / bus.bitrate);
    alarm.schedule(stepEnd - mcu.clock.nanos);
  }

  port.onStart = () => {
    bus.bitrate = Math.round(mcu.clkSys / (port.sclLowPeriod + port.sclHighPeriod));
    syncClock();
    isStuck = bus.hung;
    if (isStuck) bus.timeOut(port.readUint32(IC_TAR), false, 0);
    else after(CONDITION_PERIODS, () => port.completeStart());
  };
  port.onConnect = (address, mode) => {
    syncClock();
    const acknowledged = bus.start(address & 0x7f, mode === READ_MODE);
    after(BYTE_PERIODS, () => port.completeConnect(acknowledged));
  };
  port.onWriteByte = (value) => after(BYTE_PERIODS, () => port.completeWrite(bus.writeByte(value)));
  port.onReadByte = () => after(BYTE_PERIODS, () => port.completeRead(bus.readByte()));
  port.onStop = () =>
    after(CONDITION_PERIODS, () => {
      bus.stop();
      port.completeStop();
    });

  // A transfer on a hung bus never starts. It is dropped when the SDK disables the controller for the next one.
  const write = port.writeUint32.bind(port);
  port.writeUint32 = (offset, value) => {
    write(offset, value);
    if (!isStuck || offset !== IC_ENABLE || value & 1) return;
    isStuck = false;
    port.completeStop();
    port.readUint32(IC_CLR_STOP_DET);
  };

  // The SDK waits for TX_EMPTY to learn that a byte has left. rp2040js raises it too early, and not at all after a NACK.
  const read = port.readUint32.bind(port);
  port.readUint32 = (offset) => {
    if (finishStep && (offset === IC_RAW_INTR_STAT || offset === IC_RXFLR)) processor.notePoll(stepEnd);
    if (offset !== IC_RAW_INTR_STAT) return read(offset);
    const sent = read(IC_STATUS) & STATUS_TX_FIFO_EMPTY && !shiftingByte;
    return sent ? read(offset) | TX_EMPTY : read(offset) & ~TX_EMPTY;
  };
}
