/** @internal The registers that the IS31FL3741 and the IS31FL3736's family have outside their pages. */
export const enum Unpaged {
  InterruptMask = 0xf0,
  InterruptStatus = 0xf1,
  Command = 0xfd,
  CommandLock = 0xfe,
}

/** @internal Written to the lock, this allows one page select. */
export const enum Lock {
  Open = 0xc5,
}

/** @internal The bits of the interrupt mask register. The status register has the first three in the same places. */
export const enum Interrupt {
  Open = 0x01,
  Short = 0x02,
  /** In the status register this is the first auto breath mode, and the next two bits are the others. */
  Breath = 0x04,
  AllBreaths = 0x1c,
}
