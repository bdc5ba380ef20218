import { constants, createContext, Script } from "node:vm";
import { BoardError, type BoardFrame } from "./board-error.js";
import { compile, type Dialect, FRAME, Refusal } from "./compile.js";
import type { Edits } from "./edits.js";
import { trackPromises } from "./promises.js";

/** A value that belongs to the board's program, of which nothing is known. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type BoardValue = any;

/** Opens the message of an error that is the simulator's, and not the program's. */
export const UNSUPPORTED = "The simulator does not have";

const STACK_DEPTH = 40;

/** A JavaScript world of its own for a board's programs. It keeps them apart for fidelity's sake, not for safety. */
export class Realm {
  readonly global: BoardValue;
  /** The realm's own built-ins, as they were before any was removed or replaced. */
  readonly builtIns: typeof globalThis;
  /** Runs the promise reactions that are waiting, and returns the reasons of the rejections that nothing handled. */
  readonly settlePromises: () => unknown[];

  /** Gives the edits to make to a program before the dialect's. */
  instrument: ((text: string, file: string) => Edits | undefined) | undefined;

  /** Each has the edits that were made to it, latest first. */
  private readonly programs = new Map<number, { file: string; edits: Edits[]; prefix: number }>();

  constructor(private readonly dialect: Dialect) {
    this.global = createContext(constants.DONT_CONTEXTIFY, { microtaskMode: "afterEvaluate" });
    this.builtIns = Object.defineProperties({}, Object.getOwnPropertyDescriptors(this.global)) as typeof globalThis;
    this.builtIns.Error.stackTraceLimit = STACK_DEPTH;
    // Node would otherwise use the host's formatter, and those of test runners move the columns of a first line.
    const prepareStackTrace = (error: Error, calls: unknown[]): string => [String(error), ...calls].join("\n    at ");
    this.define({ prepareStackTrace }, this.builtIns.Error);
    this.settlePromises = trackPromises(this.global);
    this.define({ global: this.global });
  }

  /** Adds members that, like built-in ones, are not enumerable: to the global object, or to `target`. */
  define<Target extends object>(members: object, target: Target = this.global): Target {
    for (const [name, value] of Object.entries(members)) {
      Object.defineProperty(target, name, { value, writable: true, configurable: true });
    }
    return target;
  }

  /** Removes built-ins: names, separated by spaces, by an expression for the object that has them. */
  remove(absent: Record<string, string>): void {
    const owners = Object.keys(absent).map((owner) => new Script(owner).runInContext(this.global));
    Object.values(absent).forEach((names, owner) => {
      for (const name of names.trim().split(/\s+/)) Reflect.deleteProperty(owners[owner], name);
    });
  }

  /** A plain object of the realm's. */
  object<Members extends object>(members: Members): Members {
    return Object.assign(new this.builtIns.Object(), members);
  }

  error(message: string, kind: "Error" | "TypeError" | "RangeError" | "ReferenceError" = "Error"): Error {
    return new this.builtIns[kind](message);
  }

  /** The error for something that the real runtime has and its stand-in does not. */
  unsupported(what: string): Error {
    return this.error(`${UNSUPPORTED} ${what}, though the board does. Run this on real firmware.`);
  }

  /** Functions that throw `unsupported`, by their names, separated by spaces. */
  stubs(names: string, prefix = ""): Record<string, () => never> {
    const stub = (name: string) =>
      function (): never {
        throw unsupported(prefix + name);
      };
    const unsupported = (what: string): Error => this.unsupported(what);
    return Object.fromEntries(names.match(/\S+/g)!.map((name) => [name, stub(name)]));
  }

  /** An object that the real runtime has, any use of which throws `unsupported`. */
  absent(name: string): object {
    const refuse = (): never => {
      throw this.unsupported(name);
    };
    return new Proxy(function () {}, { get: refuse, apply: refuse, construct: refuse });
  }

  /** Runs a program in the global scope, between `prefix` and `suffix`, and returns its last value. */
  run(source: string, file: string, prefix = "", suffix = ""): BoardValue {
    const text = prefix + source + suffix;
    try {
      const plain = compile(text, this.dialect);
      const added = this.instrument?.(text, file);
      const { script, edits, id } = added ? compile(added.apply(), this.dialect) : plain;
      this.programs.set(id, { file, edits: added ? [edits, added] : [edits], prefix: prefix.length });
      return script.runInContext(this.global, { displayErrors: false });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const lines = text.slice(prefix.length, error.position).split(/\r\n|[\n\r]/);
      throw new BoardError("SyntaxError", error.message, [{ file, line: lines.length, column: lines.at(-1)!.length }]);
    }
  }

  /** Turns what a program threw into an error of the host's, with places in the program as it was given. */
  report(thrown: BoardValue): BoardError {
    if (thrown instanceof BoardError) return thrown;
    if (typeof thrown?.message !== "string") return new BoardError("Error", String(thrown));
    const frames = [...String(thrown.stack).matchAll(FRAME)].map((match): BoardFrame => {
      const [, program, line, column] = match.map(Number);
      const { file, edits, prefix } = this.programs.get(program)!;
      const original = edits.reduce((edited, some) => some.originalColumn(line, edited), column - 1);
      return { file, line, column: Math.max(0, original - (line === 1 ? prefix : 0)) };
    });
    return new BoardError(String(thrown.name ?? thrown.type ?? "Error"), thrown.message, frames);
  }
}

/** The bytes of a typed array or an ArrayBuffer of any realm, as a view of the host's. */
export function bytesOf(data: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}
