import { connect, setChannelCurrent, setEnabled, setPwmFrequency } from "is31fl/3235a";
import { openI2C } from "is31fl/board";

const leds = connect(openI2C());
setPwmFrequency(leds, 22000);
setChannelCurrent(leds, 0, 1 / 2);
setEnabled(leds, 27, false);

leds.fill(180);
leds.show();
