import { types } from "node:util";
import type { Board } from "../board.js";
import type { BoardValue } from "../realm.js";
import { flatten } from "./utilities.js";

const LONGEST_NAME = 28;
const HEADER_BYTES = 32;
const SIZES = { rp2: 256 * 1024, esp32: 896 * 1024 };
const ERASED = "\xff";
/** Ends the name of a file that `open` has made. */
const APPENDED = "\x01";

/** Espruino's `Storage`. A file is a string of bytes. */
export function storageModule({ realm, storage, facts }: Board): object {
  const nameOf = (name: unknown): string => String(name).slice(0, LONGEST_NAME);
  const toText = (data: unknown): string => Buffer.from(flatten(realm, data)).toString("latin1");
  const getFree = (): number =>
    [...storage.values()].reduce(
      (free, { length }) => free - HEADER_BYTES - 4 * Math.ceil(length / 4),
      SIZES[facts.family],
    );

  function read(name: unknown, offset = 0, length = 0): string | undefined {
    return storage.get(nameOf(name))?.slice(offset, length > 0 ? offset + length : undefined);
  }

  function write(name: unknown, data: BoardValue, offset = 0, size = 0): boolean {
    const isObject =
      typeof data === "object" && !Array.isArray(data) && !ArrayBuffer.isView(data) && !types.isArrayBuffer(data);
    const text = isObject ? JSON.stringify(data) : toText(data);
    const file = (offset > 0 && read(name)) || ERASED.repeat(size || text.length);
    if (!file) throw realm.error("Can't create zero length file");
    if (offset + text.length > file.length) throw realm.error("Too much data for file size");
    if (file.length > getFree() + (read(name)?.length ?? 0)) throw realm.error("Unable to find or create file");
    storage.set(nameOf(name), file.slice(0, offset) + text + file.slice(offset + text.length));
    return true;
  }

  function open(name: string, mode: string): object {
    const file = nameOf(name) + APPENDED;
    const text = (): string => storage.get(file) ?? "";
    let position = 0;
    const take = (length: number): string | undefined => text().slice(position, (position += length)) || undefined;
    if (!["r", "w", "a"].includes(mode)) throw realm.error("Invalid mode");
    if (mode === "w") storage.delete(file);
    return realm.object({
      read: take,
      readLine: () => take((text().indexOf("\n", position) + 1 || text().length) - position),
      getLength: () => text().length,
      erase: () => void storage.delete(file),
      write(data: unknown): void {
        if (mode === "r") throw realm.error("Can't write in this mode");
        storage.set(file, text() + String(data));
      },
    });
  }

  return realm.object({
    ...realm.stubs("debug getStats hash optimise", "Storage."),
    read,
    write,
    open,
    getFree,
    writeJSON: (name: unknown, value: unknown) => write(name, JSON.stringify(value)),
    readJSON(name: unknown, noExceptions?: boolean): unknown {
      try {
        return read(name) && realm.builtIns.JSON.parse(read(name)!);
      } catch (error) {
        if (!noExceptions) throw error;
      }
    },
    readArrayBuffer: (name: unknown) => read(name) && new realm.builtIns.Uint8Array(flatten(realm, read(name))).buffer,
    erase: (name: unknown) => void storage.delete(nameOf(name)),
    eraseAll: () => storage.clear(),
    compact() {},
    list: (pattern?: string | RegExp) =>
      new realm.builtIns.Array<string>().concat(
        [...storage.keys()].filter((name) =>
          typeof pattern === "string" ? name.includes(pattern) : (pattern?.test(name) ?? true),
        ),
      ),
  });
}
