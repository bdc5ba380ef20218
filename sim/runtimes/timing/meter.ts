import { getLineInfo } from "acorn";
import type { Bus } from "../../bus.js";
import type { Clock } from "../../clock.js";
import type { Runtime } from "../../machine.js";
import type { BoardFrame } from "../board-error.js";
import { parseProgram } from "../compile.js";
import { Edits } from "../edits.js";
import type { Realm } from "../realm.js";
import { timeNatives } from "./natives.js";
import { stretchesOf } from "./stretches.js";
import { WEIGHTS, type Weights } from "./weights.js";

const SPEND = "__spend";

/** A program that starts with this is the previews' own, and takes no time. */
export const UNTIMED = '"untimed";';

/** Makes a stand-in's code take about as long as it would on a Pico, and keeps account of where the time goes. */
export class Meter {
  /** Names the account that a place in a program pays into. The time of any other place goes to the last that had one. */
  accountOf: (place: BoardFrame) => string | undefined = () => undefined;
  /** Milliseconds by account, the wire's included. The nameless one has the time of callbacks that reach no other. */
  readonly accounts = new Map<string, number>();

  readonly #clock: Clock;
  readonly #weights: Weights;
  readonly #stretches: { microseconds: number; account: string | undefined }[] = [];
  #account = "";

  constructor(runtime: Runtime, realm: Realm, clock: Clock, bus: Bus) {
    const weights = WEIGHTS[runtime];
    this.#clock = clock;
    this.#weights = weights;
    realm.instrument = (text, file) => (text.startsWith(UNTIMED) ? undefined : this.#instrument(text, file));
    realm.define({
      [SPEND]: (index: number) => {
        const { microseconds, account = this.#account } = this.#stretches[index];
        this.#account = account;
        this.#spend(microseconds);
      },
    });
    timeNatives(realm, weights, (microseconds) => this.#spend(microseconds));
    bus.onTransaction(({ bytes, duration }) => {
      this.#spend(weights.transfer + weights.transferredByte * bytes.length);
      this.#book(duration);
    });
  }

  beginCallback(): void {
    this.#account = "";
    this.#spend(this.#weights.callback);
  }

  #spend(microseconds: number): void {
    this.#clock.spend(microseconds / 1000);
    this.#book(microseconds / 1000);
  }

  #book(milliseconds: number): void {
    this.accounts.set(this.#account, (this.accounts.get(this.#account) ?? 0) + milliseconds);
  }

  #instrument(text: string, file: string): Edits {
    const edits = new Edits(text);
    for (const { node, microseconds, isStatement } of stretchesOf(parseProgram(text), this.#weights)) {
      const account = this.accountOf({ file, ...getLineInfo(text, node.start) });
      const call = `${SPEND}(${this.#stretches.push({ microseconds, account }) - 1})`;
      // Opening with a name keeps a statement from running on from one that has no semicolon.
      edits.insert(node.start, isStatement ? ` ${call},(` : `(${call},`);
      edits.insert(node.end, ")");
    }
    this.#spend(this.#weights.loaded * text.length);
    return edits;
  }
}
