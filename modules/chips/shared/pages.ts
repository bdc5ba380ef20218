// Selecting a page through the command lock.

import { pageSender } from "../../../boards/runtime.js";
import type { Device } from "../../core/types.js";
import { Lock, Unpaged } from "./unpaged.js";

/** Makes the function that selects a page. */
export function pageSelector(chip: Device): (page: number) => void {
  return pageSender(chip, Unpaged.CommandLock, Lock.Open, Unpaged.Command);
}

/** Pages may be selected in every frame, so this must not allocate. */
export function selectPage(chip: Device & { _select?: (page: number) => void }, page: number): void {
  (chip._select = chip._select || pageSelector(chip))(page);
}
