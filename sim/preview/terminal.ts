import { stripVTControlCharacters } from "node:util";
import type { WriteStream } from "node:tty";
import type { Colour, Frame, LayoutFrame } from "./frame.js";
import { brightness, withLens } from "./lamps.js";
import { formatRate } from "./page/format.js";
import { type Arrangement, panelsOf } from "./panels.js";

/** From dark to bright, for where there is no colour. */
const SHADES = ".:-=+*#%@";
const GAP = "    ";
const DEFAULT_WIDTH = 80;
const TRUE_COLOUR_BITS = 24;
const PALETTE_BITS = 8;
const PALETTE_LEVELS = [0, 95, 135, 175, 215, 255];
const PALETTE_CUBE_START = 16;
const PALETTE_DARK_GREY = 236;

const RESET = "\x1b[0m";
const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";
const ERASE_BELOW = "\x1b[J";
const ERASE_LINE_END = "\x1b[K";

/** What a terminal can show. */
export interface Screen {
  width: number;
  /** Bits of colour. */
  colourDepth: number;
}

/** A file or a pipe. */
export const PLAIN_SCREEN: Screen = { width: DEFAULT_WIDTH, colourDepth: 1 };

function paletteIndex(colour: Colour): number {
  const [red, green, blue] = colour.map((part) => {
    const distances = PALETTE_LEVELS.map((level) => Math.abs(level - part));
    return distances.indexOf(Math.min(...distances));
  });
  return red + green + blue === 0 ? PALETTE_DARK_GREY : PALETTE_CUBE_START + 36 * red + 6 * green + blue;
}

function drawLamp(colour: Colour, { colourDepth }: Screen): string {
  if (colourDepth >= TRUE_COLOUR_BITS) return `\x1b[38;2;${withLens(colour).join(";")}m●${RESET}`;
  if (colourDepth >= PALETTE_BITS) return `\x1b[38;5;${paletteIndex(colour)}m●${RESET}`;
  return SHADES[Math.ceil(brightness(colour) * (SHADES.length - 1))];
}

function visibleLength(line: string): number {
  return stripVTControlCharacters(line).length;
}

/** A panel too wide for a space between its lamps has none. */
function drawPanel({ title, columns, lamps }: LayoutFrame, screen: Screen): string[] {
  const lines = [title];
  for (let first = 0; first < lamps.length; first += columns) {
    const row = lamps.slice(first, first + columns).map((lamp) => (lamp ? drawLamp(lamp.colour, screen) : " "));
    lines.push(row.join(2 * columns > screen.width ? "" : " "));
  }
  return lines;
}

/** Sets blocks of lines side by side, as many as fit, and the rest below. */
function arrange(blocks: string[][], width: number): string[] {
  const shelves: string[][] = [];
  for (const block of blocks) {
    const shelf = shelves.at(-1) ?? [];
    const indent = Math.max(0, ...shelf.map(visibleLength)) + GAP.length;
    if (shelf.length === 0 || indent + Math.max(...block.map(visibleLength)) >= width) {
      shelves.push([...block]);
      continue;
    }
    block.forEach((line, row) => {
      const left = shelf[row] ?? "";
      shelf[row] = left + " ".repeat(indent - visibleLength(left)) + line;
    });
  }
  return shelves.flatMap((shelf) => [...shelf, ""]);
}

/** The lines that show a frame: the LEDs, then the time, the current, the bus load and the speed. */
export function drawFrame(frame: Frame, screen: Screen, arrangement: Arrangement = "layout"): string[] {
  const blocks = panelsOf(frame, arrangement).map((panel) => drawPanel(panel, screen));
  const status = [
    `${(frame.time / 1000).toFixed(2)} s`,
    `${frame.totalCurrent.toFixed(1)} mA`,
    `bus ${(100 * frame.busLoad).toFixed(1)}% of ${Math.round(frame.bitrate / 1000)} kHz`,
    ...(frame.speed?.framesPerSecond ? [`about ${formatRate(frame.speed.framesPerSecond)} frames/s`] : []),
  ];
  return [...(blocks.length > 0 ? arrange(blocks, screen.width) : ["No chip has been addressed."]), status.join("   ")];
}

/** Redraws a frame in place at the foot of a terminal, while other text scrolls by above it. */
export class LiveView {
  readonly #stream: WriteStream;
  #rowsDrawn = 0;
  readonly #showCursor = (): void => void this.#stream.write(SHOW_CURSOR);

  constructor(stream: WriteStream) {
    this.#stream = stream;
    stream.write(HIDE_CURSOR);
    process.once("exit", this.#showCursor);
  }

  /** Prints `text` for good, then the frame and any `footer`. */
  draw(frame: Frame | undefined, text: string[], arrangement?: Arrangement, footer: string[] = []): void {
    const width = this.#stream.columns || DEFAULT_WIDTH;
    const screen = { width, colourDepth: this.#stream.getColorDepth() };
    const lines = frame ? [...drawFrame(frame, screen, arrangement), ...footer] : [];
    const rowsOf = (some: string[]): number =>
      some.reduce((rows, line) => rows + Math.max(1, Math.ceil(visibleLength(line) / width)), 0);
    // The cursor cannot go back up to rows that have scrolled off the screen.
    const kept = 1 + footer.length;
    while (lines.length > kept && rowsOf(lines) >= (this.#stream.rows || Infinity)) lines.splice(-kept - 1, 1);
    const back = this.#rowsDrawn > 0 ? `\r\x1b[${this.#rowsDrawn}A` : "";
    const above = text.length > 0 ? `${ERASE_BELOW}${text.join("\n")}\n` : "";
    this.#stream.write(back + above + lines.map((line) => `${line}${ERASE_LINE_END}\n`).join("") + ERASE_BELOW);
    this.#rowsDrawn = rowsOf(lines);
  }

  /** Leaves the last frame on the screen. */
  close(): void {
    process.off("exit", this.#showCursor);
    this.#showCursor();
  }
}
