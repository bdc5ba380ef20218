import { field, times } from "./support.js";

/** T1 to T4, in the order in which they play. */
const PHASES = ["rise", "hold", "fall", "rest"] as const;
const SHORTEST_MS = 210;
const LONGEST_HOLD_CODE = 8;
const LONGEST_REST_CODE = 10;
const GAMMA_STEPS = 128;
const FULL_DUTY = 255;
const MODES = 3;
const REGISTERS_PER_MODE = 4;

type Phase = (typeof PHASES)[number];

/** One of the 3736's three auto breath modes. Times are in milliseconds. */
export interface BreathMode extends Record<Phase, number> {
  /** LB: the phase that the first loop begins with. */
  begin: Phase;
  /** LE: how the LEDs are left. */
  end: "off" | "on";
  /** Infinity for an endless loop. */
  loops: number;
}

/** Why `value` is forbidden in the timer register `offset` places after the first, if it is. */
export function timerProblem(offset: number, value: number): string | undefined {
  const register = offset % REGISTERS_PER_MODE;
  if (register === 0 && field(value, 4, 1) > LONGEST_HOLD_CODE) return "that T2 is unavailable";
  if (register === 1 && field(value, 4, 1) > LONGEST_REST_CODE) return "that T4 is unavailable";
  if (register === 2 && field(value, 7, 6) > 1) return "that LE is undefined";
  return undefined;
}

function decodeMode([riseAndHold, fallAndRest, loop, loopsLow]: Uint8Array): BreathMode {
  const ramp = (byte: number): number => SHORTEST_MS << field(byte, 7, 5);
  const pause = (byte: number): number => (field(byte, 4, 1) === 0 ? 0 : SHORTEST_MS << (field(byte, 4, 1) - 1));
  return {
    rise: ramp(riseAndHold),
    hold: pause(riseAndHold),
    fall: ramp(fallAndRest),
    rest: pause(fallAndRest),
    begin: PHASES[field(loop, 5, 4)],
    end: field(loop, 7, 6) === 1 ? "on" : "off",
    loops: field(loop, 3, 0) * 256 + loopsLow || Infinity,
  };
}

/** A mode as it plays on a chip that takes `scale` times as long. */
export function scaledMode(mode: BreathMode, scale: number): BreathMode {
  return { ...mode, ...Object.fromEntries(PHASES.map((phase) => [phase, Math.round(mode[phase] * scale)])) };
}

function period({ rise, hold, fall, rest }: BreathMode): number {
  return rise + hold + fall + rest;
}

/** The datasheet says "128 steps gamma" but gives no table. Its 64-step table is close to this square law. */
function rampDuty(fraction: number): number {
  const step = Math.min(Math.floor(fraction * GAMMA_STEPS), GAMMA_STEPS - 1);
  return Math.round(FULL_DUTY * (step / (GAMMA_STEPS - 1)) ** 2);
}

/** The three breath timers. They share B_EN, so they start together. */
export class AutoBreath {
  /** The timings in force: those that Time Update last took. */
  modes: BreathMode[] = times(MODES, () => decodeMode(new Uint8Array(REGISTERS_PER_MODE)));
  /** Whether this run began with the timers, then a rising B_EN, then Time Update. */
  startedInOrder = false;
  #awaitingUpdate = false;
  #elapsed = 0;
  #finished = times(MODES, () => false);

  timerWritten(): void {
    this.#awaitingUpdate = false;
  }

  /** B_EN changed. */
  enable(enabled: boolean): void {
    this.#restart(false);
    this.#awaitingUpdate = enabled;
  }

  /** Time Update was written. */
  update(timers: Uint8Array): void {
    this.modes = times(MODES, (mode) => decodeMode(timers.subarray(mode * REGISTERS_PER_MODE)));
    this.#restart(this.#awaitingUpdate);
    this.#awaitingUpdate = false;
  }

  /** Plays on, and returns the modes that finish meanwhile, each with how far into `milliseconds`, soonest first. */
  play(milliseconds: number): { mode: number; after: number }[] {
    const finishing = times(MODES, (mode) => ({ mode, after: this.#remaining(mode) }))
      .filter(({ after }) => after <= milliseconds)
      .sort((a, b) => a.after - b.after);
    for (const { mode } of finishing) this.#finished[mode] = true;
    this.#elapsed += milliseconds;
    return finishing;
  }

  /** Milliseconds of play until a mode next finishes; Infinity if none will. */
  untilNextFinish(): number {
    return Math.min(...times(MODES, (mode) => this.#remaining(mode)));
  }

  /** The duty of the LEDs that follow `mode`, counted from 0. */
  duty(mode: number): number {
    const { rise, hold, fall, end } = this.modes[mode];
    if (this.#finished[mode]) return end === "on" ? FULL_DUTY : 0;
    const cycle = period(this.modes[mode]);
    const position = (cycle + this.#startPosition(mode) + this.#elapsed) % cycle;
    if (position < rise) return rampDuty(position / rise);
    if (position < rise + hold) return FULL_DUTY;
    return rampDuty(Math.max(0, 1 - (position - rise - hold) / fall));
  }

  #restart(inOrder: boolean): void {
    this.startedInOrder = inOrder;
    this.#elapsed = 0;
    this.#finished.fill(false);
  }

  /** Milliseconds after the start of T1. Out of order, "the first loop's start point may be wrong", so here it is. */
  #startPosition(mode: number): number {
    const { rise, hold, rest, begin } = this.modes[mode];
    const wrongPhase = begin === "rest" ? "rise" : "rest";
    return { rise: 0, hold: rise, fall: rise + hold, rest: -rest }[this.startedInOrder ? begin : wrongPhase];
  }

  /** A loop is counted at the end of T3. Ending on takes a further T4 and T1. */
  #remaining(mode: number): number {
    if (this.#finished[mode]) return Infinity;
    const { rise, rest, end, loops } = this.modes[mode];
    const lastPosition = loops * period(this.modes[mode]) + (end === "on" ? rise : -rest);
    return Math.max(0, lastPosition - this.#startPosition(mode) - this.#elapsed);
  }
}
