import { hex } from "./support.js";

// prettier-ignore
export const CHIP_MODELS = [
  "3218", "3235a", "3236", "3237", "3238", "3731", "3733", "3733b", "3736", "3736b", "3737", "3737b", "3741",
] as const;

/** The parts that can be simulated. */
export type ChipModel = (typeof CHIP_MODELS)[number];

/** How a chip is wired. */
export interface ChipOptions {
  /** The 7-bit address. Default: straps at GND. */
  address?: number;
  /** The external resistor that sets the current, in ohms. Default: that of the datasheet's examples. */
  resistor?: number;
}

/** A matrix chip's channels to a row, and what its datasheet calls a row and a column. */
export interface Matrix {
  columns: number;
  row: string;
  column: string;
}

/** What a datasheet says of a part as a whole. */
export interface Part {
  readonly model: ChipModel;
  readonly count: number;
  readonly matrix?: Matrix;
  readonly addresses: readonly [first: number, last: number, step?: number];
  readonly resistor: number;
  readonly maxBitrate: number;
  readonly readable: boolean;
  /** Degrees C; Infinity where the datasheet gives none. */
  readonly thermalShutdown: number;
}

/** Such as "IS31FL3237". */
export function partNumber({ model }: Part): string {
  return `IS31FL${model.toUpperCase()}`;
}

/** Fills in the defaults, and throws if the part cannot be wired so. */
export function readWiring(part: Part, options: ChipOptions): Required<ChipOptions> {
  const [first, last, step = 1] = part.addresses;
  const { address = first, resistor = part.resistor } = options;
  if (!Number.isInteger(address) || address < first || address > last || (address - first) % step) {
    const range = first === last ? `0x${hex(first)}` : `from 0x${hex(first)} to 0x${hex(last)}`;
    throw new Error(`${partNumber(part)}: address must be ${range}${step > 1 ? ` in steps of ${step}` : ""} (7-bit)`);
  }
  if (!Number.isFinite(resistor) || resistor <= 0)
    throw new Error(`${partNumber(part)}: resistor must be above 0 ohms`);
  return { address, resistor };
}
