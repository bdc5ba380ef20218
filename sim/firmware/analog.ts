import type { RP2040 } from "rp2040js";
import type { Pwm } from "../machine.js";
import { RP2_ANALOG } from "../runtimes/boards.js";
import type { Pins } from "../runtimes/pins.js";

const PWM_FUNCTION = 4;
const ENABLED = 1;
const PHASE_CORRECT = 2;
/** The clock's divider has four bits of fraction. */
const DIVIDER_ONE = 16;

/** Has the ADC read the board's analog inputs, and the die at room temperature. */
export function connectAdc({ adc }: RP2040, pins: Pins): void {
  const sample = adc.onADCRead;
  adc.onADCRead = (channel) => {
    const pin = RP2_ANALOG.first + channel;
    adc.channelValues[channel] = pin > RP2_ANALOG.last ? RP2_ANALOG.roomTemperature : pins.adcReading(pin);
    sample(channel);
  };
}

/** Works a pin's PWM out from the registers of its slice, which it shares with its neighbour. */
export function pwmOf(mcu: RP2040, pin: number): Pwm | undefined {
  const { csr, div, top, cc } = mcu.pwm.channels[(pin >> 1) % mcu.pwm.channels.length];
  if (mcu.gpio[pin].functionSelect !== PWM_FUNCTION || !(csr & ENABLED)) return undefined;
  const steps = top + 1;
  return {
    duty: Math.min(1, (pin & 1 ? cc >>> 16 : cc & 0xffff) / steps),
    frequency: (mcu.clkSys * DIVIDER_ONE) / div / steps / (csr & PHASE_CORRECT ? 2 : 1),
  };
}
