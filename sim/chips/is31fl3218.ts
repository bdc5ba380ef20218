import { Chip } from "./chip.js";
import type { ChipOptions, Part } from "./part.js";
import { block, findBlock, type RegisterBlock } from "./registers.js";
import { field, type Random, times } from "./support.js";

const SHUTDOWN = block("Shutdown", 0x00, "W", 0x01);
const PWM = block("PWM", [0x01, 0x12], "W");
const LED_CONTROL = block("LED Control", [0x13, 0x15], "W", 0x3f);
/** These two act on any byte. */
const UPDATE = block("Update", 0x16, "W");
const RESET = block("Reset", 0x17, "W");
const REGISTERS = [SHUTDOWN, PWM, LED_CONTROL, UPDATE, RESET];

const OUTPUTS_PER_REGISTER = 6;
const PWM_STEPS = 256;
const CURRENT_GAIN = 58.5;
const RESISTOR_MILLIVOLTS = 1300;

const PART: Part = {
  model: "3218",
  count: 18,
  addresses: [0x54, 0x54],
  resistor: 3300,
  maxBitrate: 400_000,
  readable: false,
  thermalShutdown: Infinity,
};

/** The settings of an IS31FL3218 or SN3218. */
export interface Settings3218 {
  /** False in software shutdown. */
  awake: boolean;
  /** Per channel, as latched. */
  enabled: boolean[];
}

/** 18 channels of 8-bit PWM, write-only. */
export class Chip3218 extends Chip<Settings3218> {
  readonly #written = new Uint8Array(256);
  /** The PWM and LED Control registers act from this copy, which Update takes. */
  readonly #latched = new Uint8Array(256);

  constructor(options: ChipOptions) {
    super(PART, options);
  }

  get maxCurrent(): number {
    return (CURRENT_GAIN * RESISTOR_MILLIVOLTS) / this.resistor;
  }

  settings(): Settings3218 {
    return { awake: this.awake, enabled: times(this.count, (channel) => this.#enabled(channel)) };
  }

  peek(register: number): number {
    return this.#written[register];
  }

  protected blockAt(register: number): RegisterBlock | undefined {
    return findBlock(REGISTERS, register);
  }

  protected get awake(): boolean {
    return this.#written[SHUTDOWN.first] === 1;
  }

  protected activeDuty(channel: number): number {
    return this.#latched[PWM.first + channel];
  }

  protected latchedPwm(): number[] {
    return this.duties();
  }

  protected outputCurrent(channel: number): number {
    return this.#enabled(channel) ? this.maxCurrent * (this.activeDuty(channel) / PWM_STEPS) : 0;
  }

  protected valueProblem(): undefined {}

  protected store(register: number, value: number): void {
    if (register === UPDATE.first) this.#latched.set(this.#written);
    else if (register === RESET.first) this.losePower();
    else this.#written[register] = value;
  }

  protected load(register: number): number {
    return this.peek(register);
  }

  protected losePower(): void {
    this.#written.fill(0);
    this.#latched.fill(0);
  }

  protected fillWithGarbage(random: Random, awake: boolean): void {
    for (const copy of [this.#written, this.#latched]) {
      for (let register = PWM.first; register <= LED_CONTROL.last; register++)
        copy[register] = random(256) & this.blockAt(register)!.mask;
    }
    this.#written[SHUTDOWN.first] = Number(awake);
  }

  #enabled(channel: number): boolean {
    const register = LED_CONTROL.first + Math.floor(channel / OUTPUTS_PER_REGISTER);
    return field(this.#latched[register], channel % OUTPUTS_PER_REGISTER) === 1;
  }
}
