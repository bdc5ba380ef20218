import { bounds, type Point, rotate } from "../graphics/geometry.js";
import { DEFAULT_FONT, linesOf } from "./fonts.js";

/** Where a context's pixels go, in the device's own coordinates. */
export interface Device {
  set(x: number, y: number, color: number): void;
  get(x: number, y: number): number;
  /** Given corners that may lie off the device. */
  fill(left: number, top: number, right: number, bottom: number, color: number): void;
}

export class Canvas {
  color = 1;
  fillColor = 1;
  fontColor = 1;
  scale: Point = [1, 1];
  font = DEFAULT_FONT;

  constructor(
    readonly size: Point,
    public rotation: number,
    readonly device: Device,
  ) {}

  get width(): number {
    return this.size[this.rotation & 1];
  }

  get height(): number {
    return this.size[1 - (this.rotation & 1)];
  }

  /** The device's pixel for a point, if the point is on it. */
  locate([x, y]: Point): Point | undefined {
    return x >= 0 && x < this.width && y >= 0 && y < this.height
      ? rotate([x, y], this.rotation, ...this.size)
      : undefined;
  }

  plot(points: Point[], color: number): void {
    for (const pixel of points.map((point) => this.locate(point))) if (pixel) this.device.set(...pixel, color);
  }

  fill(x: number, y: number, width: number, height: number, color: number): void {
    const corner = (point: Point): Point => rotate(point, this.rotation, ...this.size);
    this.device.fill(...bounds(corner([x, y]), corner([x + width - 1, y + height - 1])), color);
  }

  /** Draws one dot of a glyph or a bitmap, which is a rectangle unless the scale is 1. */
  dot([left, top]: Point, [x, y]: Point, [wide, high]: Point, color: number): void {
    if (wide === 1 && high === 1) this.plot([[left + x, top + y]], color);
    else this.fill(left + x * wide, top + y * high, wide, high, color);
  }

  text(left: number, top: number, text: string): void {
    const { font, scale } = this;
    linesOf(text).forEach((row, rowIndex) => {
      const corner: Point = [left, top + rowIndex * font.lineHeight * scale[1]];
      for (const character of row.replaceAll("\r", "")) {
        const { dots, advance } = font.glyphOf(character);
        for (const dot of dots) this.dot(corner, dot, scale, this.fontColor);
        corner[0] += advance * scale[0];
      }
    });
  }
}
