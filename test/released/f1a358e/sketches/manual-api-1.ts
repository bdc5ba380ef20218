import { connect } from "is31fl/3235a";
import { openI2C } from "is31fl/board";

const leds = connect(openI2C(), { address: 0x3f });
leds.fill(40);
leds.write([255, 180, 120], 4);
leds.show();
