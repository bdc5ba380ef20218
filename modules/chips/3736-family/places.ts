// Where an LED is on the chip: its register on the pages of duties and of breath modes, which is also its bit on the
// page of on/off and fault bits. Each half of a row has eight places, over which its LEDs spread as evenly as they can.

import type { Cells } from "../../../boards/types.js";
import type { Device } from "../../core/types.js";

const PER_HALF = 8;

/** @internal Each channel's place. */
export function placesOf(chip: Device & { _places?: Cells }): Cells {
  if (!chip._places) {
    const leds = chip._kind._columns! / 2;
    const stride = (PER_HALF / leds) | 0;
    const places = new Uint8Array(chip.count);
    for (let i = chip.count; i--;) places[i] = ((i / leds) | 0) * PER_HALF + (i % leds) * stride;
    chip._places = places;
  }
  return chip._places;
}
