// An IS31FL3235A plays four effects in turn, for ever. A number is a wait in milliseconds.
import { connect } from "is31fl/3235a";
import { openI2C } from "is31fl/board";
import { fade } from "is31fl/breath";
import { bounce, chase, heartbeat, sequence } from "is31fl/effects";

const leds = connect(openI2C());
sequence(
  [
    () => fade(leds, 255, 1000, { ease: bounce }),
    500,
    () => fade(leds, 0, 500),
    () => chase(leds, { tail: 5, repeat: 2 }),
    () => heartbeat(leds, { repeat: 2 }),
  ],
  { repeat: Infinity },
);
