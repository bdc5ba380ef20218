import { buildSource } from "../../build/index.js";
import { createChip } from "../../sim/index.js";

export { machines } from "./machines.js";

/** The tests' own record of each chip. */
export const CHIPS = [
  { model: "3235a", name: "IS31FL3235A", count: 28, address: 0x3c },
  { model: "3237", name: "IS31FL3237", count: 36, address: 0x34 },
  { model: "3238", name: "IS31FL3238", count: 18, address: 0x34 },
  { model: "3736", name: "IS31FL3736", count: 96, address: 0x50 },
];

const bundles = new Map();

/** Builds a minified bundle that leaves imports as globals: `{ breath: ["fade"], 3237: ["connect as open"] }`. */
export function bundle(board, imports) {
  const lines = Object.entries(imports).map(([entry, names]) => `export { ${names} } from "is31fl/${entry}";`);
  const source = lines.join("\n");
  const key = board + source;
  if (!bundles.has(key)) bundles.set(key, buildSource(source, { board }));
  return bundles.get(key).then(({ code }) => code);
}

/**
 * Starts a machine with simulated chips and the built library on it, and `i2c` open.
 *
 * - `use`: the chip's own features to import; `imports`: those of other entries.
 * - `options`: the source of `connect`'s options, or `false` not to connect. The result is the global `leds`.
 * - `chips`: the chips on the bus, where one default `model` will not do. All else goes to the machine.
 */
export async function rig(target, model, { use = [], imports = {}, options = "undefined", chips, ...rest } = {}) {
  const entry = model.replace(/b$/, "");
  const code = await bundle(target.board, { board: ["openI2C"], ...imports, [entry]: ["connect", ...use] });
  chips ??= [createChip(model)];
  const machine = target.create({ chips, ...rest });
  machine.run(code);
  machine.run(`var i2c = openI2C(), leds${options === false ? "" : ` = connect(i2c, ${options})`};`);
  machine.bus.clearLog();
  return {
    machine,
    chip: chips[0],
    chips,
    bus: machine.bus,
    run: (source) => machine.run(source),
    get: (expression) => machine.evaluate(expression),
    advance: (milliseconds) => machine.advance(milliseconds),
    /** The transactions and bytes that `source` puts on the wire. */
    cost(source) {
      machine.bus.clearLog();
      machine.run(source);
      const { transactions, bytes } = machine.bus.cost();
      return [transactions, bytes];
    },
  };
}

/** The duty that a level should have. */
export function dutyOf(level, maxPwm = 255, gamma = 2.2) {
  return level === 0 ? 0 : Math.max(1, Math.round((level / 255) ** gamma * maxPwm));
}

/** The level, not rounded, that a duty stands for. */
export const levelOf = (duty, maxPwm = 255, gamma = 2.2) => 255 * (duty / maxPwm) ** (1 / gamma);

export const times = (count, make) =>
  Array.from({ length: count }, (_, i) => (make instanceof Function ? make(i) : make));
