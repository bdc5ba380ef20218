import { describe, expect, it } from "vitest";
import { sim, sketchFor } from "../../support/command.js";
import { firmwarePaths } from "../../support/firmware.js";

describe.each(["kaluma", "espruino"])("is31fl sim --firmware, on %s", (runtime) => {
  const { uf2, bootrom } = firmwarePaths(runtime);
  const flags = ["--firmware", uf2, "--bootrom", bootrom, "--seconds", "0.5"];

  it("builds for the firmware's board, and shows the light and its RGB wiring", async () => {
    const body = `declare const global: any;
      global.__is31flPreview(0x34, [0, 1, 2]);
      setTimeout(() => { leds.set(3, 255); leds.show(); console.log("lit"); }, 50);`;
    const { stdout, stderr, status } = await sim(sketchFor("3238", body), ...flags);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^lit\nIS31FL3238 0x34\n\. @( \.){14}\n.* 22\.2 mA/m);
  });

  it("reports what the sketch throws", async () => {
    const { stderr, status } = await sim('setTimeout(() => { throw new Error("oops"); }, 50);', ...flags);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: sketch\.ts: Uncaught Error: oops\n/)]);
  });

  it("refuses a board that the firmware is not for", async () => {
    const { stderr } = await sim("", ...flags, "--board", "espruino-esp32");
    expect(stderr).toContain(`Leave out --board, or give ${runtime}-pico.`);
  });
});
