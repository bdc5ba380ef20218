/** @internal A register on a page has that page in its high byte. */
export const enum Register {
  OnOff = 0x000,
  Open = 0x018,
  Short = 0x030,
  /** As addressed once page 1 is selected, which it is between calls. */
  FirstPwm = 0x00,
  BreathSelect = 0x200,
  Configuration = 0x300,
  GlobalCurrent = 0x301,
  BreathTimers = 0x302,
  TimeUpdate = 0x30e,
  DeGhost = 0x30f,
  Reset = 0x311,
}

/** @internal */
export const enum Page {
  Pwm = 1,
  Function = 3,
}

/** @internal The bits of the configuration register. */
export const enum Configuration {
  Awake = 0x01,
  BreathEnable = 0x02,
  Detect = 0x04,
  FrequencyMask = 0x38,
  FrequencyShift = 3,
  SyncMask = 0xc0,
  SyncShift = 6,
}

/** @internal */
export const enum Value {
  FullCurrent = 0xff,
  DeGhost32k = 7,
}

/** @internal */
export const enum Size {
  Rows = 12,
  OnOffBytes = 24,
  BreathModes = 3,
  ModeBytes = 4,
  TimerBytes = 12,
  /** The registers of the PWM page, and of the page of breath modes. */
  Places = 192,
}

/** @internal */
export const enum Address {
  Lowest = 0x50,
  Straps = 0x0f,
}
