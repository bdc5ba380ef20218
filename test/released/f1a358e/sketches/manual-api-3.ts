import { connect } from "is31fl/3238";
import { openI2C } from "is31fl/board";
import { breathe, fade } from "is31fl/breath";

const leds = connect(openI2C(), { pwmBits: 12 });
breathe(leds, {
  rise: 400,
  hold: 200,
  fall: 900,
  min: 30,
  repeat: 3,
  onDone: () => fade(leds, 0, 2000, { onDone: () => leds.sleep() }),
});
