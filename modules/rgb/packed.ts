// Colours as numbers in a `Uint32Array`. A view of its bytes lets one native look-up deal them out to the channels.

import type { Cells } from "../../boards/types.js";
import type { PixelView } from "./types.js";

/** @internal For each channel, the byte that holds its part of its pixel's colour. Blue is a colour's lowest. */
export function byteOf(pixels: PixelView): Cells {
  if (!pixels._byteOf) {
    const places = new Uint16Array(pixels.count * 3);
    for (let channel = 0, blue = 0; channel < places.length; blue += 4) {
      places[channel++] = blue + 2;
      places[channel++] = blue + 1;
      places[channel++] = blue;
    }
    pixels._byteOf = places;
  }
  return pixels._byteOf;
}
