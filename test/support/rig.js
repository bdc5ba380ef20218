import { buildSource } from "../../build/index.js";
import { createChip } from "../../sim/index.js";
import { wholeLibrary } from "./whole-library.js";

export { machines } from "./machines.js";

/** The tests' own record of each chip. `step` leads from one of its addresses to the next, if it has several. */
export const ALL_CHIPS = [
  { model: "3235a", family: "3235a", count: 28, address: 0x3c, step: 1 },
  { model: "3237", family: "3237", count: 36, address: 0x34, step: 1 },
  { model: "3238", family: "3237", count: 18, address: 0x34, step: 1 },
  { model: "3736", family: "3736", count: 96, address: 0x50, step: 1 },
  { model: "3218", family: "3218", count: 18, address: 0x54 },
  { model: "3236", family: "3235a", count: 36, address: 0x3c, step: 1 },
  { model: "3731", family: "3731", count: 144, address: 0x74, step: 1 },
  { model: "3733", family: "3736", count: 192, address: 0x50, step: 1 },
  { model: "3737", family: "3736", count: 144, address: 0x50, step: 5 },
  { model: "3741", family: "3741", count: 351, address: 0x30, step: 1 },
].map((chip) => ({ ...chip, name: `IS31FL${chip.model.toUpperCase()}` }));

/** The chips that the shared suites run on. `npm test` takes four, and leaves the rest to `npm run test:slow`. */
export const CHIPS = ALL_CHIPS.filter(({ model }) => new RegExp(process.env.IS31FL_CHIPS ?? "").test(model));

/** Turns on the faults that a driver must never notice. */
export function atItsWorst(chip) {
  if (chip.model === "3731") chip.forgetsOnWaking = true;
  return chip;
}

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
 * The programs that leave `imports` as globals. A stand-in has room for the whole library, so there one bundle serves
 * every test. Firmware gets one with the imports alone, and so does a stand-in with IS31FL_BUNDLES=own.
 */
async function programsFor({ board, real }, imports) {
  if (real || process.env.IS31FL_BUNDLES === "own") return [await bundle(board, imports)];
  const globals = Object.entries(imports).flatMap(([entry, names]) =>
    names.map((item) => item.split(" as ")).map(([name, local = name]) => `global.${local} = $${entry}.${name};`),
  );
  return [await wholeLibrary(board), globals.join("")];
}

/**
 * Starts a machine with simulated chips and the built library on it, and `i2c` open.
 *
 * - `use`: the chip's own features to import; `imports`: those of other entries.
 * - `options`: the source of `connect`'s options, or `false` not to connect. The result is the global `leds`.
 * - `before`: a program to run before the library is loaded.
 * - `chips`: the chips on the bus, where one default `model` will not do. All else goes to the machine.
 */
export async function rig(
  target,
  model,
  { use = [], imports = {}, options = "undefined", before, chips, ...rest } = {},
) {
  const entry = model.replace(/b$/, "");
  const programs = await programsFor(target, { board: ["openI2C"], ...imports, [entry]: ["connect", ...use] });
  chips ??= [createChip(model)];
  const machine = target.create({ chips: chips.map(atItsWorst), ...rest });
  // A 3731 answers nothing while SDB is low, so there the pin has a pull-up, as on its breakouts.
  if (model === "3731" && rest.pins?.sdb) machine.drivePin(rest.pins.sdb, true);
  for (const program of [before ?? [], programs].flat()) machine.run(program);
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
  Array(count)
    .fill(make)
    .map((_, i) => (make instanceof Function ? make(i) : make));

/** Chips at every address of each kind that a sketch names, and for breakouts, the chips that are on those. */
export function chipsFor(source) {
  const isNamed = ({ model, name }) => source.includes(`"is31fl/${model}"`) || source.includes(`"${name}"`);
  const isOnBreakout = ({ model }) => source.includes('"is31fl/breakouts"') && /3218|3731|3741/.test(model);
  return ALL_CHIPS.filter((chip) => isNamed(chip) || isOnBreakout(chip)).flatMap(({ model, family, address, step }) =>
    times(step ? (/3733|3736/.test(model) ? 16 : 4) : 1, (i) =>
      atItsWorst(createChip(family === "3736" ? `${model}b` : model, { address: address + i * (step ?? 0) })),
    ),
  );
}
