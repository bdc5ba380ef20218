import { connect } from "is31fl/3736";
import { openI2C } from "is31fl/board";
import { graphics } from "is31fl/graphics";

const screen = graphics(connect(openI2C()));
screen.drawCircle(3, 5, 3);
screen.setColor(80);
screen.drawLine(0, 11, 7, 11);
screen.show();
