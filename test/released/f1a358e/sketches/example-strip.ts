// A comet runs along an IS31FL3237 and on through an IS31FL3235A that is mounted the other way round.
import { connect as connect3235A } from "is31fl/3235a";
import { connect as connect3237 } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { chase } from "is31fl/effects";
import { reversed, strip } from "is31fl/layout";

const i2c = openI2C();
const leds = strip([connect3237(i2c), reversed(connect3235A(i2c))]);
chase(leds, { period: 2000, tail: 12 });
