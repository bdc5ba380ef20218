// All that modules/ needs from a runtime. Our builds replace this file with kaluma.ts or espruino.ts; any other bundler
// keeps both, and the choice is made on the board.

import { onEspruino } from "./detect.js";
import * as espruino from "./espruino.js";
import * as kaluma from "./kaluma.js";

export const FINEST_STEP: number = onEspruino ? espruino.FINEST_STEP : kaluma.FINEST_STEP;
export const PERIOD_SAMPLES: number = onEspruino ? espruino.PERIOD_SAMPLES : kaluma.PERIOD_SAMPLES;
export const LONGEST_SLIDE: number = onEspruino ? espruino.LONGEST_SLIDE : kaluma.LONGEST_SLIDE;
export const FONT_ADVANCE: number = onEspruino ? espruino.FONT_ADVANCE : kaluma.FONT_ADVANCE;
export const FONT_ROWS: number = onEspruino ? espruino.FONT_ROWS : kaluma.FONT_ROWS;
export const FONT_SMALL_ROWS: number = onEspruino ? espruino.FONT_SMALL_ROWS : kaluma.FONT_SMALL_ROWS;
export const HAS_BYTE_STRINGS: boolean = onEspruino ? espruino.HAS_BYTE_STRINGS : kaluma.HAS_BYTE_STRINGS;
export const LIKES_WIDE_CELLS: boolean = onEspruino ? espruino.LIKES_WIDE_CELLS : kaluma.LIKES_WIDE_CELLS;
export const ROW_UNIT: number = onEspruino ? espruino.ROW_UNIT : kaluma.ROW_UNIT;
export const I2C_METHOD: string = onEspruino ? espruino.I2C_METHOD : kaluma.I2C_METHOD;
export const isSilent = onEspruino ? espruino.isSilent : kaluma.isSilent;
export const send = onEspruino ? espruino.send : kaluma.send;
export const sender = onEspruino ? espruino.sender : kaluma.sender;
export const sendByte = onEspruino ? espruino.sendByte : kaluma.sendByte;
export const pageSender = onEspruino ? espruino.pageSender : kaluma.pageSender;
export const sureSender = onEspruino ? espruino.sureSender : kaluma.sureSender;
export const JOINS_PIECES: boolean = onEspruino ? espruino.JOINS_PIECES : kaluma.JOINS_PIECES;
export const partSender = onEspruino ? espruino.partSender : kaluma.partSender;
export const receive = onEspruino ? espruino.receive : kaluma.receive;
export const onResume = onEspruino ? espruino.onResume : kaluma.onResume;
export const asBytes = onEspruino ? espruino.asBytes : kaluma.asBytes;
export const storeLevels = onEspruino ? espruino.storeLevels : kaluma.storeLevels;
export const packer = onEspruino ? espruino.packer : kaluma.packer;
export const largest = onEspruino ? espruino.largest : kaluma.largest;
export const copyPart = onEspruino ? espruino.copyPart : kaluma.copyPart;
export const isFilledWith = onEspruino ? espruino.isFilledWith : kaluma.isFilledWith;
export const gather = onEspruino ? espruino.gather : kaluma.gather;
export const gatherPart = onEspruino ? espruino.gatherPart : kaluma.gatherPart;
export const weightedSum = onEspruino ? espruino.weightedSum : kaluma.weightedSum;
export const filler = onEspruino ? espruino.filler : kaluma.filler;
export const slider = onEspruino ? espruino.slider : kaluma.slider;
export const gatherer = onEspruino ? espruino.gatherer : kaluma.gatherer;
export const stillGatherer = onEspruino ? espruino.stillGatherer : kaluma.stillGatherer;
export const stillTranslator = onEspruino ? espruino.stillTranslator : kaluma.stillTranslator;
export const translator = onEspruino ? espruino.translator : kaluma.translator;
export const mapper = onEspruino ? espruino.mapper : kaluma.mapper;
export const evaluator = onEspruino ? espruino.evaluator : kaluma.evaluator;
export const fader = onEspruino ? espruino.fader : kaluma.fader;
export const adder = onEspruino ? espruino.adder : kaluma.adder;
export const coverer = onEspruino ? espruino.coverer : kaluma.coverer;
export const mixer = onEspruino ? espruino.mixer : kaluma.mixer;
export const systemTime = onEspruino ? espruino.systemTime : kaluma.systemTime;
export const now = onEspruino ? espruino.now : kaluma.now;
export const tickEvery = onEspruino ? espruino.tickEvery : kaluma.tickEvery;
export const after = onEspruino ? espruino.after : kaluma.after;
export const checkPinUse = onEspruino ? espruino.checkPinUse : kaluma.checkPinUse;
export const writePin = onEspruino ? espruino.writePin : kaluma.writePin;
export const watchFalling = onEspruino ? espruino.watchFalling : kaluma.watchFalling;
export const watchPresses = onEspruino ? espruino.watchPresses : kaluma.watchPresses;
export const createCanvas = onEspruino ? espruino.createCanvas : kaluma.createCanvas;
export const sumOver = onEspruino ? espruino.sumOver : kaluma.sumOver;
export const createContext = onEspruino ? espruino.createContext : kaluma.createContext;
export const createColorContext = onEspruino ? espruino.createColorContext : kaluma.createColorContext;
export const frameBytes = onEspruino ? espruino.frameBytes : kaluma.frameBytes;
export const frameLoader = onEspruino ? espruino.frameLoader : kaluma.frameLoader;

declare const of: unknown;

/**
 * `of` is a keyword in Espruino, and esbuild gives that name to a variable in a bundle that has enough of them, unless it
 * has seen a global of that name. Nothing calls this, so the bundle itself does not have it.
 */
export function reserveKeyword(): unknown {
  return of;
}
