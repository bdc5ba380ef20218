// What lies over a chip's picture. It is blended into the picture for just as long as `show()` takes, and then taken off
// again, so that what draws beneath knows nothing of it, and what dims and sends sees only the result.

import { cellsLike, inWords } from "../../boards/cells.js";
import { isFilledWith } from "../../boards/runtime.js";
import type { Cells } from "../../boards/types.js";
import { Pending } from "../core/types.js";
import type { Device } from "../core/types.js";
import * as uses from "../core/uses.js";

/** @internal A layer's picture, or a cross-fade's. */
export interface Overlay extends Partial<Stacked> {
  /** Unset once it is known to be dark. */
  _isLit?: unknown;
}

/** @internal The part of an overlay that lies over one chip. */
export interface Sheet {
  _overlay: Overlay;
  _blend(): void;
}

/** @internal */
export interface Stack {
  /** From the lowest. */
  _sheets: Sheet[];
  _lay(): void;
  _lift(): void;
  /** Takes the stack off its chip. */
  _leave(): void;
}

/** @internal */
export interface Stacked extends Device {
  _stack?: Stack;
}

/** A sheet's `_pending` between a frame in which it changed and the first in which it has not. */
const SETTLING: number = 32;

/** Takes in what has been drawn on a sheet, and returns whether it or one before it has something to show. */
function update(isAnyLit: unknown, sheet: Sheet): unknown {
  "ram";
  const overlay = sheet._overlay;
  if (uses.nesting && overlay._stack) overlay._stack._sheets.reduce(update, 0);
  if (overlay._pending! & Pending.Drawn) {
    overlay._isLit = overlay._pending = SETTLING;
    if (uses.arranging) overlay._beneath!.forEach(redraw);
    else overlay._beneath![0]._pending |= Pending.All;
  } else if (overlay._pending) /* @__NOINLINE__ */ settle(overlay);
  return isAnyLit || overlay._isLit;
}

function blendIfLit(sheet: Sheet): void {
  "ram";
  if (sheet._overlay._isLit) sheet._blend();
}

function redraw(chip: Device): void {
  "ram";
  chip._pending |= Pending.All;
}

function settle(overlay: Overlay): void {
  overlay._pending = Pending.Nothing;
  overlay._isLit = overlay._stack || !isFilledWith(overlay._cells!, 0);
}

function createStack(chip: Stacked): Stack {
  const sheets: Sheet[] = [];
  const cells = inWords(chip._cells);
  const saved = cellsLike(cells, cells.length);
  const show = chip.show;
  const showOwn = show.bind(chip);
  const onFailure = chip._onFailure;
  let isLaid = false;

  function lay(): void {
    "ram";
    if (isLaid) cells.set(saved);
    else saved.set(cells);
    isLaid = true;
    sheets.forEach(blendIfLit);
  }

  function lift(): void {
    "ram";
    if (isLaid) cells.set(saved);
    isLaid = false;
  }

  function showAll(): void {
    "ram";
    if (sheets.reduce(update, 0) && chip._pending) lay();
    try {
      showOwn();
    } catch (error) {
      lift();
      throw error;
    }
    if (isLaid) lift();
  }

  // A layer's own `show` is its chip's.
  if (chip._kind) chip.show = showAll;
  if (uses.recovery && onFailure) {
    // The user's `onError` may draw.
    chip._onFailure = function (error) {
      lift();
      onFailure(error);
    };
  }
  if (uses.dimmer) {
    chip._whileShown = function (action) {
      lay();
      action();
      lift();
    };
  }
  return {
    _sheets: sheets,
    _lay: lay,
    _lift: lift,
    _leave: function () {
      chip.show = show;
      chip._onFailure = onFailure;
      chip._whileShown = undefined;
      chip._stack = undefined;
    },
  };
}

/** @internal */
export function stackOn(chip: Stacked): Stack {
  return (chip._stack = chip._stack || createStack(chip));
}

/** @internal Takes a sheet off, if it is on. With the last, the chip is as it was before the first. */
export function takeOff(chip: Stacked, sheet: Sheet): void {
  const sheets = chip._stack ? chip._stack._sheets : [];
  if (sheets.indexOf(sheet) < 0) return;
  sheets.splice(sheets.indexOf(sheet), 1);
  if (!sheets.length) chip._stack!._leave();
}

/** @internal Cells as single duties, of which a chip's cell may hold two. */
export function dutiesOf(chip: Device, cells: Cells, first: number, end: number): Cells {
  return chip._curve._unit ? new Uint16Array(cells.buffer).subarray(first * 2, end * 2) : cells.subarray(first, end);
}

/** @internal */
export function fullDuty(chip: Device): number {
  return chip.maxPwm * (chip._fineness || 1);
}
