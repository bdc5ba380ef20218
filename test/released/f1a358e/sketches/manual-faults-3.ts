import { connect, detectFaults } from "is31fl/3238";
import { openI2C } from "is31fl/board";

const leds = connect(openI2C());
leds.fill(100);
leds.show();

detectFaults(leds, (error, faults) => {
  if (error) return console.log(error.message);
  console.log(faults.open.length + " open, " + faults.short.length + " shorted");
});
