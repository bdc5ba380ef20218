import type { Cells, NativeI2C } from "../../../boards/types.js";
import type { Leds, Palette } from "../../core/types.js";
import { connectAtResolution, describe } from "../3237-family/chip.js";
import type { PwmConnectOptions } from "../3237-family/chip.js";

/** An output's current is the mean of its two duties, A and B. This times a duty is a cell with it in both. */
const BOTH_HALVES = 0x10001;

/** The gamma tables met so far, and the same with both halves. */
const plain: Cells[] = [];
const doubled: Cells[] = [];

function paletteOf(duties: Cells): Palette {
  if (plain.indexOf(duties) < 0) {
    const cells = new Uint32Array(256);
    for (let level = 256; --level;) cells[level] = duties[level] * BOTH_HALVES;
    plain.push(duties);
    doubled.push(cells);
  }
  return { _duties: duties, _unit: BOTH_HALVES, _cells: doubled[plain.indexOf(duties)] };
}

const IS31FL3238 = /* @__PURE__ */ describe("IS31FL3238", 18, Uint32Array, paletteOf);

/** Resets an IS31FL3238 and leaves it awake, dark and at full current. Channel 0 is OUT1. */
export function connect(i2c: NativeI2C, options?: PwmConnectOptions): Leds {
  return connectAtResolution(IS31FL3238, i2c, options);
}
