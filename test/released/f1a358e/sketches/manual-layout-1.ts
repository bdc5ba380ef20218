import { connect as connect3235A } from "is31fl/3235a";
import { connect as connect3237 } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";
import { blink } from "is31fl/effects";
import { reversed, select, strip } from "is31fl/layout";

const i2c = openI2C();
const leds = strip([connect3237(i2c), reversed(connect3235A(i2c))]);
breathe(leds, { spread: 40 });
blink(select(leds, [0, 63]));
