import { BOARD_OPTION, type Command } from "./command.js";

/** `is31fl sim`. */
export const sim: Command = {
  summary: "Run a sketch on simulated chips, in the terminal or in a browser",
  usage: "SKETCH [options]",
  options: {
    seconds: { value: "N", help: "Stop after N seconds (default: at Ctrl-C; 3 with --svg or without a terminal)" },
    skip: { value: "N", help: "Let N seconds pass first, unseen and unrecorded" },
    board: { ...BOARD_OPTION, help: `${BOARD_OPTION.help} (default: kaluma-pico)` },
    view: { value: "NAME", help: "Draw the LEDs as the sketch's layout has them, or as the chips do: layout or chips" },
    instant: { help: "Let code take no time, where it would take as long as on a Pico" },
    watch: { help: "Start afresh whenever one of the sketch's files is saved" },
    web: { help: "Serve a page with the LEDs, a plot, the I2C log and faults to try, to this computer only" },
    port: { value: "N", help: "The port for --web (default: any that is free)" },
    vcd: { value: "FILE", help: "Write the bus as a logic trace, for PulseView, sigrok-cli or GTKWave" },
    svg: { value: "FILE", help: "Write the light as a looping SVG animation" },
    chip: { value: "LIST", help: "Chips that the sketch does not make plain, such as 3736b or 3237@0x34,3238@0x35" },
    pins: { value: "LIST", help: "GPIOs wired to the chips, such as sdb=6,intb=7,iicrst=8" },
    firmware: { value: "FILE", help: "Run on this Kaluma or Espruino UF2, in an emulated Raspberry Pi Pico" },
    bootrom: { value: "FILE", help: "The RP2040's boot ROM, which --firmware needs" },
  },
  examples: [
    "is31fl sim sketch.ts --watch",
    "is31fl sim sketch.ts --web",
    "is31fl sim sketch.ts --seconds 1 --vcd bus.vcd",
    "is31fl sim sketch.ts --firmware kaluma.uf2 --bootrom bootrom.bin",
  ],
  async run(given) {
    const { readSimOptions } = await import("./sim/options.js");
    const options = readSimOptions(given);
    // The compiler takes a moment to load, which --help and a wrong argument should not wait for.
    const { play } = await import("./sim/play.js");
    await play(options);
  },
};
