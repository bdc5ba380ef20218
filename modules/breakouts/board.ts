// What all the boards share.

import { openI2C } from "../../boards/board.js";
import type { NativeI2C } from "../../boards/types.js";
import type { ConnectOptions, Leds } from "../core/types.js";

/** A board's layout or pixels. `chip` is what the chip's own functions take. */
export type Breakout<Layout> = Layout & { readonly chip: Leds };

type Connect = (i2c: NativeI2C, options?: ConnectOptions) => Leds;

/** @internal Connects on the bus given, or else on the usual one; at the address given, or else at any `address` of the board's own. */
export function open(
  connect: Connect,
  i2c: NativeI2C | undefined,
  given: ConnectOptions | undefined,
  address?: number,
): Leds {
  const bus = i2c === undefined ? openI2C() : i2c;
  if (!address || (given !== undefined && typeof given != "object")) return connect(bus, given);
  const options: Record<string, unknown> = {};
  for (const name in given) options[name] = given[name as keyof ConnectOptions];
  if (options.address === undefined) options.address = address;
  return connect(bus, options);
}

/** @internal What `at` gives for each place, row by row. */
export function rowByRow<Wiring>(width: number, height: number, at: (x: number, y: number) => Wiring): Wiring[] {
  const places = [];
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) places.push(at(x, y));
  return places;
}

/** @internal */
export function withChip<Layout>(layout: Layout, chip: Leds): Breakout<Layout> {
  (layout as { chip?: Leds }).chip = chip;
  return layout as Breakout<Layout>;
}
