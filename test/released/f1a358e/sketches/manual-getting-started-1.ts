import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";

const leds = connect(openI2C(), { pwmBits: 16 });
leds.set(0, 255);
leds.show();
breathe(leds, { first: 1, period: 3000, spread: 80 });
