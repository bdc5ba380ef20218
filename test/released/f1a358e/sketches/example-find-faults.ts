// Looks for open and shorted LEDs on an IS31FL3237 every five seconds, while they breathe.
// It works on the 3238 and the 3736 too. Try `is31fl sim --web`, and click an LED to break it.
import { connect, detectFaults } from "is31fl/3237";
import { openI2C } from "is31fl/board";
import { breathe } from "is31fl/breath";

const leds = connect(openI2C());
breathe(leds, { min: 40 });

function scan(): void {
  detectFaults(leds, (error, faults) => {
    console.log(error ? error.message : `open: [${faults.open}], shorted: [${faults.short}]`);
  });
}

scan();
setInterval(scan, 5000);
