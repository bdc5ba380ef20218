// An IS31FL3736 breathes by itself, with no bus traffic: slowly in its first six rows, and three times fast in the rest.
import { autoBreathe, channelAt, connect } from "is31fl/3736";
import { openI2C } from "is31fl/board";

const leds = connect(openI2C());
const half = channelAt(6, 0);

const slow = autoBreathe(leds, { count: half, period: 3000 });
console.log("The chip's nearest period is " + slow.period + " ms");

autoBreathe(leds, {
  first: half,
  period: 840,
  repeat: 3,
  end: "on",
  onDone: () => console.log("The fast rows are done, and stay on"),
});
