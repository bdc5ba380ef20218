// Every LED of an IS31FL3237 breathes. For another chip, change the import and drop `pwmBits`.
import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";

const leds = connect(openI2C(), { pwmBits: 16 });
breathe(leds, { period: 3000 });
