// A cross-fade keeps a still of what was showing, and lays less and less of that over whatever is drawn next. The new
// effect plays on the LEDs themselves, so once the still is gone nothing is left to pay for.

import { cellsLike } from "../../boards/cells.js";
import { checkCallbacks, checkFunction, readOptions } from "../../boards/check.js";
import { mixer } from "../../boards/runtime.js";
import { Share } from "../../boards/types.js";
import type { Cells } from "../../boards/types.js";
import { spansOf } from "../breath/draw.js";
import type { Animation, AnimationOptions, Easing } from "../breath/index.js";
import { surfaceOf } from "../breath/play.js";
import { leftOf } from "../breath/progress.js";
import { startTrack } from "../breath/track.js";
import { blankDrawing } from "../breath/wait.js";
import { takeLeds, without } from "../core/claims.js";
import type { Span } from "../core/claims.js";
import { chipsOf } from "../core/every-chip.js";
import { markRaw } from "../core/levels.js";
import { Pending } from "../core/types.js";
import type { Leds } from "../core/types.js";
import * as uses from "../core/uses.js";
import type { PixelsLike } from "../layout/strip.js";
import { dutiesOf, fullDuty, stackOn, takeOff } from "./stack.js";
import type { Overlay, Sheet, Stacked } from "./stack.js";

export interface CrossFadeOptions extends Pick<AnimationOptions, "onDone" | "onError"> {
  /** By default it starts and ends gently, so that a fade from or to black looks steady. */
  ease?: Easing;
}

interface Flow extends Overlay {
  /** How much of the old picture is still showing. */
  _share: number;
  _stills: Still[];
  /** Ends it, when newer ones have taken all its LEDs. */
  _giveUp(): void;
}

/** What was showing on one span. */
interface Still extends Sheet {
  _overlay: Flow;
  _span: Span;
  _picture: Cells;
}

const NAME = "crossFade";

function stillsOn(chip: Stacked): Still[] {
  return (chip._stack ? (chip._stack._sheets as Still[]) : []).filter(function (sheet) {
    return sheet._overlay._stills;
  });
}

function blend(still: Still): void {
  still._blend();
}

/** A chip's picture as it is showing, but for the layers above it. */
function photograph(chip: Stacked): Cells {
  const drawn = cellsLike(chip._cells, chip.count);
  const shown = cellsLike(drawn, chip.count);
  drawn.set(chip._cells);
  stillsOn(chip).forEach(blend);
  shown.set(chip._cells);
  chip._cells.set(drawn);
  return shown;
}

function addStill(flow: Flow, picture: Cells, span: Span): void {
  const chip = span._chip;
  const top = dutiesOf(chip, picture, span._first, span._end);
  const mix = mixer(top, dutiesOf(chip, chip._cells, span._first, span._end), fullDuty(chip));
  const still: Still = {
    _overlay: flow,
    _span: span,
    _picture: picture,
    _blend: function () {
      "ram";
      mix(flow._share);
    },
  };
  flow._stills.push(still);
  stackOn(chip)._sheets.unshift(still);
}

/** Lays what is showing over the spans, and returns the stills that were on their chips. */
function coverWithStills(flow: Flow, spans: Span[]): Still[] {
  let older: Still[] = [];
  let picture: Cells;
  spans.forEach(function (span, place) {
    if (!place || span._chip != spans[place - 1]._chip) {
      picture = photograph(span._chip);
      older = older.concat(stillsOn(span._chip));
    }
    addStill(flow, picture, span);
  });
  return older;
}

function dropStill(still: Still): void {
  takeOff(still._span._chip, still);
}

/** Takes `taken` from an older cross-fade, which goes on with any LEDs that are left. */
function cut(taken: Span[], still: Still): void {
  const flow = still._overlay;
  const spans = [still._span];
  const left = without(spans, taken);
  if (left == spans) return;
  left.forEach(addStill.bind(0, flow, still._picture));
  flow._stills.splice(flow._stills.indexOf(still), 1);
  dropStill(still);
  if (!flow._stills.length) flow._giveUp();
}

function clear(span: Span): void {
  const chip = span._chip;
  chip._cells.subarray(span._first, span._end).fill(0);
  if (uses.levels) chip._levels.subarray(span._first, span._end).fill(0);
  chip._edits++;
  chip._pending |= Pending.All;
}

/** Makes what is showing the picture itself, and ends what was drawing there. */
function keep(still: Still): void {
  const span = still._span;
  takeLeds([span]);
  still._blend();
  if (uses.levels) for (let i = span._first; i < span._end; i++) markRaw(span._chip, i);
}

/**
 * Flows from what `leds` is showing to what `start` draws or plays on it. `start` is called at once, and finds it dark.
 * @makes
 * @animates
 * @uses layers crossFades range keeping pausing rivals
 */
export function crossFade<Surface extends Leds | PixelsLike>(
  leds: Surface,
  start: (on: Surface) => unknown,
  milliseconds: number,
  given?: CrossFadeOptions,
): Animation {
  const surface = surfaceOf((leds && (leds as PixelsLike).channels) || (leds as Leds));
  const options: CrossFadeOptions = { ease: undefined, onDone: undefined, onError: undefined };
  checkFunction(NAME, "start", start);
  if (given !== undefined) readOptions(NAME, given, options);
  checkCallbacks(NAME, options);
  const leftAt = leftOf(surface, milliseconds, options.ease);
  const spans = spansOf(surface, 0, surface.count);
  const flow = { _isLit: true, _share: Share.Whole, _stills: [] as Still[] } as Flow;

  function onFrame(time: number): 0 {
    "ram";
    const left = leftAt(time);
    const share = ((options.ease ? left : left * left * (3 - 2 * left)) * Share.Whole) | 0;
    if (share != flow._share) for (let i = spans.length; i--;) spans[i]._chip._pending |= Pending.All;
    flow._share = share;
    return 0;
  }

  const older = coverWithStills(flow, spans);
  // It has no LEDs, and so cannot lose any to the new effect.
  const handle = startTrack(blankDrawing(milliseconds, onFrame), options, chipsOf(surface), [])._handle;
  handle._spans = function () {
    return spans;
  };
  flow._giveUp = handle.stop;
  handle._listeners.push(function () {
    flow._stills.splice(0, flow._stills.length).forEach(dropStill);
  });
  handle.stop = function () {
    flow._stills.slice().forEach(keep);
    flow._giveUp();
  };
  // Emptying the list lets go of them, which the handle's functions would otherwise keep.
  older.splice(0, older.length).forEach(cut.bind(0, spans));
  takeLeds(spans);
  spans.forEach(clear);

  // The time that the new effect takes to start does not count.
  handle.pause();
  try {
    start(leds);
  } catch (error) {
    handle.stop();
    throw error;
  }
  handle.resume();
  return handle;
}
