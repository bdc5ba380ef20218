/** @internal A register on a page has that page in its high byte. */
export const enum Register {
  /** The duties, and the scaling after them, each go on from one page to the next. */
  Pwm = 0x000,
  Scaling = 0x200,
  Configuration = 0x400,
  GlobalCurrent = 0x401,
  DeGhost = 0x402,
  Faults = 0x403,
  Frequency = 0x436,
  Reset = 0x43f,
  /** This needs no page. */
  Id = 0xfc,
}

/** @internal The bits of the configuration register. */
export const enum Configuration {
  Awake = 0x01,
  DetectOpen = 0x02,
  DetectShort = 0x04,
  DetectMask = 0x06,
  HighLevels = 0x08,
  /** How many lines are left out of the scan. */
  LinesMask = 0xf0,
  LinesShift = 4,
}

/** @internal */
export const enum Size {
  Rows = 9,
  Columns = 39,
  Channels = 351,
  /** The first columns of every row come first, and then the rest of every row. */
  FirstColumns = 30,
  OtherColumns = 9,
  /** The duties on the first of their two pages. */
  FirstPage = 180,
  NextPage = 0x100,
  FaultBytesPerRow = 5,
}

/** @internal */
export const enum Address {
  Lowest = 0x30,
  Straps = 0x03,
}

/** @internal Among the first columns of all rows, how many LEDs come before a channel. */
export function placeAmongFirst(channel: number): number {
  return Size.FirstColumns * ((channel / Size.Columns) | 0) + Math.min(channel % Size.Columns, Size.FirstColumns);
}

/** @internal The same among all LEDs, for the other columns. */
export function placeAmongOthers(channel: number): number {
  return Size.Rows * Size.FirstColumns + channel - placeAmongFirst(channel);
}

/** @internal A channel's place among the duties, or the scaling. */
export function placeOf(channel: number): number {
  return channel % Size.Columns < Size.FirstColumns ? placeAmongFirst(channel) : placeAmongOthers(channel);
}

/** @internal The channel at such a place. */
export function channelOf(place: number): number {
  const other = place - Size.Rows * Size.FirstColumns;
  if (other < 0) return Size.Columns * Math.floor(place / Size.FirstColumns) + (place % Size.FirstColumns);
  return Size.Columns * Math.floor(other / Size.OtherColumns) + Size.FirstColumns + (other % Size.OtherColumns);
}
