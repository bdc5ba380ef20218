import { connect } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { matrix } from "is31fl/layout";

const square = matrix(connect(openI2C()), { columns: 6, serpentine: true });
for (let i = 0; i < square.width; i++) square.setPixel(i, i, 255);
square.show();
