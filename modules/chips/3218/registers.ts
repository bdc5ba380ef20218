/** @internal */
export const enum Register {
  Shutdown = 0x00,
  FirstPwm = 0x01,
  OnOff = 0x13,
  Update = 0x16,
  Reset = 0x17,
}

/** @internal */
export const enum Size {
  Channels = 18,
  OnOffBytes = 3,
  /** An on/off register has this many outputs, in its lowest bits. */
  PerByte = 6,
}

/** @internal An output's bit among the on/off registers. */
export function placeOf(channel: number): number {
  return 8 * Math.floor(channel / Size.PerByte) + (channel % Size.PerByte);
}
