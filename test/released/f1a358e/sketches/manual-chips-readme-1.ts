import { addressOf, connect, limitPower, setBrightness, setMilliamps, setWhiteBalance } from "is31fl/3237";
import { openI2C } from "is31fl/board";

const OHMS = 3300;
const leds = connect(openI2C(), { address: addressOf("GND") });

setMilliamps(leds, 15, OHMS);
setWhiteBalance(leds, [1, 0.8, 0.6]);
setBrightness(leds, 200);
limitPower(leds, 150, OHMS);

leds.fill(255);
leds.show();
