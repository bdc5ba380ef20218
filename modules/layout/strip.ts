import { checkNumber, refuse } from "../../boards/check.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import { announce } from "./announce.js";
import { arrange, checkPart, checkParts } from "./arrange.js";
import { Order } from "./wiring.js";

/** What a layout needs of RGB pixels. Each function here takes those as it does `leds`, and then returns pixels. */
export interface PixelsLike {
  readonly count: number;
  readonly channels: Leds;
}

/** Joins chips, or layouts of them, end to end. */
export function strip<Pixels extends PixelsLike>(parts: Pixels[]): Pixels;
export function strip(parts: Leds[]): Leds;
export function strip(parts: unknown): unknown {
  const line = arrange("strip", checkParts("strip", parts));
  if (uses.preview) announce(line, "strip");
  return line;
}

/** The same LEDs, numbered from the other end. */
export function reversed<Pixels extends PixelsLike>(pixels: Pixels): Pixels;
export function reversed(leds: Leds): Leds;
export function reversed(leds: unknown): unknown {
  const part = checkPart("reversed", leds);
  const order = new Uint16Array(part.count);
  for (let i = part.count, channel = 0; i--;) order[i] = channel++;
  const line = arrange("reversed", [part], order);
  if (uses.preview) announce(line, "strip");
  return line;
}

/** Some of the LEDs, in any order: channel `i` of the result is `channels[i]`. `null` leaves a gap, with no LED in it. */
export function select<Pixels extends PixelsLike>(pixels: Pixels, chosen: ArrayLike<number | null>): Pixels;
export function select(leds: Leds, channels: ArrayLike<number | null>): Leds;
/** @uses picking */
export function select(leds: unknown, channels: ArrayLike<number | null>): unknown {
  const part = checkPart("select", leds);
  if (!channels || !channels.length) refuse("select", "channels", "an array of channels", channels);
  const order = new Uint16Array(channels.length);
  for (let i = 0; i < order.length; i++) {
    order[i] = channels[i] === null ? Order.Gap : checkNumber("select", "channel", channels[i], 0, part.count - 1);
  }
  const line = arrange("select", [part], order);
  if (uses.preview) announce(line, "selection");
  return line;
}
