import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";

const leds = connect(openI2C());
leds.fill(128);

// A show() with nothing to send costs nothing, so this retries only for as long as it must.
setInterval(() => {
  try {
    leds.show();
  } catch (error) {
    console.log("" + error);
  }
}, 500);
