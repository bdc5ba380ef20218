import { checkChoice, refuse, refuseAs } from "../../../boards/check.js";
import { hex } from "../../core/connect.js";
import type { ConnectOptions, Device, Leds } from "../../core/types.js";

/** @internal The chips of a family have the same registers, and so the same features. */
export const enum Family {
  Is3235A = 1,
  Is3237,
  Is3736,
  Is3218,
  Is3731,
  Is3741,
}

/** What an address pin is tied to. */
export type Strap = "GND" | "SCL" | "SDA" | "VCC";

/** @internal The two address bits that a strap gives. */
export function strapBits(name: string, strap: Strap): number {
  return checkChoice("addressOf", name, strap, ["GND", "SCL", "SDA", "VCC"]);
}

/** @internal For a chip whose addresses are no unbroken range. It leaves options that are no object to `connectChip`. */
export function checkAddressAmong(name: string, given: ConnectOptions | undefined, addresses: number[]): void {
  const address = given ? given.address : undefined;
  if (address === undefined || (address === +address && addresses.indexOf(address) >= 0)) return;
  const allowed =
    addresses.indexOf(address >> 1) < 0 ? addresses.map(hex).join(" or ") : "the 7-bit " + hex(address >> 1);
  if (typeof address != "number") refuse(name, "address", allowed, address);
  refuseAs(name, "address", allowed, hex(address));
}

/** @internal Returns `leds` as a chip: of any kind, or of the `family` that `names` names. */
export function chipOf(leds: Leds, names = "one chip", family?: Family): Device {
  const chip = leds as Device;
  if (chip && chip._kind && (!family || chip._kind._family == family)) return chip;
  const allowed = names + " from connect";
  return chip && chip._name ? refuseAs("is31fl", "leds", allowed, chip._name) : refuse("is31fl", "leds", allowed, chip);
}
