import { type BreathMode, timerProblem } from "./auto-breath.js";
import { block, findBlock, type RegisterBlock, within } from "./registers.js";
import { field } from "./support.js";

export const enum Page {
  LedControl,
  Pwm,
  BreathSelect,
  Function,
}

export const INTERRUPT_MASK = block("Interrupt Mask", 0xf0, "W", 0x0f);
export const INTERRUPT_STATUS = block("Interrupt Status", 0xf1, "R");
export const COMMAND = block("Page Select", 0xfd, "W", 0x03);
export const WRITE_LOCK = block("Write Lock", 0xfe, "R/W");

/** Bits with no LED drive nothing, and the vendor's own sample code for the 3736 sets them. */
export const ON_OFF = block("LED On/Off", [0x00, 0x17], "W");
export const OPEN = block("LED Open", [0x18, 0x2f], "R");
export const SHORT = block("LED Short", [0x30, 0x47], "R");
export const PWM = block("PWM", [0x00, 0xbf], "W");
export const BREATH_SELECT = block("Breath Select", [0x00, 0xbf], "W");

export const CONFIGURATION = block("Configuration", 0x00, "W");
export const GLOBAL_CURRENT = block("Global Current", 0x01, "W");
export const TIMERS = block("Breath Timers", [0x02, 0x0d], "W");
export const TIME_UPDATE = block("Time Update", 0x0e, "W", 0);
export const PULL_UP = block("SW Pull-Up", 0x0f, "W", 0x07);
export const PULL_DOWN = block("CS Pull-Down", 0x10, "W", 0x07);
export const RESET = block("Reset", 0x11, "R");

/** Bits of the Configuration register. */
export const SSD = 0x01;
export const B_EN = 0x02;
export const OSD = 0x04;

export const UNLOCK_KEY = 0xc5;
export const SYNC_ROLES = ["off", "master", "slave", "off"] as const;
export const DE_GHOST_OHMS = [Infinity, 500, 1000, 2000, 4000, 8000, 16000, 32000];
/** A B part's Configuration D5:D3. */
export const PWM_HERTZ = [8400, 4200, 26700, 2100, 1050];

// What follows is the IS31FL3733B's, and inferred for the other B parts.
export const DE_GHOST_OHMS_B = [Infinity, 500, 500, 3000, 4000, 8000, 16000, 32000];
/** How many times as long a breath and a scan of the rows take, for each PWM frequency. */
export const TIME_SCALES = [1, 2, 1 / 3, 4, 8];

const UNPAGED = [INTERRUPT_MASK, INTERRUPT_STATUS, COMMAND, WRITE_LOCK];
export const PAGES = [
  [ON_OFF, OPEN, SHORT],
  [PWM],
  [BREATH_SELECT],
  [CONFIGURATION, GLOBAL_CURRENT, TIMERS, TIME_UPDATE, PULL_UP, PULL_DOWN, RESET],
];

/** The settings of an IS31FL3733, 3736 or 3737, or one of their B parts. */
export interface Settings3736 {
  /** False in software shutdown. */
  awake: boolean;
  /** GCC, 0 to 255. */
  globalCurrent: number;
  /** Per LED. */
  enabled: boolean[];
  sync: "off" | "master" | "slave";
  /** The de-ghost resistor of the SW lines, in ohms; Infinity for none. */
  pullUp: number;
  /** The de-ghost resistor of the CS lines, in ohms; Infinity for none. */
  pullDown: number;
  /** Hz, on a B part only. */
  pwmFrequency: number | undefined;
  /** OSD. */
  detecting: boolean;
  interrupts: { open: boolean; short: boolean; breath: boolean; autoClear: boolean };
  /** B_EN. */
  breathEnabled: boolean;
  /** ABM-1 to ABM-3, as Time Update last took them. */
  breathModes: BreathMode[];
  /** Per LED: 0 for PWM, or the mode that it follows, 1 to 3. */
  breathSelect: number[];
}

export function isPaged(register: number): boolean {
  return register < INTERRUPT_MASK.first;
}

export function blockOnPage(register: number, page: number | undefined): RegisterBlock | undefined {
  if (!isPaged(register)) return findBlock(UNPAGED, register);
  return page === undefined ? undefined : findBlock(PAGES[page], register);
}

/** Why a value that fits its register's mask is still forbidden, if it is. */
export function valueProblem(
  page: number | undefined,
  register: number,
  value: number,
  model: string,
  isLed: boolean,
): string | undefined {
  if (register === WRITE_LOCK.first && value !== 0 && value !== UNLOCK_KEY) return "it takes 00h or C5h";
  if (!isPaged(register)) return undefined;
  if (page === Page.BreathSelect && isLed && value > 3) return "bits D7:D2 are reserved";
  if (page !== Page.Function) return undefined;
  if (within(TIMERS, register)) {
    const offset = register - TIMERS.first;
    return offset % 4 < 2 && field(value, 0) ? "bit D0 is reserved" : timerProblem(offset, value);
  }
  if (register !== CONFIGURATION.first || field(value, 5, 3) === 0) return undefined;
  if (!model.endsWith("b")) return `bits D5:D3 are reserved, except on the ${model}B`;
  return field(value, 5, 3) < PWM_HERTZ.length ? undefined : "that PWM frequency is undefined";
}

/** For each size of matrix: its columns, and where in a row of 16 addresses the LED of a CS is. The rest drive nothing. */
export const MATRICES = {
  "3733": { columns: 16, offsetOf: (cs: number): number => cs },
  "3736": { columns: 8, offsetOf: (cs: number): number => 2 * cs },
  "3737": { columns: 12, offsetOf: (cs: number): number => (cs < 6 ? cs : cs + 2) },
};

/** An LED's bit in a block of page 0, by its address on pages 1 and 2. */
export function ledBit(page: Uint8Array, { first }: RegisterBlock, address: number): boolean {
  return field(page[first + (address >> 3)], address & 7) === 1;
}

export function setLedBit(page: Uint8Array, { first }: RegisterBlock, address: number, set: boolean): void {
  const register = first + (address >> 3);
  const bit = 1 << (address & 7);
  page[register] = (page[register] & ~bit) | (set ? bit : 0);
}
