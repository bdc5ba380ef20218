// Reading the interrupt status clears it, so whoever reads it passes it on to all who care.

import type { Device } from "../../core/types.js";
import { receiveFlags, transact } from "./access.js";
import { Unpaged } from "./unpaged.js";

/** @internal */
export interface Status {
  /** Bits that have been read from the chip, but not yet by `readInterrupts`. */
  _unread: number;
  /** Bits that are no news, because they are of breaths that have been stopped. */
  _ignored: number;
  /** `watchInterrupts` is told at once that there is news, and auto breath what it is, once the transfers are over. */
  _onUnread?: () => void;
  _onCollected?: (bits: number) => void;
}

/** @internal */
export function statusOf(chip: Device & { _status?: Status }): Status {
  chip._status = chip._status || { _unread: 0, _ignored: 0 };
  return chip._status;
}

/** @internal Reads the status, in the midst of other transfers. */
export function receiveStatus(chip: Device): number {
  const status = statusOf(chip);
  const bits = receiveFlags(chip, Unpaged.InterruptStatus) & ~status._ignored;
  status._unread |= bits;
  if (bits && status._onUnread) status._onUnread();
  return bits;
}

/** @internal Reads the status, and tells auto breath. As with `transact`, there may be no answer. */
export function collectStatus(chip: Device): number | undefined {
  const bits = transact(chip, function () {
    return receiveStatus(chip);
  });
  const onCollected = statusOf(chip)._onCollected;
  if (bits && onCollected) onCollected(bits);
  return bits;
}
