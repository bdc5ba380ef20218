import { times } from "../../chips/support.js";
import { bounds, line, type Point, rotate } from "../graphics/geometry.js";
import { type BoardValue, bytesOf, type Realm } from "../realm.js";
import { customFont, FONTS } from "./fonts.js";
import { bufferDevice, callbackDevice, type Device } from "./graphics-devices.js";
import { createImage, packPixels, pixelAt, placesOf, readImage } from "./images.js";
import { ellipse, filledEllipse, filledPolygon, type Row } from "./shapes.js";

const DEPTHS = [1, 2, 4, 8, 16, 24, 32];
const UNSUPPORTED = `asBMP asURL blendColor blit drawImages dump floodFill getModified quadraticBezier setFontVector
  transformVertices wrapString`;
const MOST_CORNERS = 64;

/** Lines move in 256ths of a pixel. */
function across(step: number, steps: number, distance: number): number {
  return (128 + step * Math.trunc((distance * 256) / steps)) >> 8;
}

/** The points of a list of x and y by turns, in parts of a pixel. */
function pointsOf(list: ArrayLike<number>, parts: number): Point[] {
  const values = Array.from(list ?? [], (value) => Math.trunc(value * parts + 0.5));
  return times(values.length >> 1, (point): Point => [values[2 * point], values[2 * point + 1]]);
}

/** Espruino's `Graphics`. As on the board, a sketch that replaces a method for colours does not change the others. */
export function graphicsClass(realm: Realm): object {
  class Graphics {
    declare buffer?: ArrayBuffer;
    readonly #size: Point;
    readonly #bpp: number;
    readonly #device: Device;
    #turns = 0;
    #reflected = false;
    #color = 0;
    #background = 0;
    #font = FONTS["4x6"];
    #scale = 1;
    #align: Point = [-1, -1];
    #cursor: Point = [0, 0];
    /** The left, top, right and bottom of what may be drawn on, in the device's coordinates. */
    #clip = [0, 0, 0, 0];

    constructor(width: number, height: number, bpp: number, device: (graphics: Graphics) => Device) {
      if (!(width > 0 && height > 0)) throw realm.error("Invalid Size");
      if (!DEPTHS.includes(bpp)) throw realm.error("Invalid BPP");
      this.#size = [width | 0, height | 0];
      this.#bpp = bpp;
      this.#device = device(this);
      this.reset();
    }

    static createArrayBuffer(width: number, height: number, bpp: number, options: BoardValue = {}): Graphics {
      if (options.interleavex || options.color_order) throw realm.unsupported("interleavex and color_order");
      return new Graphics(width, height, bpp, (graphics) => {
        graphics.buffer = options.buffer ?? new realm.builtIns.ArrayBuffer(Math.ceil((width * height * bpp) / 8));
        return bufferDevice(bytesOf(graphics.buffer!), width, bpp, options);
      });
    }

    static createCallback(width: number, height: number, bpp: number, callback: BoardValue): Graphics {
      const callbacks = typeof callback === "function" ? { setPixel: callback } : callback;
      if (typeof callbacks?.setPixel !== "function") throw realm.error("Expecting Callback Function or an Object");
      return new Graphics(width, height, bpp, (graphics) => callbackDevice(graphics, callbacks));
    }

    getWidth(): number {
      return this.#size[this.#turns & 1];
    }

    getHeight(): number {
      return this.#size[1 - (this.#turns & 1)];
    }

    getBPP(): number {
      return this.#bpp;
    }

    reset(): this {
      this.#cursor = [0, 0];
      this.#clip = [0, 0, this.#size[0] - 1, this.#size[1] - 1];
      [this.#color, this.#background] = [this.#valueOf(-1), 0];
      return this.setFont("4x6").setFontAlign(-1, -1);
    }

    setRotation(turns: number, reflect?: boolean): this {
      this.#turns = turns & 3;
      this.#reflected = Boolean(reflect);
      return this;
    }

    setClipRect(x1: number, y1: number, x2: number, y2: number): this {
      const corners = bounds(this.#toDevice(x1, y1), this.#toDevice(x2, y2));
      this.#clip = corners.map((at, place) => Math.max(0, Math.min(at, this.#size[place % 2] - 1)));
      return this;
    }

    toColor(...color: [BoardValue, ...number[]]): number {
      return this.#toColor(...color);
    }

    #valueOf(...color: [BoardValue, ...number[]]): number {
      return this.#toColor(this.#toColor(...color));
    }

    /** From a pixel value, "#rgb" or "#rrggbb", or red, green and blue from 0 to 1. Under 16 bits those are on or off. */
    #toColor(first: BoardValue, ...rest: number[]): number {
      if (typeof first !== "string" && rest[1] === undefined) return first & (2 ** this.#bpp - 1);
      const digits = typeof first === "string" && first.slice(1).match(first.length === 4 ? /./g : /../g);
      const shares = digits ? digits.map((hex) => parseInt(hex, 16) / (16 ** hex.length - 1)) : [first, ...rest];
      const [red, green, blue] = shares.map((share) => Math.max(0, Math.min(255, Math.trunc(share * 256))));
      if (this.#bpp === 16) return ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
      if (this.#bpp > 16) return (this.#bpp === 32 ? 0xff000000 : 0) | (red << 16) | (green << 8) | blue;
      return red + green + blue >= 384 ? -1 : 0;
    }

    setColor(...color: [BoardValue, ...number[]]): this {
      this.#color = this.#valueOf(...color);
      return this;
    }

    setBgColor(...color: [BoardValue, ...number[]]): this {
      this.#background = this.#valueOf(...color);
      return this;
    }

    getColor(): number {
      return this.#color;
    }

    getBgColor(): number {
      return this.#background;
    }

    clear(reset?: boolean): this {
      if (reset) this.reset();
      return this.clearRect(0, 0, this.getWidth() - 1, this.getHeight() - 1);
    }

    setPixel(x: number, y: number, color?: unknown): this {
      this.#cursor = [x, y];
      return this.#plot([this.#toDevice(x, y)], color === undefined ? this.#color : this.#valueOf(color));
    }

    getPixel(x: number, y: number): number {
      const pixel = this.#toDevice(x, y);
      return this.#contains(pixel) ? this.#device.get(...pixel) : 0;
    }

    fillRect(x1: number, y1: number, x2: number, y2: number): this {
      return this.#fill(x1, y1, x2, y2, this.#color);
    }

    clearRect(x1: number, y1: number, x2: number, y2: number): this {
      return this.#fill(x1, y1, x2, y2, this.#background);
    }

    drawRect(x1: number, y1: number, x2: number, y2: number): this {
      return this.fillRect(x1, y1, x2, y1).fillRect(x2, y1, x2, y2).fillRect(x1, y2, x2, y2).fillRect(x1, y1, x1, y2);
    }

    drawLine(x1: number, y1: number, x2: number, y2: number): this {
      return this.#plot(line(this.#toDevice(x1, y1), this.#toDevice(x2, y2), across), this.#color);
    }

    moveTo(x: number, y: number): this {
      this.#cursor = [x, y];
      return this;
    }

    lineTo(x: number, y: number): this {
      return this.drawLine(...this.#cursor, x, y).moveTo(x, y);
    }

    drawPoly(list: ArrayLike<number>, isClosed?: boolean): this {
      const points = pointsOf(list, 1);
      points.slice(1).forEach((point, place) => this.drawLine(...points[place], ...point));
      this.#cursor = points.at(-1) ?? this.#cursor;
      return isClosed && points[0] ? this.drawLine(...this.#cursor, ...points[0]) : this;
    }

    fillPoly(list: ArrayLike<number>): this {
      if (list?.length > 2 * MOST_CORNERS)
        throw realm.error(`Maximum number of points (${MOST_CORNERS}) exceeded for fillPoly`);
      const [width, height] = this.#size.map((pixels) => 16 * (pixels - 1) + 1);
      const last = 16 * (this.getWidth() - 1);
      const corners = pointsOf(list, 16).map(([x, y]) =>
        rotate([this.#reflected ? last - x : x, y], this.#turns, width, height),
      );
      return this.#fillRows(filledPolygon(corners, this.#size[1]));
    }

    drawEllipse(x1: number, y1: number, x2: number, y2: number): this {
      return this.#plot(ellipse(this.#toDevice(x1, y1), this.#toDevice(x2, y2)), this.#color);
    }

    fillEllipse(x1: number, y1: number, x2: number, y2: number): this {
      return this.#fillRows(filledEllipse(this.#toDevice(x1, y1), this.#toDevice(x2, y2)));
    }

    drawCircle(x: number, y: number, radius: number): this {
      [x, y, radius] = [x | 0, y | 0, radius | 0];
      return this.drawEllipse(x - radius, y - radius, x + radius, y + radius);
    }

    fillCircle(x: number, y: number, radius: number): this {
      [x, y, radius] = [x | 0, y | 0, radius | 0];
      return this.fillEllipse(x - radius, y - radius, x + radius, y + radius);
    }

    scroll(right: number, down: number): this {
      const [from, to] = [this.#toDevice(0, 0), this.#toDevice(right, down)];
      const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
      const [left, top, last, bottom] = this.#clip;
      // Only whole rows move properly. Otherwise Espruino misses the last column and rows, and downwards all but one row.
      const isSound = dx === 0 && last - left + 1 === this.#size[0] && (this.#size[0] * this.#bpp) % 8 === 0;
      const width = last - left - Math.abs(dx) + Number(isSound);
      const rows = bottom - top - Math.abs(isSound ? dy : dx) + Number(isSound);
      const height = isSound || dy <= 0 ? rows : Math.min(rows, 1);
      const corner = [left - Math.min(dx, 0), top - Math.min(dy, 0)];
      const moved = times(Math.max(width, 0) * Math.max(height, 0), (at): [Point, number] => {
        const [x, y] = [corner[0] + (at % width), corner[1] + Math.floor(at / width)];
        return [[x + dx, y + dy], this.#contains([x, y]) ? this.#device.get(x, y) : 0];
      });
      for (const [pixel, color] of moved) this.#plot([pixel], color);
      this.#fillDevice(
        dx > 0 ? [left, top, left + dx - 1, bottom] : [last + dx + 1, top, last, bottom],
        this.#background,
      );
      return this.#fillDevice(
        dy > 0 ? [left, top, last, top + dy - 1] : [left, bottom + dy + 1, last, bottom],
        this.#background,
      );
    }

    /** As an object, a whole buffer that is laid out as an image is shared, and not copied. */
    asImage(given?: BoardValue): unknown {
      const options = typeof given === "object" ? given : { type: given };
      const { type = "object", x = 0, y = 0, w: width = this.getWidth(), h: height = this.getHeight() } = options;
      if (type !== "object" && type !== "string") throw realm.error(`Unknown image type ${JSON.stringify(type)}`);
      const { transparent, palette } = this as BoardValue;
      if (palette) throw realm.unsupported("asImage with a palette");
      const bpp = this.#bpp;
      const pixels = times(width * height, (at) => this.getPixel(x + (at % width), y + Math.floor(at / width)));
      const data = packPixels(pixels, bpp);
      const isClear = transparent >= 0;
      if (type === "string")
        return String.fromCharCode(width, height, ...(isClear ? [bpp | 0x80, transparent] : [bpp])) + data;
      const isWhole = !x && !y && width === this.getWidth() && height === this.getHeight();
      const rest =
        isWhole && this.#device.isImage ? { buffer: this.buffer } : { ...(isClear && { transparent }), buffer: data };
      return realm.object({ width, height, ...(bpp > 1 && { bpp }), ...rest });
    }

    drawImage(given: unknown, x = 0, y = 0, { scale = 1, frame = 0, rotate: turn }: BoardValue = {}): this {
      if (turn !== undefined) throw realm.unsupported("images that are turned");
      const image = readImage(realm, given);
      const palette = image.palette ?? (image.bpp === 1 ? [this.#background, this.#color] : undefined);
      const factor = scale > 0 && isFinite(scale) ? scale : 1;
      const columns = placesOf(x | 0, image.width, factor, this.getWidth());
      for (const [top, row] of placesOf(y | 0, image.height, factor, this.getHeight())) {
        for (const [left, column] of columns) {
          const value = pixelAt(image, frame, column, row);
          // A palette has 16 bits to a colour, however many the device has.
          if (value !== image.transparent)
            this.#plot([this.#toDevice(left, top)], this.#valueOf(palette ? palette[value] & 0xffff : value));
        }
      }
      return this;
    }

    imageMetrics(given: unknown): object {
      const { width, height, bpp, transparent } = readImage(realm, given);
      return realm.object({ width, height, bpp, transparent: transparent !== undefined });
    }

    /** A font module adds its font as a method, such as `setFont8x12`. */
    setFont(name = "4x6", size = 1): this {
      const [font, scale = size] = name.split(":");
      const own = (this as BoardValue)[`setFont${font}`];
      if (Object.hasOwn(FONTS, font)) this.#font = FONTS[font];
      else if (typeof own !== "function") throw realm.unsupported(`the font "${name}"`);
      else {
        own.call(this);
        this.#font = { ...this.#font, name: font };
      }
      this.#scale = Math.max(1, Math.trunc(Number(scale)) || 1);
      return this;
    }

    /** Above its low byte, `height` has the scale and then the bits to a pixel. */
    setFontCustom(bitmap: unknown, first: number, widths: unknown, height: number): this {
      if (height >> 16 > 1) throw realm.unsupported("fonts of more than one bit a pixel");
      this.#font = customFont(realm, bitmap, first, widths, height & 0xff);
      this.#scale = (height >> 8) & 0xff || 1;
      return this;
    }

    setFontBitmap(): this {
      return this.setFont("4x6");
    }

    getFont(): string {
      return this.#scale > 1 ? `${this.#font.name}:${this.#scale}` : this.#font.name;
    }

    setFontAlign(x: number, y: number, rotation?: number): this {
      if (rotation) throw realm.unsupported("rotated text");
      this.#align = [Math.sign(x | 0), Math.sign(y | 0)];
      return this;
    }

    getFontHeight(): number {
      return this.#font.height * this.#scale;
    }

    stringWidth(text: unknown): number {
      const rows = String(text).split("\n");
      const widthOf = (row: string): number => [...row].reduce((sum, each) => sum + this.#font.glyphOf(each).width, 0);
      return Math.max(...rows.map(widthOf)) * this.#scale;
    }

    stringMetrics(text: unknown): object {
      const size = { width: this.stringWidth(text), height: String(text).split("\n").length * this.getFontHeight() };
      return realm.object({ ...size, unrenderableChars: false, imageCount: 0, maxImageHeight: 0 });
    }

    drawString(text: unknown, x = 0, y = 0, solid = false): this {
      const scale = this.#scale;
      const rows = String(text).split("\n");
      const start = (at: number, extent: number, axis: number): number =>
        (at | 0) - ((extent * (this.#align[axis] + 1)) >> 1);
      rows.forEach((row, rowIndex) => {
        const top = start(y, rows.length * this.getFontHeight(), 1) + rowIndex * this.getFontHeight();
        let left = start(x, this.stringWidth(row), 0);
        // Espruino skips a character that begins in the last column.
        for (let index = 0; index < row.length && left < this.getWidth() - 1; index++) {
          const { dots, width } = this.#font.glyphOf(row[index]);
          if (solid && width) this.clearRect(left, top, left + width * scale - 1, top + this.getFontHeight() - 1);
          for (const dot of dots) this.#dot([left, top], dot, scale, this.#color);
          left += width * scale;
        }
      });
      return this;
    }

    /** Draws one dot of a glyph. */
    #dot([left, top]: Point, [x, y]: Point, scale: number, color: number): void {
      this.#fill(left + x * scale, top + y * scale, left + (x + 1) * scale - 1, top + (y + 1) * scale - 1, color);
    }

    #toDevice(x: number, y: number): Point {
      return rotate([this.#reflected ? this.getWidth() - 1 - (x | 0) : x | 0, y | 0], this.#turns, ...this.#size);
    }

    #contains(pixel: Point): boolean {
      return pixel.every((at, axis) => at >= 0 && at < this.#size[axis]);
    }

    #isDrawable(pixel: Point): boolean {
      return pixel.every((at, axis) => at >= this.#clip[axis] && at <= this.#clip[axis + 2]);
    }

    #plot(pixels: Point[], color: number): this {
      for (const pixel of pixels) if (this.#isDrawable(pixel)) this.#device.set(...pixel, color);
      return this;
    }

    #fill(x1: number, y1: number, x2: number, y2: number, color: number): this {
      if (typeof x1 === "object") throw realm.unsupported("rectangles given as objects");
      return this.#fillDevice(bounds(this.#toDevice(x1, y1), this.#toDevice(x2, y2)), color);
    }

    #fillRows(rows: Row[]): this {
      for (const [left, right, y] of rows) this.#fillDevice([left, y, right, y], this.#color);
      return this;
    }

    #fillDevice(corners: number[], color: number): this {
      const [left, top] = [Math.max(corners[0], this.#clip[0]), Math.max(corners[1], this.#clip[1])];
      const [right, bottom] = [Math.min(corners[2], this.#clip[2]), Math.min(corners[3], this.#clip[3])];
      if (left > right || top > bottom) return this;
      if (this.#device.fill && (left < right || top < bottom)) this.#device.fill(left, top, right, bottom, color);
      else for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) this.#device.set(x, y, color);
      return this;
    }
  }
  realm.define(realm.stubs(UNSUPPORTED, "the graphics method "), Graphics.prototype);
  return realm.define(
    { ...realm.stubs("getInstance", "Graphics."), createImage: (text: unknown) => createImage(realm, text) },
    Graphics,
  );
}
