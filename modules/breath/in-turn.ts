import * as uses from "../core/uses.js";

/** An effect and one over it. */
function inPair(first: (value: number) => void, second: (value: number) => void): (value: number) => void {
  return function (value) {
    "ram";
    first(value);
    second(value);
  };
}

/**
 * @internal Makes one function that calls each of several. Usually there is just one, and on Espruino a loop around it
 * would take longer than it does.
 */
export function inTurn(functions: ((value: number) => void)[]): (value: number) => void {
  if (functions.length == 1) return functions[0];
  if (uses.shortcuts && uses.layers && functions.length == 2) return inPair(functions[0], functions[1]);
  return function (value) {
    "ram";
    for (let i = 0; functions[i]; i++) functions[i](value);
  };
}
