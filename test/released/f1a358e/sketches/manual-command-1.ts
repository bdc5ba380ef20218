import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";

// At the REPL: leds.fill(40); leds.show()
export const leds = connect(openI2C());
