// The LEDs of an IS31FL3237 could draw over 800 mA. Here they light one by one, and dim together to stay under 200.
import { connect, limitPower } from "is31fl/3237";
import { openI2C } from "is31fl/board";

const ISET_OHMS = 3300;

const leds = connect(openI2C());
limitPower(leds, 200, ISET_OHMS);

let lit = 0;
setInterval(() => {
  lit = (lit % leds.count) + 1;
  leds.fill(0);
  leds.fill(255, 0, lit);
  leds.show();
}, 100);
