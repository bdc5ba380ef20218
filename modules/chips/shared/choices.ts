import { refuse } from "../../../boards/check.js";
import type { Device } from "../../core/types.js";

/** The place of the choice nearest to `value`. */
export function nearest(value: number, choices: number[]): number {
  let best = 0;
  for (let i = 1; i < choices.length; i++) if (Math.abs(choices[i] - value) < Math.abs(choices[best] - value)) best = i;
  return best;
}

/** Like `nearest`, but refuses a value more than a tenth beyond either end of the choices. */
export function snap(chip: Device, name: string, value: number, choices: number[]): number {
  const lowest = Math.min.apply(0, choices);
  const highest = Math.max.apply(0, choices);
  if (value !== +value || !(value >= lowest * 0.9 && value <= highest * 1.1)) {
    refuse(chip._name, name, "from " + lowest + " to " + highest, value);
  }
  return nearest(value, choices);
}
