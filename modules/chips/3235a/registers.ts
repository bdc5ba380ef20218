/** @internal */
export const enum Register {
  Shutdown = 0x00,
  FirstPwm = 0x05,
  Update = 0x25,
  LedControl = 0x2a,
  GlobalControl = 0x4a,
  Frequency = 0x4b,
  Reset = 0x4f,
}

/** @internal The bits of an LED control register. */
export const enum LedControl {
  On = 0x01,
  /** The current is divided by one more than this field. */
  DivisorMask = 0x06,
  DivisorShift = 1,
}

/** @internal */
export const enum Size {
  Channels = 28,
}

/** @internal */
export const enum Address {
  Lowest = 0x3c,
  Straps = 0x03,
}
