import type { BoardValue, Realm } from "../realm.js";
import { shapeTypedArrays } from "./arrays.js";

const ARRAY_METHODS = `at copyWithin entries findLast findLastIndex flat flatMap keys lastIndexOf reduceRight
  toLocaleString toReversed toSorted toSpliced values with`;

/** What V8 has and Espruino lacks. */
const ABSENT = {
  globalThis: `AggregateError Atomics BigInt BigInt64Array BigUint64Array decodeURI encodeURI escape EvalError
    FinalizationRegistry Float16Array Intl Iterator Map Proxy RangeError Reflect Set SharedArrayBuffer Symbol unescape
    URIError WeakMap WeakRef WeakSet WebAssembly`,
  Object: "freeze getOwnPropertySymbols groupBy hasOwn is isExtensible isFrozen isSealed preventExtensions seal",
  "Object.prototype": `__defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ isPrototypeOf
    propertyIsEnumerable toLocaleString`,
  Array: "from fromAsync of",
  "Array.prototype": ARRAY_METHODS,
  "Object.getPrototypeOf(Int8Array)": "from of",
  "Object.getPrototypeOf(Int8Array.prototype)": ARRAY_METHODS,
  ArrayBuffer: "isView",
  "ArrayBuffer.prototype": "detached maxByteLength resizable resize slice transfer transferToFixedLength",
  "DataView.prototype": "getBigInt64 getBigUint64 setBigInt64 setBigUint64",
  String: "fromCodePoint raw",
  "String.prototype": `anchor at big blink bold codePointAt fixed fontcolor fontsize isWellFormed italics link
    localeCompare matchAll normalize search small strike sub sup toLocaleLowerCase toLocaleUpperCase toWellFormed
    trimEnd trimLeft trimRight trimStart`,
  Number: "isFinite isInteger isNaN isSafeInteger parseFloat parseInt",
  "Number.prototype": "toExponential toLocaleString toPrecision",
  Math: "acosh asinh atanh cbrt clz32 cosh expm1 fround hypot imul log10 log1p log2 sinh tanh trunc",
  Date: "UTC",
  "Date.prototype": `getYear setUTCDate setUTCFullYear setUTCHours setUTCMilliseconds setUTCMinutes setUTCMonth
    setUTCSeconds setYear toDateString toGMTString toLocaleDateString toLocaleString toLocaleTimeString toTimeString`,
  "RegExp.prototype": "compile",
  "Object.getPrototypeOf(Promise)": "allSettled any race try withResolvers",
  "Object.getPrototypeOf(Promise.prototype)": "finally",
  Error: "captureStackTrace",
};

const ERRORS = ["Error", "TypeError", "SyntaxError", "ReferenceError", "RangeError"] as const;

/** Makes V8's built-ins into Espruino's. */
export function shapeBuiltIns(realm: Realm): void {
  realm.remove(ABSENT);
  replaceNumber(realm);
  realm.define(
    {
      round: (value: number) => Math.sign(value) * Math.round(Math.abs(value)),
      randInt: (range: number) => Math.floor(realm.builtIns.Math.random() * range),
      ...realm.stubs("clip wrap", "Math."),
    },
    realm.builtIns.Math,
  );
  shapeErrors(realm);
  shapeTypedArrays(realm);
}

/** An error has a `type` and no `name`. */
function shapeErrors(realm: Realm): void {
  for (const kind of ERRORS) {
    const { prototype } = realm.builtIns[kind];
    Reflect.deleteProperty(prototype, "name");
    realm.define({ type: kind }, prototype);
  }
  const toString = function (this: BoardValue): string {
    return `${this.type}: ${this.message}`;
  };
  realm.define({ toString }, realm.builtIns.Error.prototype);
}

/** A constant cannot be deleted, so `Number` gives way to a function that never had the newer ones. */
function replaceNumber(realm: Realm): void {
  const original = realm.builtIns.Number;
  function replacement(...args: unknown[]): unknown {
    return new.target ? new original(...args) : original(...args);
  }
  const members = Object.getOwnPropertyDescriptors(original) as PropertyDescriptorMap;
  for (const constant of ["EPSILON", "MAX_SAFE_INTEGER", "MIN_SAFE_INTEGER"]) delete members[constant];
  Object.setPrototypeOf(replacement, realm.builtIns.Function.prototype);
  original.prototype.constructor = replacement;
  realm.define({ Number: Object.defineProperties(replacement, members) });
}
