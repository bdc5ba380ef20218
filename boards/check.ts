// Argument checks, shared by the board presets and by modules/. `owner` names the chip or call that an error is about.

/** Throws the one form of error that all bad input gets. `found` says in words what was given. */
export function refuseAs(owner: string, name: string, allowed: string, found: unknown): never {
  throw Error(owner + ": " + name + " must be " + allowed + ", not " + found);
}

/** Refuses a value. A string or an array is shown as it is written, or `"128"` and `[128]` would read as 128. */
export function refuse(owner: string, name: string, allowed: string, value: unknown): never {
  const found = typeof value == "string" ? '"' + value + '"' : Array.isArray(value) ? "[" + value + "]" : value;
  return refuseAs(owner, name, allowed, found);
}

/** Returns `value` if it is a number from `min` to `max`, and a whole one unless `fractions` is set. */
export function checkNumber(
  owner: string,
  name: string,
  value: unknown,
  min: number,
  max: number,
  fractions?: boolean,
): number {
  // Unary plus leaves only a number as it was, so the first test turns away strings, null and NaN.
  if (value === +(value as number) && value >= min && value <= max && (fractions || !(value % 1))) return value;
  return refuse(owner, name, (fractions ? "" : "an integer ") + "from " + min + " to " + max, value);
}

export function checkDivisor(owner: string, name: string, value: number, whole: number): number {
  return whole % checkNumber(owner, name, value, 1, whole)
    ? refuse(owner, name, "a divisor of " + whole, value)
    : value;
}

export function checkFinite(owner: string, name: string, value: number): void {
  if (value !== +value || !isFinite(value)) refuse(owner, name, "a finite number", value);
}

export function checkBoolean(owner: string, name: string, value: unknown): boolean {
  return value === !!value ? value : refuse(owner, name, "true or false", value);
}

export function checkFunction(owner: string, name: string, value: unknown): void {
  if (typeof value != "function") refuse(owner, name, "a function", value);
}

/** Checks the two callbacks that all animations take. Either may be left out. */
export function checkCallbacks(owner: string, options: { onDone?: unknown; onError?: unknown }): void {
  if (options.onDone) checkFunction(owner, "onDone", options.onDone);
  if (options.onError) checkFunction(owner, "onError", options.onError);
}

/** The place of `value` among `choices`. */
export function checkChoice(owner: string, name: string, value: unknown, choices: readonly unknown[]): number {
  for (let i = 0; i < choices.length; i++) if (choices[i] === value) return i;
  return refuse(owner, name, "one of " + choices, value);
}

/**
 * Copies `given` over `defaults`. A name that `defaults` lacks is a misspelling, and refused. Callers skip this and
 * their other checks when they get no options, so a sketch that passes none carries none of that code.
 */
export function readOptions<Options extends object>(owner: string, given: unknown, defaults: Options): void {
  if (typeof given != "object") refuse(owner, "options", "an object", given);
  for (const name in given as Options) {
    if (!(name in defaults)) refuseAs(owner, "option", "one of " + Object.keys(defaults), name);
    if ((given as Options)[name] !== undefined) defaults[name] = (given as Options)[name];
  }
}
