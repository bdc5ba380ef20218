import { machines } from "../../support/machines.js";

export const kaluma = machines.find(({ runtime }) => runtime === "kaluma");
export const espruino = machines.find(({ runtime }) => runtime === "espruino");

/** The bus's log, a transaction to a string: address, direction, bytes, "!" after a NACK and "P" for a STOP. */
export function traffic({ bus }) {
  const hex = (byte) => byte.toString(16).padStart(2, "0");
  return bus.log.map(({ address, reading, bytes, failed, stopped }) =>
    [hex(address) + (reading ? "R" : "W"), ...bytes.map(hex), failed && "!", stopped && "P"].filter(Boolean).join(" "),
  );
}

/** The value of some statements that end in `return`, run as a function. */
export function result(machine, statements) {
  return machine.evaluate(`(function () { ${statements} })()`);
}

/** What the statements throw on the board, as that runtime writes it; undefined if they do not. */
export function thrown(machine, statements) {
  return result(machine, `try { ${statements} } catch (error) { return "" + error; }`);
}

/** The source of a function that reads the uptime in milliseconds. */
export function uptimeFunction(runtime) {
  return `function now() { return ${runtime === "kaluma" ? "micros() / 1000" : "getTime() * 1000"}; }`;
}
