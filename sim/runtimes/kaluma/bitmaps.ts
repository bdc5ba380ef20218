import { types } from "node:util";
import { times } from "../../chips/support.js";
import type { Point } from "../graphics/geometry.js";
import type { BoardValue, Realm } from "../realm.js";
import { numberOption } from "./arguments.js";
import type { Canvas } from "./canvas.js";
import { dotsIn } from "./fonts.js";

function dataOf(realm: Realm, { data }: BoardValue): Uint8Array {
  if (typeof data === "string") return Buffer.from(data, "base64");
  if (types.isUint8Array(data)) return new Uint8Array(data.buffer);
  throw realm.error("bitmap.data must be Uint8Array or string.", "TypeError");
}

/** Draws a bitmap of 1 or 16 bits a pixel. As on the board, a flipped one lands a pixel further on. */
export function drawBitmap(realm: Realm, canvas: Canvas, corner: Point, bitmap: BoardValue, options: BoardValue): void {
  if (typeof bitmap !== "object" || !bitmap) return;
  const data = dataOf(realm, bitmap);
  const [width, height] = [numberOption(bitmap, "width", 0), numberOption(bitmap, "height", 0)];
  const scale: Point = [numberOption(options, "scaleX", 1), numberOption(options, "scaleY", 1)];
  const draw = ([x, y]: Point, color: number): void =>
    canvas.dot(corner, [options?.flipX ? width - x : x, options?.flipY ? height - y : y], scale, color);

  const bpp = numberOption(bitmap, "bpp", 1);
  if (bpp === 1) for (const dot of dotsIn(data, width, height)) draw(dot, numberOption(options, "color", 1) & 0xffff);
  if (bpp !== 16) return;
  times(width * height, (pixel) => {
    const color = (data[2 * pixel] << 8) | data[2 * pixel + 1];
    if (color !== options?.transparent) draw([pixel % width, Math.floor(pixel / width)], color);
  });
}
