import { panelsOf } from "../../../sim/preview/panels.js";
import { SvgRecorder } from "../../../sim/preview/svg.js";
import { drawFrame, LiveView, PLAIN_SCREEN } from "../../../sim/preview/terminal.js";
import { Keys } from "./keys.js";
import type { SimOptions } from "./options.js";
import { begin, hurryTo, inRealTime } from "./pace.js";
import { writeOutput } from "./recording.js";
import { printProblem, type View } from "./view.js";

const DEFAULT_SECONDS = 3;
const FRAMES_PRINTED = 5;
const SVG_SAMPLE_MS = 10;

/** Runs as fast as it can, and prints a few frames as plain text or, for `--svg`, records them all. */
export function batchView(options: SimOptions): View {
  const { seconds = DEFAULT_SECONDS, svg, view } = options;
  const steps = svg ? Math.ceil((1000 * seconds) / SVG_SAMPLE_MS) : FRAMES_PRINTED;
  return {
    async show(run, signal) {
      const recorder = new SvgRecorder();
      const printOutput = (): void => run.session.takeOutput().forEach((line) => console.log(line));
      try {
        await begin(run, options, signal);
        const start = run.session.time;
        for (let step = 1; step <= steps; step++) {
          await hurryTo(run, start + (1000 * seconds * step) / steps, signal);
          if (signal.aborted) return;
          printOutput();
          if (svg) recorder.add(panelsOf(run.session.frame(), view));
          else console.log(`${drawFrame(run.session.frame(), PLAIN_SCREEN, view).filter(Boolean).join("\n")}\n`);
        }
      } finally {
        printOutput();
      }
      if (!svg) return;
      const text = recorder.render(seconds);
      writeOutput(svg, text);
      console.log(`${svg}: ${seconds} s in ${Buffer.byteLength(text).toLocaleString("en")} bytes`);
    },
    report: printProblem,
    close() {},
  };
}

/** Plays in real time, redrawn in place. */
export function liveView(options: SimOptions): View {
  return {
    async show(run, signal) {
      const { session } = run;
      const screen = new LiveView(process.stdout);
      const keys = new Keys(run, options.view);
      const stopListening = keys.listen(process.stdin);
      try {
        await begin(run, options, signal);
        let time = session.time;
        const end = time + 1000 * (options.seconds ?? Infinity);
        await inRealTime(signal, (elapsed) => {
          time = Math.min(end, time + elapsed);
          run.advanceTo(time);
          const frame = session.frame();
          const footer = process.stdin.isTTY ? keys.footer(frame.layouts.length > 0) : [];
          screen.draw(frame, session.takeOutput(), keys.arrangement, footer);
          return time < end;
        });
      } finally {
        stopListening();
        screen.draw(
          session.machine.bus.chips.length > 0 ? session.frame() : undefined,
          session.takeOutput(),
          keys.arrangement,
        );
        screen.close();
      }
    },
    report: printProblem,
    close() {},
  };
}
