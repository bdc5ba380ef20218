import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";
import { fadeColor, hsv, rainbow, rgb, tint } from "is31fl/rgb";

const pixels = rgb(connect(openI2C(), { pwmBits: 16 }), { order: "grb" });
pixels.fill("#f80");
pixels.set(0, hsv(200));
pixels.show();

fadeColor(pixels, 0x0040ff, 2000, { first: 1, count: 3 });
breathe(tint(pixels, "#ff4080"), { first: 4, count: 4 });
rainbow(pixels, { first: 8 });
