// An IS31FL3235A with its PWM above hearing, at half its current, that mends itself after a dip in its supply.
import { autoRefresh, connect, setMilliamps, setPwmFrequency } from "is31fl/3235a";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";

const R_EXT_OHMS = 3300;

const leds = connect(openI2C());
setPwmFrequency(leds, 22000);
console.log("Each LED gets up to " + setMilliamps(leds, 12, R_EXT_OHMS).toFixed(1) + " mA");
autoRefresh(leds, 2000);
breathe(leds, { period: 3000 });
