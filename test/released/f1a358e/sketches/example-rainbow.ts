// A rainbow runs along 12 RGB LEDs on an IS31FL3237. Set `order` to match the wiring.
import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { rainbow, rgb } from "is31fl/rgb";

const pixels = rgb(connect(openI2C(), { pwmBits: 12 }), { order: "rgb" });
rainbow(pixels, { period: 4000 });
