import type { Chip } from "./chip.js";
import { Chip3218 } from "./is31fl3218.js";
import { Chip3235A } from "./is31fl3235a.js";
import { Chip3237, type Options3238 } from "./is31fl3237.js";
import { Chip3731 } from "./is31fl3731.js";
import { Chip3736, type Model3736 } from "./is31fl3736.js";
import { Chip3741 } from "./is31fl3741.js";
import { CHIP_MODELS, type ChipModel, type ChipOptions } from "./part.js";
import { checkOptions } from "./support.js";

export type { BreathMode } from "./auto-breath.js";
export type { Chip } from "./chip.js";
export { CHIP_MODELS, type ChipModel, type ChipOptions } from "./part.js";
export type { Chip3218, Settings3218 } from "./is31fl3218.js";
export type { Chip3235A, Settings3235A } from "./is31fl3235a.js";
export type { Settings3237 } from "./is31fl3237-registers.js";
export type { Chip3237, Options3238 } from "./is31fl3237.js";
export type { Settings3731 } from "./is31fl3731-registers.js";
export type { Chip3731 } from "./is31fl3731.js";
export type { Settings3736 } from "./is31fl3736-registers.js";
export type { Chip3736 } from "./is31fl3736.js";
export type { Settings3741 } from "./is31fl3741-registers.js";
export type { Chip3741 } from "./is31fl3741.js";

/** Makes a simulated chip, as it is just after power-on. */
export function createChip(model: "3218", options?: ChipOptions): Chip3218;
export function createChip(model: "3235a" | "3236", options?: ChipOptions): Chip3235A;
export function createChip(model: "3237", options?: ChipOptions): Chip3237;
export function createChip(model: "3238", options?: Options3238): Chip3237;
export function createChip(model: "3731", options?: ChipOptions): Chip3731;
export function createChip(model: Model3736, options?: ChipOptions): Chip3736;
export function createChip(model: "3741", options?: ChipOptions): Chip3741;
export function createChip(model: ChipModel, options?: ChipOptions): Chip;
export function createChip(model: ChipModel, options: Options3238 = {}): Chip {
  checkOptions("createChip", options, ["address", "resistor", ...(model === "3238" ? ["preliminaryOscillators"] : [])]);
  if (!CHIP_MODELS.includes(model)) {
    const known = CHIP_MODELS.map((name) => `"${name}"`).join(", ");
    throw new Error(`createChip: the model must be one of ${known}, not ${JSON.stringify(model)}`);
  }
  if (model === "3218") return new Chip3218(options);
  if (model === "3235a" || model === "3236") return new Chip3235A(model, options);
  if (model === "3237" || model === "3238") return new Chip3237(model, options);
  if (model === "3731") return new Chip3731(options);
  return model === "3741" ? new Chip3741(options) : new Chip3736(model, options);
}
