// Larger than any board, and of hundreds of colours: the most work that a clip can be.
import { bake } from "is31fl/clips";
import { hsv } from "is31fl/rgb";

export default bake({ width: 52, height: 36, period: 320 }, (x, y, time) => hsv(x * 7 + y * 3 + time, 1, 1 - y / 72));
