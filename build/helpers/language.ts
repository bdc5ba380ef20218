// The names with two underscores stand in for tslib's, which are larger and need Symbol to iterate a generator.

type Fields = Record<string | symbol, unknown>;
type Constructor = ((...values: unknown[]) => unknown) & Fields;

/** Object spread. */
export function __assign(target: Fields, source: Fields | undefined): Fields {
  // Espruino's Object.assign would copy a getter, not its value.
  Object.keys(source || {}).forEach((key) => (target[key] = source![key]));
  return target;
}

/** The rest of a destructured object. */
export function __rest(source: Fields, taken: string[]): Fields {
  const rest: Fields = {};
  Object.keys(source).forEach((key) => {
    if (taken.indexOf(key) < 0) rest[key] = source[key];
  });
  return rest;
}

/** `class Child extends Parent`. */
export function __extends(child: Constructor, parent: Constructor): void {
  child.prototype = Object.create(parent.prototype);
  Object.defineProperty(child.prototype, "constructor", { value: child, writable: true, configurable: true });
  if (typeof Symbol !== "undefined") Object.setPrototypeOf(child, parent);
  else for (const key in parent) if (key !== "prototype") inherit(child, parent, key);
}

/** Espruino looks for no property in a function's prototype, so each static member is forwarded until it is set. */
function inherit(child: Constructor, parent: Constructor, key: string): void {
  let holder: Fields = parent;
  const set = (value: unknown): void => {
    holder = {};
    holder[key] = value;
  };
  Object.defineProperty(child, key, { get: () => holder[key], set, enumerable: true, configurable: true });
}

/** Stands in for a built-in parent class, which an ES5 constructor cannot call. For Kaluma. */
export function nativeBase(parent: Constructor): unknown {
  function Base(this: object, ...values: unknown[]): unknown {
    return Reflect.construct(parent, values, this.constructor);
  }
  Base.prototype = parent.prototype;
  return Object.setPrototypeOf(Base, parent);
}

/** Stands in for `Error` as a parent class, since `Error` ignores the object that it is called on. For Espruino. */
export function errorBase(parent: ErrorConstructor): unknown {
  function Base(this: object, message: string): void {
    Object.assign(this, new parent(message), { message: message || "" });
  }
  Base.prototype = Object.create(parent.prototype);
  Base.prototype.toString = function (this: Error): string {
    return (this.name || "Error") + ": " + this.message;
  };
  return Base;
}

/** Espruino has no Symbol, so there the build writes `Symbol.iterator` as this. */
export const ITERATOR_KEY = "@@iterator";

/** An iterator over anything that for-of accepts. */
export function __values(source: unknown): Iterator<unknown> {
  if (typeof Symbol !== "undefined") return (source as Iterable<unknown>)[Symbol.iterator]();
  const fields = source as Fields;
  if (typeof source === "object" && ITERATOR_KEY in fields)
    return (fields[ITERATOR_KEY] as () => Iterator<unknown>).call(source);
  if (fields.next) return source as Iterator<unknown>;
  if (fields.length === undefined) throw new TypeError("Not iterable");
  let index = 0;
  const list = source as unknown[];
  return {
    next: () => (index < list.length ? { value: list[index++], done: false } : { value: undefined, done: true }),
  };
}

/** The first `count` values of an iterable, or all of them, as an array. */
export function __read(source: unknown, count?: number): unknown[] {
  if (Array.isArray(source)) return source;
  const iterator = __values(source);
  const values = [];
  while (values.length !== count) {
    const step = iterator.next();
    if (step.done) return values;
    values.push(step.value);
  }
  if (iterator.return) iterator.return();
  return values;
}

/** Array spread. */
export function __spreadArray(target: unknown[], source: unknown[]): unknown[] {
  const joined = target.slice();
  for (let index = 0; index < source.length; index++) joined.push(source[index]);
  return joined;
}

/** `new Class(...values)`. The compiler would use `bind`, whose result Espruino does not construct as it should. */
export function construct(Class: new (...values: unknown[]) => object, values: unknown[]): object {
  if (values.length == 0) return new Class();
  if (values.length == 1) return new Class(values[0]);
  if (values.length == 2) return new Class(values[0], values[1]);
  if (values.length == 3) return new Class(values[0], values[1], values[2]);
  if (Class == (Date as object))
    return new Class(values[0], values[1], values[2], values[3], values[4] || 0, values[5] || 0, values[6] || 0);
  const made = Object.create(Class.prototype);
  const returned = (Class as object as (...values: unknown[]) => unknown).apply(made, values);
  return returned && typeof returned == "object" ? returned : made;
}
