import type { Canvas, ColorCanvas, NativeGraphics } from "../types.js";

declare const global: {
  require(name: string): { BufferedGraphicsContext: new (w: number, h: number, options: object) => NativeGraphics };
};

/** Makes a context of 16 bits a pixel, which draws in `color` at first. In its buffer the high byte comes first. */
function createContext(width: number, height: number, color: number): NativeGraphics {
  // By way of `global`, so that no bundler or upload tool goes looking for the module.
  const graphics = new (global.require("graphics").BufferedGraphicsContext)(width, height, { bpp: 16 });
  graphics.setColor(color);
  graphics.setFillColor(color);
  graphics.setFontColor(color);
  return graphics;
}

/** Makes a graphics context whose colours are levels. */
export function createCanvas(width: number, height: number): Canvas {
  const graphics = createContext(width, height, 255);
  const levels = new Uint8Array(width * height);
  return {
    _graphics: graphics,
    _font: { _advance: 6, _height: 7, _smallHeight: 5 },
    _levels: function () {
      const buffer: Uint8Array = graphics.buffer;
      for (let i = levels.length; i--;) levels[i] = buffer[2 * i] ? 255 : buffer[2 * i + 1];
      return levels;
    },
    _textWidth: function (text) {
      return graphics.measureText(text).width;
    },
    _drawText: function (text, x, y, level) {
      graphics.clearScreen();
      graphics.setFontColor(level);
      graphics.drawText(x, y, text);
    },
  };
}

/** Makes a graphics context in colour. Kaluma's best has 5 bits of red, 6 of green and 5 of blue. */
export function createColorCanvas(width: number, height: number): ColorCanvas {
  const graphics = createContext(width, height, 0xffff);
  const levels = new Uint8Array(width * height * 3);
  return {
    _graphics: graphics,
    _colorSetters: ["setColor", "setFillColor", "setFontColor"],
    _pack: function (color) {
      return ((color[0] >> 3) << 11) | ((color[1] >> 2) << 5) | (color[2] >> 3);
    },
    _levels: function () {
      const buffer: Uint8Array = graphics.buffer;
      for (let pixel = width * height; pixel--;) {
        const packed = (buffer[2 * pixel] << 8) | buffer[2 * pixel + 1];
        // Times 33/4 and 65/16, the highest of 5 and of 6 bits come to 255.
        levels[3 * pixel] = ((packed >> 11) * 33) >> 2;
        levels[3 * pixel + 1] = (((packed >> 5) & 63) * 65) >> 4;
        levels[3 * pixel + 2] = ((packed & 31) * 33) >> 2;
      }
      return levels;
    },
  };
}
