import { checkChoice, checkNumber, readOptions, refuse } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { announce } from "../layout/announce.js";
import { checkPlain } from "../layout/arrange.js";
import { join, Order } from "../layout/wiring.js";
import { pixelsOn } from "./pixels.js";
import type { Pixels } from "./types.js";

export interface RgbOptions {
  /** The order of a pixel's three channels; `"rgb"` by default. */
  order?: "rgb" | "rbg" | "grb" | "gbr" | "brg" | "bgr";
  /** How far apart they are: 1 by default, 8 where the colours are on successive rows of an IS31FL3736. */
  stride?: number;
  /** For any other wiring: each pixel's three channels, in `order`. `null` leaves a gap. */
  map?: (number[] | null)[];
}

const NAME = "rgb";

/** @internal Where in a pixel its red, its green and its blue are. */
export function placesIn(owner: string, order: string): number[] {
  checkChoice(owner, "order", order, ["rgb", "rbg", "grb", "gbr", "brg", "bgr"]);
  return [order.indexOf("r"), order.indexOf("g"), order.indexOf("b")];
}

/** Each pixel's red, green and blue channel in turn. `places` says where in a pixel each of those is. */
function orderByStride(leds: Leds, given: number | undefined, places: number[]): Cells {
  const most = Math.floor(leds.count / 3);
  const stride = given === undefined ? 1 : checkNumber(NAME, "stride", given, 1, most);
  const order = new Uint16Array((most - (most % stride)) * 3);
  places.forEach(function (place, part) {
    for (let pixel = order.length / 3; pixel--;)
      order[pixel * 3 + part] = pixel * 3 - (pixel % stride) * 2 + place * stride;
  });
  return order;
}

function orderByMap(leds: Leds, map: (number[] | null)[], places: number[]): Cells {
  const allowed = "an array with three channels for each pixel";
  if (!Array.isArray(map) || !map.length) refuse(NAME, "map", allowed, map);
  const order = new Uint16Array(map.length * 3);
  for (let i = 0; i < order.length; i++) {
    const pixel = map[Math.floor(i / 3)];
    if (pixel !== null && (!Array.isArray(pixel) || pixel.length != 3)) refuse(NAME, "map", allowed, pixel);
    order[i] = pixel ? checkNumber(NAME, "channel", pixel[places[i % 3]], 0, leds.count - 1) : Order.Gap;
  }
  return order;
}

/** Treats the channels of a chip, or of a strip of chips, as RGB pixels. Channels left over are left alone. */
export function rgb(leds: Leds, given?: RgbOptions): Pixels {
  const options: RgbOptions = { order: "rgb", stride: undefined, map: undefined };
  const plain = checkPlain(NAME, leds);
  if (plain.count < 3) refuse(NAME, "leds", "three channels or more", plain.count);
  if (given !== undefined) readOptions(NAME, given, options);
  const places = uses.colorOrder ? placesIn(NAME, options.order!) : [0, 1, 2];
  const hasMap = uses.picking && options.map !== undefined;
  if (hasMap && options.stride !== undefined) refuse(NAME, "stride", "left out with a map", options.stride);
  const channels =
    uses.picking && hasMap ? orderByMap(plain, options.map!, places) : orderByStride(plain, options.stride, places);
  const pixels = pixelsOn(join(NAME, [plain], channels));
  // Colours on successive rows of a matrix leave its columns as they were.
  if (options.stride == plain._columns) pixels._columns = options.stride;
  if (uses.preview) announce(pixels);
  return pixels;
}
