// Six RGB LEDs on an IS31FL3238 flicker like flames. With single-colour LEDs, `candle(leds)` is enough.
import { connect } from "is31fl/3238";
import { openI2C } from "is31fl/board";
import { candle } from "is31fl/effects";
import { rgb, tint } from "is31fl/rgb";

const leds = connect(openI2C(), { pwmBits: 12 });
candle(tint(rgb(leds), "#ff9329"));
