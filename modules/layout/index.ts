export { matrix } from "./matrix.js";
export type { Matrix, MatrixOptions, PixelMatrix } from "./matrix.js";
export { reversed, select, strip } from "./strip.js";
