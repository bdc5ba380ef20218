import { connect, setMilliamps, setSpreadSpectrum, setWhiteBalance } from "is31fl/3238";
import { openI2C } from "is31fl/board";
import { fade } from "is31fl/breath";

const leds = connect(openI2C(), { pwmBits: 16 });
console.log(setMilliamps(leds, 20, 6800) + " mA");
setWhiteBalance(leds, [1, 0.75, 0.6]);
setSpreadSpectrum(leds, { percent: 15 });

fade(leds, 255, 2000);
