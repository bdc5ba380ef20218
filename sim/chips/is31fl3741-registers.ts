import { block, findBlock, type RegisterBlock } from "./registers.js";

export const enum Page {
  Pwm,
  Scaling = 2,
  Function = 4,
}

export const ROWS = 9;
export const COLUMNS = 39;

export const INTERRUPT_MASK = block("Interrupt Mask", 0xf0, "W", 0x13);
export const INTERRUPT_STATUS = block("Interrupt Status", 0xf1, "R");
export const ID = block("ID", 0xfc, "R");
export const COMMAND = block("Page Select", 0xfd, "W", 0x07);
export const WRITE_LOCK = block("Write Lock", 0xfe, "R/W");

export const CONFIGURATION = block("Configuration", 0x00, "R/W");
export const GLOBAL_CURRENT = block("Global Current", 0x01, "R/W");
export const RESISTORS = block("Pull Down/Up", 0x02, "R/W", 0x77);
export const FAULTS = block("Open/Short", [0x03, 0x2f], "R");
export const FREQUENCY = block("PWM Frequency", 0x36, "R/W", 0x0f);
export const RESET = block("Reset", 0x3f, "W");

export const UNLOCK_KEY = 0xc5;
export const RESET_KEY = 0xae;
export const DEFAULT_RESISTORS = 0x55;
export const FAULT_BYTES_PER_ROW = 5;
export const OHMS = [Infinity, 500, 1000, 2000, 4000, 8000, 16000, 32000];
export const PWM_HERTZ: Record<number, number> = { 0x0: 29_000, 0x3: 3600, 0x7: 1800, 0xb: 900 };

const UNPAGED = [INTERRUPT_MASK, INTERRUPT_STATUS, ID, COMMAND, WRITE_LOCK];
export const PAGES = [
  [block("PWM", [0x00, 0xb3], "R/W")],
  [block("PWM", [0x00, 0xaa], "R/W")],
  [block("Scaling", [0x00, 0xb3], "R/W")],
  [block("Scaling", [0x00, 0xaa], "R/W")],
  [CONFIGURATION, GLOBAL_CURRENT, RESISTORS, FAULTS, FREQUENCY, RESET],
];

/** The settings of an IS31FL3741 or IS31FL3741A. */
export interface Settings3741 {
  /** False in software shutdown. */
  awake: boolean;
  /** GCC, 0 to 255. */
  globalCurrent: number;
  /** Per LED, 0 to 255. */
  scaling: number[];
  /** How many SW lines are scanned. 1 is no scan. */
  scannedLines: number;
  /** LGC: the inputs take 2.4 V as high, not 1.4 V. */
  highLogicLevels: boolean;
  /** The de-ghost resistor of the CS lines, in ohms; Infinity for none. */
  pullUp: number;
  /** The same of the SW lines. */
  pullDown: number;
  /** Hz. */
  pwmFrequency: number;
  detecting: "open" | "short" | undefined;
  interrupts: { open: boolean; short: boolean; autoClear: boolean };
}

export function isPaged(register: number): boolean {
  return register < INTERRUPT_MASK.first;
}

export function blockOnPage(register: number, page: number | undefined): RegisterBlock | undefined {
  if (!isPaged(register)) return findBlock(UNPAGED, register);
  return page === undefined ? undefined : findBlock(PAGES[page], register);
}

/** Why a value that fits its register's mask is still forbidden, if it is. */
export function valueProblem(row: RegisterBlock | undefined, value: number): string | undefined {
  if (row === WRITE_LOCK && value !== 0 && value !== UNLOCK_KEY) return "it takes 00h or C5h";
  if (row === COMMAND && value >= PAGES.length) return "there is no such page";
  if (row === RESET && value !== RESET_KEY) return "it takes only AEh";
  return row === FREQUENCY && !(value in PWM_HERTZ) ? "that PWM frequency is undefined" : undefined;
}

/** Where an LED's byte is, by Figure 8: on the first or the second page of a pair, and at which address. */
export function locate(channel: number): [page: number, address: number] {
  const [sw, cs] = [Math.floor(channel / COLUMNS), channel % COLUMNS];
  if (cs >= 30) return [1, 0x5a + 9 * sw + cs - 30];
  return sw < 6 ? [0, 0x1e * sw + cs] : [1, 0x1e * (sw - 6) + cs];
}
