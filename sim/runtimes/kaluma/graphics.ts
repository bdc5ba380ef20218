import type { Board } from "../board.js";
import { line, mirror, type Point } from "../graphics/geometry.js";
import type { BoardValue } from "../realm.js";
import { checkArguments, native, numberOption } from "./arguments.js";
import { drawBitmap } from "./bitmaps.js";
import { Canvas, type Device } from "./canvas.js";
import { customFont, DEFAULT_FONT, measure } from "./fonts.js";

/** A quarter of a circle: in each eighth, the nearest pixel to the true curve in each column or row. */
function quarterCircle(radius: number): Point[] {
  const points: Point[] = [];
  for (let x = 0, y = radius; x <= y; y = Math.round(Math.sqrt(radius ** 2 - (++x) ** 2))) points.push([x, y], [y, x]);
  return points;
}

/** Each method's arguments, and what it does to the canvas. Numbers arrive truncated. */
const METHODS: Record<string, [signature: string, body: (canvas: Canvas, ...args: BoardValue[]) => unknown]> = {
  getWidth: ["", (canvas) => canvas.width],
  getHeight: ["", (canvas) => canvas.height],
  getRotation: ["", (canvas) => canvas.rotation],
  setRotation: ["rotation", (canvas, rotation) => void (canvas.rotation = rotation & 3)],
  color16: [
    "red green blue",
    (_, red, green, blue) => ((red & 0xf8) << 8) | ((green & 0xfc) << 3) | ((blue & 0xff) >> 3),
  ],
  getColor: ["", (canvas) => canvas.color],
  setColor: ["color", (canvas, color) => void (canvas.color = color & 0xffff)],
  getFillColor: ["", (canvas) => canvas.fillColor],
  setFillColor: ["color", (canvas, color) => void (canvas.fillColor = color & 0xffff)],
  getFontColor: ["", (canvas) => canvas.fontColor],
  setFontColor: ["color", (canvas, color) => void (canvas.fontColor = color & 0xffff)],
  setFontScale: ["scaleX scaleY", (canvas, wide, high) => void (canvas.scale = [wide, high])],
  clearScreen: ["", (canvas) => fillScreen(canvas, 0)],
  fillScreen: ["color", (canvas, color) => fillScreen(canvas, color & 0xffff)],
  setPixel: ["x y color", (canvas, x, y, color) => canvas.plot([[x, y]], color & 0xffff)],
  getPixel: ["x y", (canvas, x, y) => (canvas.locate([x, y]) ? canvas.device.get(...canvas.locate([x, y])!) : 0)],
  fillRect: ["x y w h", (canvas, x, y, width, height) => canvas.fill(x, y, width, height, canvas.fillColor)],
  drawText: ["x y text:string", (canvas, x, y, text) => canvas.text(x, y, text)],
  drawLine: [
    "x0 y0 x1 y1",
    (canvas, x0, y0, x1, y1) => {
      const across = (step: number, steps: number, distance: number): number =>
        Math.sign(distance) * Math.ceil((step * Math.abs(distance) - (steps >> 1)) / steps);
      canvas.plot(line([x0, y0], [x1, y1], across), canvas.color);
    },
  ],
  drawRect: [
    "x y w h",
    (canvas, x, y, width, height) => {
      for (const top of [y, y + height - 1]) canvas.fill(x, top, width, 1, canvas.color);
      for (const left of [x, x + width - 1]) canvas.fill(left, y, 1, height, canvas.color);
    },
  ],
  drawCircle: [
    "x y r",
    (canvas, x, y, radius) => {
      for (const offset of quarterCircle(radius)) canvas.plot(mirror([x, y], offset), canvas.color);
    },
  ],
  fillCircle: [
    "x y r",
    (canvas, x, y, radius) => {
      for (const [dx, dy] of quarterCircle(radius)) {
        for (const left of [x - dx, x + dx]) canvas.fill(left, y - dy, 1, 2 * dy + 1, canvas.fillColor);
      }
    },
  ],
  measureText: ["text:string", (canvas, text) => measure(canvas.font, text)],
};

/** Kaluma gives a callback the device's size as if it were not rotated, and so misses part of one that is. */
function fillScreen(canvas: Canvas, color: number): void {
  const [width, height] = canvas.size;
  if (canvas.device instanceof CallbackDevice) canvas.fill(0, 0, width, height, color);
  else canvas.device.fill(0, 0, width - 1, height - 1, color);
}

/** Errors in the callbacks are lost. A rectangle off the device is not dropped but pushed onto its edge. */
class CallbackDevice implements Device {
  constructor(
    private readonly size: Point,
    private readonly callbacks: BoardValue,
  ) {}

  set(x: number, y: number, color: number): void {
    this.call("setPixel", x, y, color);
  }

  get(x: number, y: number): number {
    return Number(this.call("getPixel", x, y)) & 0xffff;
  }

  fill(left: number, top: number, right: number, bottom: number, color: number): void {
    const clamp = (value: number, axis: number): number => Math.max(0, Math.min(value, this.size[axis] - 1));
    const [x, y] = [clamp(left, 0), clamp(top, 1)];
    this.call("fillRect", x, y, clamp(right, 0) - x + 1, clamp(bottom, 1) - y + 1, color);
  }

  private call(name: string, ...args: number[]): unknown {
    try {
      return this.callbacks[name]?.call(undefined, ...args);
    } catch {
      return undefined;
    }
  }
}

/** One bit a pixel, in columns of eight; or sixteen, high byte first. */
function bufferDevice([width, height]: Point, bpp: number, buffer: Uint8Array): Device {
  const view = new DataView(buffer.buffer);
  const byteOf = (x: number, y: number): number => x + (y >> 3) * width;
  const set = (x: number, y: number, color: number): void => {
    if (bpp > 1) view.setUint16(2 * (y * width + x), color);
    else buffer[byteOf(x, y)] = (buffer[byteOf(x, y)] & ~(1 << (y & 7))) | (Number(color !== 0) << (y & 7));
  };
  return {
    set,
    get: (x, y) => (bpp > 1 ? view.getUint16(2 * (y * width + x)) : (buffer[byteOf(x, y)] >> (y & 7)) & 1),
    fill(left, top, right, bottom, color) {
      for (let y = Math.max(top, 0); y <= Math.min(bottom, height - 1); y++) {
        for (let x = Math.max(left, 0); x <= Math.min(right, width - 1); x++) set(x, y, color);
      }
    },
  };
}

/** Kaluma's `graphics` module. */
export function graphicsModule({ realm }: Board): object {
  const canvases = new WeakMap<object, Canvas>();

  function open(context: object, args: BoardValue[], device: (size: Point, options: BoardValue) => Device): void {
    checkArguments(realm, "width height options?:object", args);
    if (!args[2]) throw realm.error("A graphics context needs its options: without them Kaluma leaves its size unset");
    const size: Point = [Math.trunc(args[0]), Math.trunc(args[1])];
    canvases.set(context, new Canvas(size, numberOption(args[2], "rotation", 0) & 3, device(size, args[2])));
  }

  function GraphicsContext(this: object, ...args: unknown[]): void {
    open(this, args, (size, options) => new CallbackDevice(size, { ...options }));
  }

  function BufferedGraphicsContext(this: BoardValue, ...args: unknown[]): void {
    open(this, args, ([width, height], options) => {
      const bpp = numberOption(options, "bpp", 1);
      if (bpp === 2 || bpp === 3) throw realm.unsupported("graphics of 3 bits a pixel");
      if (bpp <= 1 && height % 8)
        throw realm.error("At 1 bit a pixel Kaluma overruns a height that is no multiple of 8");
      this.buffer = new realm.builtIns.Uint8Array(bpp > 1 ? width * height * 2 : (width * height) / 8);
      this.__display_cb = options.display;
      return bufferDevice([width, height], bpp, this.buffer);
    });
  }

  for (const { prototype } of [GraphicsContext, BufferedGraphicsContext]) {
    Object.assign(prototype, realm.stubs("drawRoundRect fillRoundRect", "the graphics method "));
    prototype.drawBitmap = native(realm, "x y", function (this: object, x, y, bitmap, options) {
      drawBitmap(realm, canvases.get(this)!, [Math.trunc(x), Math.trunc(y)], bitmap, options);
    });
    prototype.setFont = function (this: object, font: unknown): void {
      if (font !== undefined) canvases.get(this)!.font = font ? customFont(realm, font) : DEFAULT_FONT;
    };
    for (const [name, [signature, body]] of Object.entries(METHODS)) {
      prototype[name] = native(realm, signature, function (this: object, ...args) {
        return body(canvases.get(this)!, ...args.map((arg) => (typeof arg === "number" ? Math.trunc(arg) : arg)));
      });
    }
  }
  BufferedGraphicsContext.prototype.display = function (this: BoardValue): unknown {
    return this.__display_cb?.call(undefined, this.buffer);
  };
  return realm.object({ GraphicsContext, BufferedGraphicsContext });
}
