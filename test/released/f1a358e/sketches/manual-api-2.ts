import { connect } from "is31fl/3736";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";
import { gamma64 } from "is31fl/gamma";

breathe(connect(openI2C(), { gamma: gamma64 }));
