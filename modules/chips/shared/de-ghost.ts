import type { Device } from "../../core/types.js";
import { snap } from "./choices.js";

/** The de-ghost resistors, in ohms. 0 is none. */
export interface DeGhost {
  pullUp: number;
  pullDown: number;
}

/** @internal The resistor for each code from 1. */
export const DE_GHOST_OHMS = [500, 1000, 2000, 4000, 8000, 16000, 32000];

/** @internal */
export function deGhostCode(chip: Device, name: string, ohms: number, choices: number[]): number {
  return ohms === 0 ? 0 : 1 + snap(chip, name + ", unless 0,", ohms, choices);
}
