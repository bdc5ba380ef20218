import { connect, isOverheated, pwmBitsFor, setPhaseDelay, setPwmFrequency, setThermalRollOff } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";

const leds = connect(openI2C(), { pwmBits: pwmBitsFor(244) });
console.log(setPwmFrequency(leds, 244) + " Hz, in " + (leds.maxPwm + 1) + " steps");
setPhaseDelay(leds, true);
setThermalRollOff(leds, 100, 55);

breathe(leds, { period: 4000 });
setInterval(() => {
  if (isOverheated(leds)) console.log("Above 100 C, and down to 55%");
}, 1000);
