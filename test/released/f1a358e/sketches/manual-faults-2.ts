import { autoRefresh, connect } from "is31fl/3736";
import { openI2C } from "is31fl/board";

const leds = connect(openI2C());
leds.fill(100);
leds.show();

autoRefresh(leds, 2000, (error) => console.log(error.message));
