import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { animate } from "is31fl/effects";

const leds = connect(openI2C(), { pwmBits: 12 });
animate(leds, (time) => 255 - (time % 1020) / 4, { spread: 40 });
