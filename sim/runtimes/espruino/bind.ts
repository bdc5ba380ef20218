import type { Board } from "../board.js";
import type { BoardValue } from "../realm.js";

const sourceOf = (target: unknown): string => Function.prototype.toString.call(target);
const isBuiltIntoV8 = (target: unknown): boolean => sourceOf(target).endsWith("{ [native code] }");

/** The functions of the stand-in's own that a program can reach from `root`. */
function hostFunctionsOf(root: object): Set<object> {
  const reached = new Set<object>([root]);
  for (const owner of reached) {
    if (typeof owner === "function" && owner instanceof Function && isBuiltIntoV8(owner)) continue;
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(owner))) {
      if (Object(value) === value) reached.add(value);
    }
  }
  return new Set([...reached].filter((value) => value instanceof Function && !isBuiltIntoV8(value)));
}

/**
 * Makes it an error to call a native function that has bound arguments, which overruns a real Espruino's stack. All of
 * the runtime's globals must be in place.
 */
export function catchBoundNatives({ realm, fault }: Board): void {
  const { prototype } = realm.builtIns.Function;
  const plainBind = prototype.bind;
  const natives = hostFunctionsOf(realm.global);
  const boundByProgram = new WeakSet<object>();
  const isNative = (target: object): boolean =>
    natives.has(target) || (isBuiltIntoV8(target) && !boundByProgram.has(target));

  function overrun(): never {
    throw fault("A native function with bound arguments overruns Espruino's stack. Call it from a function instead");
  }

  function bind(this: BoardValue, self: unknown, ...given: unknown[]): unknown {
    if (isNative(this) && given.length > 0) return overrun;
    const bound = plainBind.call(this, self, ...given);
    if (!isNative(this)) boundByProgram.add(bound);
    return bound;
  }

  function toString(this: BoardValue): string {
    if (isNative(this)) return "function () { [native code] }";
    return boundByProgram.has(this) ? "function () { ... }" : sourceOf(this);
  }

  realm.define({ bind, toString }, prototype);
  for (const native of natives) Object.setPrototypeOf(native, prototype);
}
