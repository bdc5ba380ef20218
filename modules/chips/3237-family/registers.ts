// The IS31FL3237 and IS31FL3238 have the same registers. An output of the 3238 takes two of the 3237's channels.

/** @internal */
export const enum Register {
  Control = 0x00,
  FirstPwm = 0x01,
  Update = 0x49,
  Scaling = 0x4a,
  GlobalCurrent = 0x6e,
  Phase = 0x70,
  Detect = 0x71,
  Faults = 0x72,
  Temperature = 0x77,
  SpreadSpectrum = 0x78,
  Reset = 0x7f,
}

/** @internal The bits of the control register. */
export const enum Control {
  Awake = 0x01,
  ResolutionMask = 0x06,
  ResolutionShift = 1,
  OscillatorMask = 0x70,
  OscillatorShift = 4,
}

/** @internal The bits of the spread spectrum register. */
export const enum Spread {
  RangeShift = 2,
  Enable = 0x10,
  Mask = 0x1f,
  DcShift = 5,
}

/** @internal */
export const enum Size {
  PwmBytes = 72,
  ScalingBytes = 36,
  FaultBytes = 5,
  DcGroups = 3,
}

/** @internal */
export const enum Address {
  Lowest = 0x34,
  Straps = 0x03,
}

/** @internal The bits of the phase register. */
export const enum Phase {
  SelectMask = 0x3f,
  Delay = 0x80,
}

/** @internal The bits of the temperature register. */
export const enum Temperature {
  Flag = 0x10,
  RollOffShift = 6,
}

/** @internal The values of the detect register. */
export const enum Detect {
  Off = 0,
  Short = 2,
  Open = 3,
}
