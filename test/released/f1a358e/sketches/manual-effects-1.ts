import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { blink, candle, chase } from "is31fl/effects";

const leds = connect(openI2C());
chase(leds, { count: 24, tail: 4 });
candle(leds, { first: 24, count: 11 });
blink(leds, { first: 35, on: 50 });
