import { Dimmer } from "./dimmer.js";
import * as lamp from "./lamp";
import type { Named } from "./lamp";
import legacy from "./legacy.cjs";
import settings from "./settings.json";

const dimmer: Named = new Dimmer(settings.level);
console.log(dimmer.name(), lamp.made, Object.keys(lamp).sort().join(), legacy.scale(settings.level));
