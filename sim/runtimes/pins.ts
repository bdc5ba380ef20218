import type { Bus } from "../bus.js";
import type { Chip, Chip3736 } from "../chips/index.js";
import type { PinWiring, Pwm } from "../machine.js";

/** What the board does with one of its GPIOs. */
export type PinDrive = "high" | "low" | "pull-up" | "pull-down" | "floating";

/** An RP2040 reads 12 bits. */
export const ADC_STEPS = 4096;

const SIGNALS = ["sdb", "iicrst", "intb"] as const;

/**
 * The board's GPIOs and the chip pins wired to them. As in the datasheets' circuits, resistors pull SDB and IICRST
 * down and INTB up, and INTB is an open drain that several chips can share.
 */
export class Pins {
  /** The pins that are putting out PWM. */
  readonly pwm = new Map<number, Pwm>();
  private readonly analog = new Map<number, number>();
  private readonly drives: PinDrive[];
  private readonly levels: boolean[];
  private readonly held = new Map<number, boolean>();
  private readonly wires: { pin: number; signal: (typeof SIGNALS)[number]; chip: Chip3736 }[] = [];
  private readonly listeners = new Set<(pin: number, high: boolean) => void>();

  constructor(
    readonly count: number,
    bus: Bus,
    wiring: PinWiring | readonly PinWiring[],
  ) {
    this.drives = new Array<PinDrive>(count).fill("floating");
    this.levels = new Array<boolean>(count).fill(false);
    for (const wires of [wiring].flat()) {
      this.wire(bus.chips, wires);
      this.wireBus(bus, wires);
    }
    for (const { pin, signal, chip } of this.wires) {
      if (signal === "intb") chip.onIntb(() => this.settle(pin));
      else chip[signal] = false;
      this.settle(pin);
    }
  }

  level(pin: number): boolean {
    return this.levels[this.check(pin)];
  }

  /** Whether the board has let go of a pin for its pull-up to raise, as on an I2C line at rest. */
  isReleased(pin: number): boolean {
    return this.drives[pin] === "pull-up";
  }

  /** The board's side of a pin. */
  set(pin: number, drive: PinDrive): void {
    this.drives[pin] = drive;
    this.settle(pin);
  }

  /** The outside world's side of a pin. The board's own output is the stronger. */
  drive(pin: number, high: boolean | undefined): void {
    this.check(pin);
    if (high === undefined) this.held.delete(pin);
    else this.held.set(pin, Boolean(high));
    this.settle(pin);
  }

  setAnalog(pin: number, share: number): void {
    if (typeof share !== "number" || !(share >= 0 && share <= 1)) {
      throw new Error(`An analog input must be from 0 to 1, not ${String(share)}`);
    }
    this.analog.set(this.check(pin), Math.min(Math.round(share * ADC_STEPS), ADC_STEPS - 1));
  }

  /** What the ADC reads on a pin, out of `ADC_STEPS`. */
  adcReading(pin: number): number {
    return this.analog.get(pin) ?? 0;
  }

  /** Calls `listener` at each edge, and returns what stops that. */
  onChange(listener: (pin: number, high: boolean) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private wire(chips: readonly Chip[], wires: PinWiring): void {
    const unknown = Object.keys(wires).find((key) => !["chip", ...SIGNALS, "sda", "scl"].includes(key));
    if (unknown) throw new Error(`pins has no "${unknown}"; it takes chip, ${SIGNALS.join(", ")}, sda, scl`);
    if (wires.chip && !chips.includes(wires.chip)) throw new Error("pins names a chip that is not among chips");
    for (const signal of SIGNALS) {
      const pin = wires[signal];
      if (pin === undefined) continue;
      this.check(pin);
      const owners = (wires.chip ? [wires.chip] : chips).filter((chip) => signal in chip);
      if (!owners.length) throw new Error(`pins wires ${signal}, but no chip given has that pin`);
      for (const chip of owners) this.wires.push({ pin, signal, chip: chip as Chip3736 });
    }
  }

  private wireBus(bus: Bus, { sda, scl }: PinWiring): void {
    if (sda !== undefined) {
      this.check(sda);
      bus.onHold(() => this.drive(sda, bus.hung ? false : undefined));
    }
    if (scl === undefined) return;
    // The bus has a pull-up, so SCL starts high.
    this.levels[this.check(scl)] = true;
    this.onChange((pin, high) => pin === scl && high && bus.pulseScl());
  }

  check(pin: number): number {
    if (Number.isInteger(pin) && pin >= 0 && pin < this.count) return pin;
    throw new Error(`A pin must be a GPIO number from 0 to ${this.count - 1}, not ${String(pin)}`);
  }

  private resolve(pin: number): boolean {
    const drive = this.drives[pin];
    if (drive === "high" || drive === "low") return drive === "high";
    if (this.held.has(pin)) return this.held.get(pin)!;
    const wires = this.wires.filter((wire) => wire.pin === pin);
    if (wires.some(({ signal }) => signal === "intb")) return wires.every(({ chip }) => chip.intb !== false);
    // A pin that nothing drives or pulls keeps its charge.
    return drive === "floating" && !wires.length ? this.levels[pin] : drive === "pull-up";
  }

  private settle(pin: number): void {
    const high = this.resolve(pin);
    if (high === this.levels[pin]) return;
    this.levels[pin] = high;
    for (const wire of this.wires) if (wire.pin === pin && wire.signal !== "intb") wire.chip[wire.signal] = high;
    for (const listener of this.listeners) listener(pin, high);
  }
}
