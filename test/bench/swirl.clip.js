// Larger than any board, and of hundreds of colours: the most work that a clip can be.
import { bake } from "is31fl/clips";
import { hsv } from "is31fl/rgb";

export default bake({ width: 26, height: 18, period: 320 }, (x, y, time) => hsv(x * 13 + y * 5 + time, 1, 1 - y / 36));
