import { checkChoice, checkNumber, readOptions, refuse } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import { plan } from "../breath/index.js";
import type { Plan } from "../breath/types.js";
import type { Leds, Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { announce } from "../layout/announce.js";
import { checkPlain, columnsOf, refuseLeds } from "../layout/arrange.js";
import type { Arrangeable, View } from "../layout/types.js";
import { createView } from "../layout/view.js";
import { Order } from "../layout/wiring.js";
import { checkColor } from "./color.js";
import { attachMethods } from "./drawing.js";
import type { Pixels, PixelView } from "./types.js";

export interface RgbOptions {
  /** The order of a pixel's three channels; `"rgb"` by default. */
  order?: "rgb" | "rbg" | "grb" | "gbr" | "brg" | "bgr";
  /** How far apart they are: 1 by default, 8 where the colours are on successive rows of an IS31FL3736. */
  stride?: number;
  /** For any other wiring: each pixel's three channels, in `order`. `null` leaves a gap. */
  map?: (number[] | null)[];
}

const NAME = "rgb";

/** @internal Refuses anything but pixels. */
export function checkPixels(pixels: unknown): PixelView {
  const view = pixels as PixelView;
  if (!view || !view._partOf) refuseLeds(NAME, "pixels", "what rgb() returned", pixels);
  if (uses.smoothing) view.channels._refresh!();
  return view;
}

/** @internal Reads the options of an animation whose `first` and `count` are in pixels, and turns those into channels. */
export function planPixels<Options extends object>(
  pixels: PixelView,
  given: unknown,
  defaults: Options,
): Options & Plan {
  const options = plan(pixels, given, defaults);
  options.first *= 3;
  options.count *= 3;
  return options;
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

/** Lays pixels out, by laying out their channels three by three. */
function arrangePixels(name: string, parts: Arrangeable[], order?: Cells): Arrangeable {
  const views = parts.map(function (part): Surface {
    return checkPixels(part).channels;
  });
  const tripled = order && new Uint16Array(order.length * 3);
  for (let i = tripled ? tripled.length : 0; i--;) {
    const pixel = order![Math.floor(i / 3)];
    tripled![i] = pixel == Order.Gap ? Order.Gap : pixel * 3 + (i % 3);
  }
  return pixelsOn(createView(name, views, tripled));
}

/** Makes pixels of a layout that has the red, green and blue of each in turn. */
function pixelsOn(view: View): PixelView {
  const partOf: Cells = new Uint8Array(view.count);
  for (let i = view.count; i--;) partOf[i] = i % 3;
  const pixels = {
    _name: NAME,
    count: view.count / 3,
    channels: view,
    show: view.show,
    _chips: view._chips,
    _partOf: partOf,
    _arrange: uses.pixelLayouts ? arrangePixels : undefined,
    _levelsOf: uses.pixelLayouts ? checkColor : undefined,
    // This is how an error describes pixels that were given in place of `leds`.
    toString: function () {
      return "RGB pixels: use tint(pixels, color) or pixels.channels";
    },
  } as Omit<PixelView, "get" | "set" | "fill" | "write"> as PixelView;
  attachMethods(pixels);
  return pixels;
}

/** Treats the channels of a chip, or of a strip of chips, as RGB pixels. Channels left over are left alone. */
export function rgb(leds: Leds, given?: RgbOptions): Pixels {
  const options: RgbOptions = { order: "rgb", stride: undefined, map: undefined };
  const plain = checkPlain(NAME, leds);
  if (plain.count < 3) refuse(NAME, "leds", "three channels or more", plain.count);
  if (given !== undefined) readOptions(NAME, given, options);
  const order = options.order!;
  checkChoice(NAME, "order", order, ["rgb", "rbg", "grb", "gbr", "brg", "bgr"]);
  if (options.map !== undefined && options.stride !== undefined)
    refuse(NAME, "stride", "left out with a map", options.stride);
  const places = [order.indexOf("r"), order.indexOf("g"), order.indexOf("b")];
  const channels =
    options.map === undefined ? orderByStride(plain, options.stride, places) : orderByMap(plain, options.map, places);
  const view = createView(NAME, [plain], channels);
  const pixels = pixelsOn(view);
  // Colours on successive rows of a matrix leave its columns as they were.
  if (options.stride == columnsOf(plain)) pixels._columns = options.stride;
  if (uses.preview) announce(pixels);
  return pixels;
}
