// A breath rolls along the 96 LEDs of an IS31FL3736, each 20 ms behind the one before.
import { connect } from "is31fl/3736";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";

breathe(connect(openI2C()), { period: 1920, spread: 20 });
