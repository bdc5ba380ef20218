import { type Context, Script } from "node:vm";

/** This is the realm's own code, because V8 queues a reaction in the realm that its function comes from. */
const TRACK_REJECTIONS = new Script(`(function (handled, rejected) {
  const Native = Promise;
  let watching = false;
  Promise = class Promise extends Native {
    constructor(executor) {
      super(executor);
      if (watching) return;
      watching = true;
      super.then(undefined, (reason) => void rejected.set(this, reason));
      watching = false;
    }
    then(onFulfilled, onRejected) {
      handled.add(this);
      return super.then(onFulfilled, onRejected);
    }
  };
})`);
const NOTHING = new Script("");

/**
 * Keeps a realm's unhandled rejections from reaching Node, which would end the process over them.
 * Returns a function that runs the waiting reactions and gives the reasons that nothing handled.
 */
export function trackPromises(global: Context): () => unknown[] {
  const handled = new WeakSet<object>();
  const rejected = new Map<object, unknown>();
  TRACK_REJECTIONS.runInContext(global)(handled, rejected);
  return () => {
    NOTHING.runInContext(global);
    const reasons = [...rejected].flatMap(([promise, reason]) => (handled.has(promise) ? [] : [reason]));
    rejected.clear();
    return reasons;
  };
}
