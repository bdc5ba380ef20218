import type { Chip } from "../chips/index.js";
import { hex, times } from "../chips/support.js";
import type { ChipFrame, Colour } from "./frame.js";

/** A chip that is no matrix has its outputs in order, in rows of up to this many. */
const LONGEST_ROW = 18;
const AMBER: Colour = [255, 178, 62];
const UNLIT: Colour = [40, 43, 52];
const SCREEN_GAMMA = 2.2;

/** Such as "IS31FL3237 0x34". */
export function chipTitle({ name, address }: ChipFrame): string {
  return `${name} 0x${hex(address)}`;
}

/** A lamp's light on top of the grey of its lens, so that one that is off can still be seen. */
export function withLens(colour: Colour): Colour {
  const unlit = 1 - Math.max(...colour) / 255;
  return colour.map((part, index) => Math.round(part + UNLIT[index] * unlit)) as Colour;
}

/** From 0 to 1: a lamp's brightness, whatever its hue. */
export function brightness(colour: Colour): number {
  return Math.max(...colour) / 255;
}

/** How bright one of a chip's LEDs looks, from 0 to 1. */
export function seenOn(chip: Pick<ChipFrame, "currents" | "faults" | "maxCurrent">, channel: number): number {
  return chip.faults[channel] ? 0 : Math.min(1, chip.currents[channel] / chip.maxCurrent) ** (1 / SCREEN_GAMMA);
}

/** The light of a single LED, amber unless it has a `tint`, or of a red, a green and a blue, given how bright each looks. */
export function colourOf(seen: number[], tint?: number): Colour {
  const full = tint ? [tint >> 16, (tint >> 8) & 0xff, tint & 0xff] : AMBER;
  const light = seen.length === 1 ? full.map((part) => part * seen[0]) : seen.map((part) => 255 * part);
  return light.map(Math.round) as Colour;
}

function stateOf(chip: Chip): ChipFrame["state"] {
  if (!chip.powered) return "no power";
  if (!chip.plugged) return "unplugged";
  return chip.sdb && (chip.settings() as { awake: boolean }).awake ? "on" : "shut down";
}

/** `pixels` holds the red, green and blue channel of each RGB LED. The other channels are drawn as single LEDs. */
export function captureChip(chip: Chip, pixels: number[][]): ChipFrame {
  const currents = chip.currents();
  const faults: ChipFrame["faults"] = {};
  for (let channel = 0; channel < chip.count; channel++) {
    const fault = chip.ledFault(channel);
    if (fault) faults[channel] = fault;
  }
  const { name, address, plugged, powered, maxCurrent, matrix } = chip;
  const seen = times(chip.count, (channel) => seenOn({ currents, faults, maxCurrent }, channel));
  const coloured = new Set(pixels.flat());
  const singles = times(chip.count, (channel) => [channel]).filter(([channel]) => !coloured.has(channel));
  const lamps = [...pixels, ...singles].map((channels) => {
    return { channels, colour: colourOf(channels.map((channel) => seen[channel])) };
  });
  const columns = Math.min(matrix?.columns ?? chip.count / Math.ceil(chip.count / LONGEST_ROW), lamps.length);
  const duties = chip.duties();
  return {
    name,
    address,
    state: stateOf(chip),
    plugged,
    powered,
    matrix,
    columns,
    lamps,
    maxCurrent,
    currents,
    duties,
    faults,
  };
}
