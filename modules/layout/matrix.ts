import { checkBoolean, checkChoice, checkDivisor, readOptions, refuseAs } from "../../boards/check.js";
import type { Cells } from "../../boards/types.js";
import type { Leds } from "../core/types.js";
import { arrange, checkPart, checkParts } from "./arrange.js";
import { inRows } from "./rows.js";
import type { PixelsLike } from "./strip.js";
import type { Arrangeable } from "./types.js";

/** LEDs in rows. Channel `y * width + x` is at x from the left and y from the top. */
export interface Matrix extends Leds {
  readonly width: number;
  readonly height: number;
  setPixel(x: number, y: number, level: number): void;
}

/** RGB pixels in rows. */
export type PixelMatrix<Pixels> = Pixels & {
  readonly width: number;
  readonly height: number;
  setPixel(x: number, y: number, color: number | string | ArrayLike<number>): void;
};

export interface MatrixOptions {
  /** How many channels make a row of one tile. By default a matrix's or a matrix chip's own width, or else all. */
  columns?: number;
  /** Every second row of a tile runs backwards. */
  serpentine?: boolean;
  /** How many tiles make a row; by default all. They are listed row by row. */
  across?: number;
  /** How far to turn the picture, clockwise. */
  rotate?: 0 | 90 | 180 | 270;
  /** Mirrors the picture left to right. */
  flipX?: boolean;
  /** Mirrors the picture top to bottom. */
  flipY?: boolean;
}

const NAME = "matrix";

/** @private The options, once checked, and the size of the tiles together before they are turned. */
interface Tiling extends Required<MatrixOptions> {
  _rows: number;
  _wide: number;
  _high: number;
}

function naturalColumns(tile: Arrangeable): number {
  return tile._columns || tile.count;
}

function tilingOf(tiles: Arrangeable[], given: MatrixOptions | undefined): Tiling {
  const size = tiles[0].count;
  const tiling = {
    columns: naturalColumns(tiles[0]),
    serpentine: false,
    across: tiles.length,
    rotate: 0,
    flipX: false,
    flipY: false,
  } as Tiling;
  if (given !== undefined) readOptions(NAME, given, tiling);
  tiles.forEach(function (tile) {
    const isAlike = tile.count == size && ((given && given.columns) || naturalColumns(tile) == tiling.columns);
    if (!isAlike) refuseAs(NAME, "tiles", "all of one size and shape", tile._name);
  });
  checkBoolean(NAME, "serpentine", tiling.serpentine);
  checkBoolean(NAME, "flipX", tiling.flipX);
  checkBoolean(NAME, "flipY", tiling.flipY);
  checkChoice(NAME, "rotate", tiling.rotate, [0, 90, 180, 270]);
  tiling._rows = size / checkDivisor(NAME, "columns", tiling.columns, size);
  tiling._wide = tiling.columns * checkDivisor(NAME, "across", tiling.across, tiles.length);
  tiling._high = (tiling._rows * tiles.length) / tiling.across;
  return tiling;
}

/** For each place in the picture, row by row, its LED among those of the tiles joined end to end. */
function orderOf(tiling: Tiling, tiles: number, width: number, height: number): Cells {
  const turns = tiling.rotate / 90;
  const columns = tiling.columns;

  /** The place in the picture that shows at a column and row of the tiles. */
  function placeAt(column: number, row: number): number {
    const x = [column, row, tiling._wide - 1 - column, tiling._high - 1 - row][turns];
    const y = [row, tiling._wide - 1 - column, tiling._high - 1 - row, column][turns];
    return (tiling.flipY ? height - 1 - y : y) * width + (tiling.flipX ? width - 1 - x : x);
  }

  const order = new Uint16Array(width * height);
  const right = placeAt(1, 0) - placeAt(0, 0);
  const down = placeAt(0, 1) - placeAt(0, 0);
  let led = 0;
  for (let tile = 0; tile < tiles; tile++) {
    const corner = placeAt((tile % tiling.across) * columns, Math.floor(tile / tiling.across) * tiling._rows);
    for (let row = 0; row < tiling._rows; row++) {
      const isBackwards = tiling.serpentine && row % 2;
      const step = isBackwards ? -right : right;
      let place = corner + row * down + (isBackwards ? (columns - 1) * right : 0);
      for (let i = columns; i--; place += step) order[place] = led++;
    }
  }
  return order;
}

/** Lays out a chip, or several tiles of one size, as a matrix. To turn one tile, make it a matrix of its own first. */
export function matrix<Pixels extends PixelsLike>(
  pixels: Pixels | Pixels[],
  options?: MatrixOptions,
): PixelMatrix<Pixels>;
export function matrix(leds: Leds | Leds[], options?: MatrixOptions): Matrix;
export function matrix(leds: unknown, given?: MatrixOptions): unknown {
  const tiles = Array.isArray(leds) ? checkParts(NAME, leds) : [checkPart(NAME, leds)];
  const tiling = tilingOf(tiles, given);
  const isSideways = tiling.rotate % 180;
  const width = isSideways ? tiling._high : tiling._wide;
  const height = isSideways ? tiling._wide : tiling._high;
  const isInOrder = tiling.across == 1 && !(tiling.rotate || tiling.serpentine || tiling.flipX || tiling.flipY);
  return inRows(arrange(NAME, tiles, isInOrder ? undefined : orderOf(tiling, tiles.length, width, height)), width);
}
