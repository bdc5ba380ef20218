import { unwatchFile, watchFile } from "node:fs";
import { resolve } from "node:path";

const POLL_MS = 100;

/** Tells when a file is saved. It polls by name, which survives editors that save by replacing the file. */
export class Watcher {
  readonly #files = new Set<string>();
  readonly #onSave: () => void;

  constructor(onSave: () => void) {
    this.#onSave = onSave;
  }

  add(files: string[]): void {
    for (const file of files.map((name) => resolve(name))) {
      if (this.#files.has(file)) continue;
      this.#files.add(file);
      // A file that does not exist is reported once at the start, with nothing before and nothing after.
      watchFile(file, { interval: POLL_MS }, (now, before) => (now.nlink > 0 || before.nlink > 0) && this.#onSave());
    }
  }

  close(): void {
    for (const file of this.#files) unwatchFile(file);
  }
}
