// Adafruit's LED Glasses. Each list has the red, green and blue channel of one pixel after another.

import { refuse } from "../../boards/check.js";
import type { NativeI2C } from "../../boards/types.js";
import { connect } from "../chips/3741/chip.js";
import { Size } from "../chips/3741/registers.js";
import { fitResistor } from "../chips/shared/current.js";
import type { ConnectOptions, Device, Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { PixelMatrix } from "../layout/index.js";
import { inRows } from "../layout/rows.js";
import { join, Order } from "../layout/wiring.js";
import { pixelsOn } from "../rgb/pixels.js";
import type { Pixels } from "../rgb/types.js";
import { open, withChip } from "./board.js";
import type { Breakout } from "./board.js";
import { announceShape } from "./shape.js";

const GAP = Order.Gap;

// prettier-ignore
const MATRIX = [
  GAP, GAP, GAP,   279, 278, 280,   240, 239, 241,   45, 44, 46,   84, 83, 85,   123, 122, 124,
  162, 161, 163,   201, 200, 202,   318, 317, 319,   346, 347, 345,   307, 308, 306,   268, 269, 267,
  229, 230, 228,   190, 191, 189,   151, 152, 150,   112, 113, 111,   73, 74, 72,   GAP, GAP, GAP,
  9, 8, 10,   282, 281, 283,   243, 242, 244,   48, 47, 49,   87, 86, 88,   126, 125, 127,
  165, 164, 166,   204, 203, 205,   321, 320, 322,   343, 344, 342,   304, 305, 303,   265, 266, 264,
  226, 227, 225,   187, 188, 186,   148, 149, 147,   109, 110, 108,   70, 71, 69,   31, 32, 30,
  12, 11, 13,   285, 284, 286,   246, 245, 247,   51, 50, 52,   90, 89, 91,   129, 128, 130,
  168, 167, 169,   207, 206, 208,   324, 323, 325,   340, 341, 339,   301, 302, 300,   262, 263, 261,
  223, 224, 222,   184, 185, 183,   145, 146, 144,   106, 107, 105,   67, 68, 66,   28, 29, 27,
  15, 14, 16,   288, 287, 289,   249, 248, 250,   54, 53, 55,   93, 92, 94,   132, 131, 133,
  171, 170, 172,   210, 209, 211,   327, 326, 328,   336, 337, 335,   297, 298, 296,   258, 259, 257,
  219, 220, 218,   180, 181, 179,   141, 142, 140,   102, 103, 101,   63, 64, 62,   24, 25, 23,
  3, 2, 4,   276, 275, 277,   237, 236, 238,   42, 41, 43,   81, 80, 82,   120, 119, 121,
  159, 158, 160,   315, 314, 316,   GAP, GAP, GAP,   GAP, GAP, GAP,   349, 334, 348,   271, 256, 270,
  232, 217, 231,   193, 178, 192,   154, 139, 153,   115, 100, 114,   76, 61, 75,   37, 22, 36,
];

// prettier-ignore
const LEFT_RING = [
  274, 273, 311,   235, 234, 272,   196, 195, 233,   162, 161, 163,   198, 197, 199,   207, 206, 208,
  210, 209, 211,   315, 314, 316,   330, 329, 331,   213, 212, 214,   174, 173, 175,   135, 134, 136,
  96, 95, 97,   57, 56, 58,   252, 251, 253,   291, 290, 292,   18, 17, 19,   3, 2, 4,
  15, 14, 16,   12, 11, 13,   9, 8, 10,   279, 278, 280,   6, 5, 7,   313, 312, 350,
];

// prettier-ignore
const RIGHT_RING = [
  40, 39, 77,   1, 0, 38,   34, 35, 33,   73, 74, 72,   31, 32, 30,   28, 29, 27,
  24, 25, 23,   37, 22, 36,   21, 26, 20,   60, 65, 59,   99, 104, 98,   138, 143, 137,
  177, 182, 176,   216, 221, 215,   255, 260, 254,   294, 299, 293,   333, 338, 332,   349, 334, 348,
  297, 298, 296,   301, 302, 300,   310, 295, 309,   268, 269, 267,   118, 117, 155,   79, 78, 116,
];

/**
 * The matrix of Adafruit's LED Glasses, 18 by 5, on an IS31FL3741 at 0x30. It has gaps at its top corners and the nose.
 * @board 3741 0x30 rgb
 * @uses picking
 */
export function ledGlasses(i2c?: NativeI2C, options?: ConnectOptions): Breakout<PixelMatrix<Pixels>> {
  const chip = open(connect, i2c, options);
  fitResistor(chip, 2200);
  return withChip(inRows(pixelsOn(join("rgb", [chip], new Uint16Array(MATRIX))), 18), chip);
}

function ringOf(glasses: { chip: Leds }, name: string, channels: number[]): Pixels {
  const chip = glasses && (glasses.chip as Device);
  if (!chip || chip.count != Size.Channels) refuse(name, "glasses", "what ledGlasses() returned", glasses);
  if (uses.preview) {
    announceShape(name, chip, channels, 3, 9, function (pixel) {
      return [4, pixel / 24];
    });
  }
  return pixelsOn(join("rgb", [chip], new Uint16Array(channels)));
}

/** The ring on the left as you face the glasses: 24 pixels, clockwise from the top. The matrix has some of them too. */
export function leftRing(glasses: Breakout<Pixels>): Pixels {
  return ringOf(glasses, "leftRing", LEFT_RING);
}

/** The same on the right. */
export function rightRing(glasses: Breakout<Pixels>): Pixels {
  return ringOf(glasses, "rightRing", RIGHT_RING);
}
