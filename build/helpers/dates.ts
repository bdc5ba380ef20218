// The UTC getters of a date, which no release of Espruino has up to 2v29.

const DAY = 864e5;
/** The first of January 1970 was a Thursday. */
const FIRST_WEEKDAY = 4;

/** One of the numbers in `2026-12-31T23:59:58.000Z`. */
function field(date: Date, start: number, end: number): number {
  return parseInt(date.toISOString().slice(start, end), 10);
}

export function getUTCFullYear(this: Date): number {
  return field(this, 0, 4);
}

export function getUTCMonth(this: Date): number {
  return field(this, 5, 7) - 1;
}

export function getUTCDate(this: Date): number {
  return field(this, 8, 10);
}

export function getUTCHours(this: Date): number {
  return field(this, 11, 13);
}

export function getUTCMinutes(this: Date): number {
  return field(this, 14, 16);
}

export function getUTCSeconds(this: Date): number {
  return field(this, 17, 19);
}

export function getUTCMilliseconds(this: Date): number {
  return field(this, 20, 23);
}

export function getUTCDay(this: Date): number {
  return (((Math.floor(this.getTime() / DAY) + FIRST_WEEKDAY) % 7) + 7) % 7;
}
