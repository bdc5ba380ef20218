// What the descriptions of the IS31FL3733, 3736 and 3737 have in common.

import { receive } from "../../../boards/runtime.js";
import type { Device, Settings } from "../../core/types.js";
import { selectPage } from "../shared/pages.js";
import { Configuration, Page, Register, Size, Value } from "./registers.js";

/** @internal `allOn` has the bits of an on/off register that are LEDs. */
export function defaultsWith(allOn: number): Settings {
  return {
    [Register.OnOff]: new Uint8Array(Size.OnOffBytes).fill(allOn),
    [Register.Configuration]: [Configuration.Awake],
    [Register.GlobalCurrent]: [Value.FullCurrent],
    [Register.DeGhost]: [Value.DeGhost32k, Value.DeGhost32k],
  };
}

/** @internal */
export function resetByReading(chip: Device): void {
  selectPage(chip, Page.Function);
  receive(chip, Register.Reset & 0xff, 1);
}
