import type { Canvas, ColorCanvas, NativeGraphics } from "../types.js";

declare const Graphics: {
  createArrayBuffer(width: number, height: number, bits: number, options?: object): NativeGraphics;
};

export function createCanvas(width: number, height: number): Canvas {
  const graphics = Graphics.createArrayBuffer(width, height, 8);
  const levels = new Uint8Array(graphics.buffer);
  return {
    _graphics: graphics,
    _font: { _advance: 4, _height: 5, _smallHeight: 4 },
    _levels: function () {
      return levels;
    },
    _textWidth: function (text) {
      return graphics.stringWidth(text);
    },
    _drawText: function (text, x, y, level) {
      graphics.clear();
      graphics.setColor(level);
      graphics.drawString(text, x, y);
    },
  };
}

export function createColorCanvas(width: number, height: number): ColorCanvas {
  const graphics = Graphics.createArrayBuffer(width, height, 24, { msb: true });
  const levels = new Uint8Array(graphics.buffer);
  return {
    _graphics: graphics,
    _colorSetters: ["setColor", "setBgColor"],
    _pack: function (color) {
      return (color[0] << 16) | (color[1] << 8) | color[2];
    },
    _levels: function () {
      return levels;
    },
  };
}
