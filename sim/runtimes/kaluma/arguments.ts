import type { BoardValue, Realm } from "../realm.js";

const SYSTEM_ERRORS = {
  EINVPIN: { errno: -140, message: "Invalid pin number" },
  ESTGFULL: { errno: -142, message: "Storage full" },
  ESTGSIZE: { errno: -144, message: "Data too long" },
  EDEVINIT: { errno: -145, message: "Device Init/Deinit Error" },
  EDEVREAD: { errno: -146, message: "Device Read Error" },
  EDEVWRITE: { errno: -147, message: "Device Write Error" },
};

export function systemError(realm: Realm, code: keyof typeof SYSTEM_ERRORS): Error {
  const { errno, message } = SYSTEM_ERRORS[code];
  const error = Object.assign(realm.error(message), { errno });
  return Object.setPrototypeOf(error, realm.global.SystemError.prototype);
}

/**
 * Checks arguments as Kaluma's native functions do, against names such as "pin value?" or "callback:function".
 * The type is number unless given. An optional argument may be left out, but may not be `undefined`.
 */
export function checkArguments(realm: Realm, signature: string, args: unknown[]): void {
  signature.match(/\S+/g)?.forEach((parameter, index) => {
    const [, name, optional, type = "number"] = /^(\w+)(\?)?(?::(\w+))?$/.exec(parameter)!;
    const fits = type === "any" ? index < args.length : typeof args[index] === type && args[index] !== null;
    if (fits || (optional && index >= args.length)) return;
    const need = type === "any" ? "required" : `must be ${type === "object" ? "an" : "a"} ${type}`;
    throw realm.error(`"${name}" argument ${need}`, "TypeError");
  });
}

/** A native function: `body` behind `checkArguments`. */
export function native(realm: Realm, signature: string, body: (...args: BoardValue[]) => unknown): BoardValue {
  return function (this: unknown, ...args: unknown[]): unknown {
    checkArguments(realm, signature, args);
    return body.apply(this, args);
  };
}

/** Kaluma passes over an option that is not a number. */
export function numberOption(options: BoardValue, name: string, fallback: number): number {
  return typeof options?.[name] === "number" ? Math.trunc(options[name]) : fallback;
}
