import { createChip, simulate } from "../../sim/index.js";

export const STEP_MS = 10;
const FIRST_ADDRESS = { "3235a": 0x3c, 3237: 0x34, 3238: 0x34, 3736: 0x50 };

/**
 * Runs a program on a stand-in, with a chip of each kind that its source names at each address. Returns, for every
 * `STEP_MS`, each LED's current in 255ths of the most, for the chips that the program has written to.
 */
export function filmOf(runtime, source, code, milliseconds, modules) {
  const chips = Object.entries(FIRST_ADDRESS)
    .filter(([model]) => new RegExp(`"is31fl/?${model}"`, "i").test(source))
    .flatMap(([model, first]) =>
      [0, 1, 2, 3].map((strap) => createChip(model === "3736" ? "3736b" : model, { address: first + strap })),
    );
  const machine = simulate({ runtime, chips, modules });
  machine.run(code);
  const used = chips.filter((chip) => machine.bus.log.some(({ address }) => address === chip.address));
  return Array.from({ length: milliseconds / STEP_MS }, () => {
    machine.advance(STEP_MS);
    return used.flatMap((chip) => chip.currents().map((current) => Math.round((255 * current) / chip.maxCurrent)));
  });
}
