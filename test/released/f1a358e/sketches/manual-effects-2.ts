import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { fade } from "is31fl/breath";
import { blink, easeOut, sequence } from "is31fl/effects";

const leds = connect(openI2C());
sequence(
  [
    () => fade(leds, 255, 800, { ease: easeOut }),
    1000,
    () => console.log("going out"),
    () => blink(leds, { period: 200, repeat: 3 }),
  ],
  { repeat: 2 },
);
