// What a user's modern code may need on the board. Each sketch gets only the parts that it uses.
// These files are compiled to ES5 like the user's, so they use no syntax that itself needs a helper.
export * from "tslib";
export {
  __assign,
  __extends,
  __read,
  __rest,
  __spreadArray,
  __values,
  construct,
  errorBase,
  nativeBase,
} from "./language.js";
export * from "./collections.js";
export * from "./dates.js";
export * from "./methods.js";
export * from "./statics.js";
