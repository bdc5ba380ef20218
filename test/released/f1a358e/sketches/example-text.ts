// Text scrolls across an IS31FL3736. For one that lies on its side, pass `matrix(leds, { rotate: 90 })`.
import { connect } from "is31fl/3736";
import { openI2C } from "is31fl/board";
import { scrollText } from "is31fl/graphics";

const leds = connect(openI2C());
scrollText(leds, "Hello, world!", { speed: 12 });
