import { once } from "node:events";
import { UserError } from "../../errors.js";
import { buildSketch } from "../../sketch.js";
import type { SimOptions } from "./options.js";
import { checkDestinations, recordVcd } from "./recording.js";
import { Run } from "./run.js";
import { batchView, liveView } from "./terminal-views.js";
import type { View } from "./view.js";
import { Watcher } from "./watch.js";
import { WebView } from "./web-view.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

async function openView(options: SimOptions, restart: () => void): Promise<View> {
  if (options.web) {
    const view = new WebView(options, restart);
    await view.listen();
    return view;
  }
  return process.stdout.isTTY && process.env.TERM !== "dumb" && !options.svg ? liveView(options) : batchView(options);
}

/** What the board keeps from one run to the next. */
interface Flash {
  storage?: Record<string, string>;
}

async function playOnce(
  options: SimOptions,
  flash: Flash,
  view: View,
  watcher: Watcher | undefined,
  signal: AbortSignal,
): Promise<void> {
  const built = await buildSketch(options.sketch, { board: options.board, preview: true });
  watcher?.add(built.files);
  for (const warning of built.warnings) console.error(`warning: ${warning}`);
  checkDestinations(options, built.files);
  const run = new Run(built, options, flash.storage);
  const finishTrace = options.vcd ? recordVcd(options.vcd, run.session, 1000 * options.skip) : undefined;
  try {
    await view.show(run, signal);
  } finally {
    flash.storage = run.session.machine.storage;
    finishTrace?.();
  }
}

/** Builds a sketch and shows it, again and again if it is saved or restarted, until its time is up or Ctrl-C. */
export async function play(options: SimOptions): Promise<void> {
  let current = new AbortController();
  let stopping = false;
  const flash: Flash = {};
  const restart = (): void => current.abort();
  const stop = (): void => {
    stopping = true;
    current.abort();
  };
  const view = await openView(options, restart);
  const watcher = options.watch ? new Watcher(restart) : undefined;
  watcher?.add([options.sketch]);
  for (const name of STOP_SIGNALS) process.once(name, stop);
  try {
    for (let isFirst = true; !stopping; isFirst = false) {
      const { signal } = (current = new AbortController());
      process.exitCode = 0;
      if (watcher) console.log(`${isFirst ? "Watching" : "Reloading"} ${options.sketch}`);
      try {
        await playOnce(options, flash, view, watcher, signal);
        if (!watcher && !signal.aborted) return;
      } catch (error) {
        if (!(error instanceof UserError) || !(watcher || (options.web && !isFirst))) throw error;
        if (error.place) watcher?.add([error.place.file]);
        process.exitCode = 1;
        view.report(error);
      }
      if (!signal.aborted) await once(signal, "abort");
    }
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    watcher?.close();
    view.close();
  }
}
