import type { Cells } from "../../boards/types.js";
import { plan } from "../breath/play.js";
import type { Plan } from "../breath/types.js";
import { refuseLeds } from "../core/picture.js";
import type { Surface } from "../core/types.js";
import * as uses from "../core/uses.js";
import { attachBusMethods, withMethods } from "../layout/methods.js";
import type { Arrangeable, View } from "../layout/types.js";
import { join, Order } from "../layout/wiring.js";
import { checkColor } from "./color.js";
import { attachMethods } from "./drawing.js";
import type { PixelView } from "./types.js";

const NAME = "rgb";

/** @internal Refuses anything but pixels. */
export function checkPixels(pixels: unknown): PixelView {
  const view = pixels as PixelView;
  return view && view.channels && view._chips ? view : refuseLeds(NAME, "pixels", "what rgb() returned", pixels);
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

function tripled(order: Cells): Cells {
  "ram";
  const channels = new Uint16Array(order.length * 3);
  for (let pixel = 0, at = 0, red; pixel < order.length; pixel++) {
    red = order[pixel] * 3;
    if (order[pixel] == Order.Gap) channels.fill(Order.Gap, at, (at += 3));
    else {
      channels[at++] = red;
      channels[at++] = red + 1;
      channels[at++] = red + 2;
    }
  }
  return channels;
}

/** Lays pixels out, by laying out their channels three by three. */
function arrangePixels(name: string, parts: Arrangeable[], order?: Cells): Arrangeable {
  const views = parts.map(function (part): Surface {
    return checkPixels(part).channels;
  });
  return pixelsOn(join(name, views, order && tripled(order)));
}

/**
 * @internal Makes pixels of a layout that has the red, green and blue of each in turn.
 * @uses pixels
 */
export function pixelsOn(view: View): PixelView {
  const pixels = {
    _name: NAME,
    count: view.count / 3,
    channels: uses.channels ? withMethods(view) : view,
    _chips: view._chips,
    _arrange: uses.joining ? arrangePixels : undefined,
    _levelsOf: checkColor,
    // This is how an error describes pixels that were given in place of `leds`.
    toString: function () {
      return "RGB pixels: use tint(pixels, color) or pixels.channels";
    },
  } as Pick<PixelView, "_name" | "count" | "channels" | "_chips" | "_arrange" | "_levelsOf"> as PixelView;
  if (uses.covering) pixels._pixelsOn = pixelsOn;
  attachMethods(pixels);
  attachBusMethods(pixels);
  return pixels;
}
