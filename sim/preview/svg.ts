import { hex } from "../chips/support.js";
import type { Colour, LayoutFrame } from "./frame.js";
import { withLens } from "./lamps.js";
import { findShift, isSteady, keyframes, type Track } from "./tracks.js";

const PITCH = 24;
const RADIUS = 7;
const MARGIN = 20;
const CAPTION_HEIGHT = 20;
const CAPTION_ADVANCE = 7.5;
const MAX_WIDTH = 840;
/** Each is searched at every shift for each lamp, so the number tried is bounded. */
const MAX_MODELS_TRIED = 32;

/** Cubing the colours leaves a halo only round the lamps that are bright. */
const CUBE = ["R", "G", "B"].map((part) => `<feFunc${part} type="gamma" exponent="3"/>`).join("");
const GLOW =
  '<filter id="glow" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">' +
  `<feGaussianBlur stdDeviation="5.5"/><feComponentTransfer>${CUBE}<feFuncA type="linear" slope="1.6"/>` +
  '</feComponentTransfer><feBlend in="SourceGraphic" mode="screen"/></filter>';

function cssColour(colour: Colour): string {
  return `#${colour.map(hex).join("")}`;
}

function rounded(value: number): number {
  return Number(value.toFixed(2));
}

/** Collects lamps' tracks into as few CSS animations as will do: a wave is one animation and a delay for each lamp. */
class Animations {
  readonly #models: Track[] = [];

  constructor(readonly seconds: number) {}

  /** The attributes that make a lamp play `track`. */
  attributes(track: Track): string {
    if (isSteady(track)) return `fill="${cssColour(track[0])}"`;
    for (let model = this.#models.length - 1; model >= Math.max(0, this.#models.length - MAX_MODELS_TRIED); model--) {
      const shift = findShift(track, this.#models[model]);
      if (shift === undefined) continue;
      const delay = shift === 0 ? "" : ` style="--d:-${rounded((shift / track.length) * this.seconds)}s"`;
      return `class="a${model}"${delay}`;
    }
    return `class="a${this.#models.push(track) - 1}"`;
  }

  css(): string {
    const rules = this.#models.map((model, index) => {
      const loop = [...model, model[0]];
      const stops = keyframes(loop).map((at) => `${rounded((100 * at) / model.length)}%{fill:${cssColour(loop[at])}}`);
      return `.a${index}{animation-name:a${index}}@keyframes a${index}{${stops.join("")}}`;
    });
    return `circle{animation:${this.seconds}s linear var(--d,0s) infinite}${rules.join("")}`;
  }
}

/** Where each panel's top left corner goes: side by side, as many as fit, and the rest below. */
function place(panels: LayoutFrame[]): { corners: { x: number; y: number }[]; width: number; height: number } {
  let [x, y, width, height] = [MARGIN, MARGIN, 2 * MARGIN, MARGIN];
  const corners = panels.map(({ title, columns, lamps }) => {
    const wide = Math.max(columns * PITCH, title.length * CAPTION_ADVANCE);
    if (x > MARGIN && x + wide + MARGIN > MAX_WIDTH) [x, y] = [MARGIN, height];
    const corner = { x, y };
    x += wide + MARGIN;
    width = Math.max(width, x);
    height = Math.max(height, y + CAPTION_HEIGHT + Math.ceil(lamps.length / columns) * PITCH + MARGIN);
    return corner;
  });
  return { corners, width, height };
}

/** Records frames, taken at even steps, and makes of them a looping SVG that needs no script. */
export class SvgRecorder {
  /** Keyed by a lamp's LEDs. A lamp that appears late has gaps before. */
  readonly #tracks = new Map<string, Colour[]>();
  #panels: LayoutFrame[] = [];
  #samples = 0;

  add(panels: LayoutFrame[]): void {
    for (const lamp of panels.flatMap(({ lamps }) => lamps)) {
      if (!lamp) continue;
      const key = String(lamp.leds);
      if (!this.#tracks.has(key)) this.#tracks.set(key, []);
      this.#tracks.get(key)![this.#samples] = lamp.colour;
    }
    this.#panels = panels;
    this.#samples++;
  }

  /** `seconds` is the time that the frames span. */
  render(seconds: number): string {
    const { corners, width, height } = place(this.#panels);
    const animations = new Animations(seconds);
    const captions = this.#panels.map(
      ({ title }, index) =>
        `<text x="${corners[index].x + 4}" y="${corners[index].y + 10}">${title.replace(/[<&]/g, "")}</text>`,
    );
    const circles = this.#panels.flatMap(({ lamps, columns }, panel) =>
      lamps.map((lamp, index) => {
        if (!lamp) return "";
        const x = corners[panel].x + PITCH * ((index % columns) + 0.5);
        const y = corners[panel].y + CAPTION_HEIGHT + PITCH * (Math.floor(index / columns) + 0.5);
        const recorded = this.#tracks.get(String(lamp.leds))!;
        const track = Array.from({ length: this.#samples }, (_, sample) => withLens(recorded[sample] ?? [0, 0, 0]));
        return `<circle cx="${x}" cy="${y}" r="${RADIUS}" ${animations.attributes(track)}/>`;
      }),
    );
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
      `<title>Simulated LEDs</title><style>${animations.css()}</style>${GLOW}`,
      `<rect width="${width}" height="${height}" rx="12" fill="#0c0e13"/>`,
      `<g fill="#8b93a5" font-family="monospace" font-size="12">${captions.join("")}</g>`,
      `<g fill="#c83" filter="url(#glow)">${circles.join("")}</g></svg>\n`,
    ].join("");
  }
}
