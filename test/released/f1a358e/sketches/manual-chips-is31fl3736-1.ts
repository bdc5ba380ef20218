import { autoBreathe, channelAt, connect, setBreathMode, setPixel } from "is31fl/3736";
import { openI2C } from "is31fl/board";

const leds = connect(openI2C());
for (let row = 2; row < 10; row++) setPixel(leds, row, row - 2, 200);
leds.show();

// The first row and the last LED breathe, with no more bus traffic.
const breath = autoBreathe(leds, { count: 8, rise: 840, hold: 420, fall: 1680 });
setBreathMode(leds, channelAt(11, 7), breath.mode);
