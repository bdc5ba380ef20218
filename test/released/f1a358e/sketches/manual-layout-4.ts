import { connect } from "is31fl/3736";
import { openI2C } from "is31fl/board";
import { scrollText } from "is31fl/graphics";
import { matrix } from "is31fl/layout";

const sign = matrix(connect(openI2C()), { rotate: 90 });
scrollText(sign, "Open", { speed: 15, level: 180 });
