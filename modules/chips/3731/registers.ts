/** @internal A function register has its page in the high byte. The others are in each of the eight frames. */
export const enum Register {
  /** The on/off bits and then the blink bits, which are kept as one setting. */
  Bits = 0x00,
  FirstPwm = 0x24,
  Mode = 0xb00,
  Picture = 0xb01,
  Loops = 0xb02,
  FrameTime = 0xb03,
  Display = 0xb05,
  AudioSync = 0xb06,
  State = 0xb07,
  FadeTimes = 0xb08,
  Fade = 0xb09,
  Shutdown = 0xb0a,
  Gain = 0xb0b,
  SampleTime = 0xb0c,
  DeGhost = 0xbc2,
  /** This needs no page. */
  Command = 0xfd,
}

/** @internal */
export const enum Page {
  Function = 0x0b,
}

/** @internal */
export const enum Size {
  Rows = 9,
  Columns = 16,
  Channels = 144,
  /** Of on/off bits, or of blink bits. */
  BitBytes = 18,
  Frames = 8,
}

/** @internal */
export const enum Address {
  Lowest = 0x74,
  Straps = 0x03,
}
