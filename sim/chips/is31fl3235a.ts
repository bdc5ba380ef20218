import { Chip } from "./chip.js";
import type { ChipOptions, Part } from "./part.js";
import { block, findBlock, type RegisterBlock } from "./registers.js";
import { field, type Random, times } from "./support.js";

const SHUTDOWN = block("Shutdown", 0x00, "W", 0x01);
const UPDATE = block("Update", 0x25, "W", 0);
const GLOBAL_CONTROL = block("Global Control", 0x4a, "W", 0x01);
const OUTPUT_FREQUENCY = block("Output Frequency", 0x4b, "W", 0x01);
const RESET = block("Reset", 0x4f, "W", 0);

/** The 3236's datasheet asks for 00h to latch, as the 3235A's does, but drivers in wide use send other bytes. */
const OUTPUTS = {
  "3235a": {
    pwm: block("PWM", [0x05, 0x20], "W"),
    control: block("LED Control", [0x2a, 0x45], "W", 0x07),
    update: UPDATE,
  },
  "3236": {
    pwm: block("PWM", [0x01, 0x24], "W"),
    control: block("LED Control", [0x26, 0x49], "W", 0x07),
    update: { ...UPDATE, mask: 0xff },
  },
};

const PWM_STEPS = 256;
const PWM_HERTZ = [3000, 22000];
const CURRENT_GAIN = 58.5;
const RESISTOR_MILLIVOLTS = 1300;

const FAMILY: Omit<Part, "model" | "count"> = {
  addresses: [0x3c, 0x3f],
  resistor: 3300,
  maxBitrate: 400_000,
  readable: false,
  thermalShutdown: 160,
};

/** The settings of an IS31FL3235A or IS31FL3236. */
export interface Settings3235A {
  /** False in software shutdown. */
  awake: boolean;
  /** G_EN: every LED is off. */
  blanked: boolean;
  /** Hz. */
  pwmFrequency: number;
  /** Per channel, as latched. */
  enabled: boolean[];
  /** Per channel, as latched: the full current is divided by 1, 2, 3 or 4. */
  currentDivisors: number[];
}

/** 28 or 36 channels of 8-bit PWM, write-only. */
export class Chip3235A extends Chip<Settings3235A> {
  readonly #written = new Uint8Array(256);
  /** The PWM and LED Control registers act from this copy, which Update takes. */
  readonly #latched = new Uint8Array(256);

  readonly #pwm: RegisterBlock;
  readonly #control: RegisterBlock;
  readonly #registers: RegisterBlock[];

  constructor(model: keyof typeof OUTPUTS, options: ChipOptions) {
    const { pwm, control, update } = OUTPUTS[model];
    super({ ...FAMILY, model, count: pwm.last - pwm.first + 1 }, options);
    this.#pwm = pwm;
    this.#control = control;
    this.#registers = [SHUTDOWN, pwm, update, control, GLOBAL_CONTROL, OUTPUT_FREQUENCY, RESET];
  }

  get maxCurrent(): number {
    return (CURRENT_GAIN * RESISTOR_MILLIVOLTS) / this.resistor;
  }

  settings(): Settings3235A {
    return {
      awake: this.awake,
      blanked: this.#blanked,
      pwmFrequency: PWM_HERTZ[this.#written[OUTPUT_FREQUENCY.first]],
      enabled: times(this.count, (channel) => this.#enabled(channel)),
      currentDivisors: times(this.count, (channel) => this.#divisor(channel)),
    };
  }

  peek(register: number): number {
    return this.#written[register];
  }

  protected blockAt(register: number): RegisterBlock | undefined {
    return findBlock(this.#registers, register);
  }

  protected get awake(): boolean {
    return this.#written[SHUTDOWN.first] === 1;
  }

  protected activeDuty(channel: number): number {
    return this.#latched[this.#pwm.first + channel];
  }

  protected latchedPwm(): number[] {
    return this.duties();
  }

  protected outputCurrent(channel: number): number {
    if (this.#blanked || !this.#enabled(channel)) return 0;
    return (this.maxCurrent / this.#divisor(channel)) * (this.activeDuty(channel) / PWM_STEPS);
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
      copy.forEach((_, register) => (copy[register] = random(256) & (this.blockAt(register)?.mask ?? 0)));
    }
    this.#written[SHUTDOWN.first] = Number(awake);
    this.#written[GLOBAL_CONTROL.first] = 0;
  }

  get #blanked(): boolean {
    return this.#written[GLOBAL_CONTROL.first] === 1;
  }

  #enabled(channel: number): boolean {
    return field(this.#latched[this.#control.first + channel], 0) === 1;
  }

  #divisor(channel: number): number {
    return field(this.#latched[this.#control.first + channel], 2, 1) + 1;
  }
}
