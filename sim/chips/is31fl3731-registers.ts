import { block, findBlock, type RegisterBlock } from "./registers.js";
import { field } from "./support.js";

export const FRAMES = 8;
export const FUNCTION_PAGE = 0x0b;

export const COMMAND = block("Page Select", 0xfd, "W", 0x0f);

export const ON_OFF = block("LED Control", [0x00, 0x11], "R/W");
export const BLINK = block("Blink Control", [0x12, 0x23], "R/W");
export const PWM = block("PWM", [0x24, 0xb3], "R/W");

export const CONFIGURATION = block("Configuration", 0x00, "R/W", 0x1f);
export const PICTURE = block("Picture Display", 0x01, "R/W", 0x07);
const LOOPS = block("Auto Play 1", 0x02, "R/W", 0x77);
const FRAME_TIME = block("Auto Play 2", 0x03, "R/W", 0x3f);
const RESERVED = block("Reserved", 0x04, "R/W");
const DISPLAY = block("Display Option", 0x05, "R/W", 0x2f);
const AUDIO_SYNC = block("Audio Synchronization", 0x06, "R/W", 0x01);
/** This is read-only, but a driver in wide use writes 0 to it in the course of a burst. */
export const STATE = block("Frame State", 0x07, "R/W", 0);
const FADE_TIMES = block("Breath Control 1", 0x08, "R/W", 0x77);
const FADE = block("Breath Control 2", 0x09, "R/W", 0x17);
export const SHUTDOWN = block("Shutdown", 0x0a, "R/W", 0x01);
const GAIN = block("AGC Control", 0x0b, "R/W", 0x1f);
const SAMPLE_TIME = block("Audio ADC Rate", 0x0c, "R/W");
/** This one is in no document read, and is known from QMK. */
const DE_GHOST = block("De-Ghost", 0xc2, "W", 0x10);

// prettier-ignore
export const FUNCTIONS = [
  CONFIGURATION, PICTURE, LOOPS, FRAME_TIME, RESERVED, DISPLAY, AUDIO_SYNC, STATE, FADE_TIMES, FADE, SHUTDOWN, GAIN, SAMPLE_TIME,
];

export function blockOnPage(register: number, page: number | undefined): RegisterBlock | undefined {
  if (register === COMMAND.first) return COMMAND;
  if (page === undefined) return undefined;
  return findBlock(page === FUNCTION_PAGE ? [...FUNCTIONS, DE_GHOST] : [ON_OFF, BLINK, PWM], register);
}

/** What the function registers of an IS31FL3731 say. Times are in milliseconds. */
export interface Functions {
  /** False in software shutdown. */
  awake: boolean;
  mode: "picture" | "auto" | "audio";
  /** Of auto play. `loops` is Infinity for an endless run. */
  play: { first: number; frames: number; loops: number; frameTime: number };
  /** IC: every frame takes the first frame's duties. */
  sharedDuties: boolean;
  /** 0 for no blinking. */
  blinkPeriod: number;
  fade: { fadeOut: number; gap: number; fadeIn: number } | undefined;
  audio: { sync: boolean; decibels: number; automaticGain: "off" | "slow" | "fast"; sampleTime: number };
  deGhosting: boolean;
}

/** The settings of an IS31FL3731. */
export interface Settings3731 extends Functions {
  /** Per LED, in the frame that is showing or, if the chip is playing, in its first. */
  enabled: boolean[];
  blinking: boolean[];
}

export function decodeFunctions(bytes: Uint8Array): Functions {
  const bits = ({ first }: RegisterBlock, high: number, low?: number): number => field(bytes[first], high, low);
  const fade = {
    fadeOut: 26 << bits(FADE_TIMES, 6, 4),
    gap: 3.5 * 2 ** bits(FADE, 2, 0),
    fadeIn: 26 << bits(FADE_TIMES, 2, 0),
  };
  return {
    awake: bits(SHUTDOWN, 0) === 1,
    mode: (["picture", "auto", "audio", "audio"] as const)[bits(CONFIGURATION, 4, 3)],
    play: {
      first: bits(CONFIGURATION, 2, 0),
      frames: bits(LOOPS, 2, 0) || FRAMES,
      loops: bits(LOOPS, 6, 4) || Infinity,
      frameTime: 11 * (bits(FRAME_TIME, 5, 0) || 64),
    },
    sharedDuties: bits(DISPLAY, 5) === 1,
    blinkPeriod: 270 * bits(DISPLAY, 3) * bits(DISPLAY, 2, 0),
    fade: bits(FADE, 4) ? fade : undefined,
    audio: {
      sync: bits(AUDIO_SYNC, 0) === 1,
      decibels: 3 * bits(GAIN, 2, 0),
      automaticGain: (["off", "slow", "off", "fast"] as const)[bits(GAIN, 4, 3)],
      sampleTime: (46 * (bytes[SAMPLE_TIME.first] || 256)) / 1000,
    },
    deGhosting: bytes[DE_GHOST.first] !== 0,
  };
}
