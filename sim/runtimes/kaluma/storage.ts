import type { Board } from "../board.js";
import { native, systemError } from "./arguments.js";

/** Each item has a slot of flash, in which its key and its value share this many bytes. */
const SLOT_BYTES = 253;
const SLOTS = 64;

/** Kaluma's `storage`. */
export function storageModule({ realm, storage }: Board): object {
  const methods = realm.object({
    setItem: native(realm, "key:string value:string", (key, value) => {
      if (Buffer.byteLength(key + value) > SLOT_BYTES) throw systemError(realm, "ESTGSIZE");
      if (!storage.has(key) && storage.size >= SLOTS) throw systemError(realm, "ESTGFULL");
      storage.delete(key);
      storage.set(key, value);
    }),
    getItem: native(realm, "key:string", (key) => storage.get(key) ?? null),
    removeItem: native(realm, "key:string", (key) => void storage.delete(key)),
    clear: () => storage.clear(),
    key: native(realm, "index", (index) => [...storage.keys()][index] ?? null),
  });
  return Object.defineProperty(methods, "length", { get: () => storage.size });
}
