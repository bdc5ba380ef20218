import { expect, it } from "vitest";
import { machines } from "../../support/machines.js";

// The stand-ins do not reproduce what this file pins down.

it.each(machines)("arithmetic that should give NaN gives Infinity on the $name", ({ create }) => {
  const machine = create();
  machine.run("var zero = 0, infinite = Infinity, notANumber = NaN, nothing;");
  const results = machine.evaluate('[zero / zero, infinite * zero, notANumber + 1, nothing * 2].join(" ")');
  expect(results).toBe("Infinity Infinity Infinity Infinity");
});
