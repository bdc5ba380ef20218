const [first, , third = 3, ...others] = [1, 2, undefined, 4, 5];
const {
  period = 1000,
  range: { min, max: top },
  ...remaining
} = { range: { min: 1, max: 9 }, spread: 20, repeat: 2 };
console.log(first, third, others.join(), period, min, top, JSON.stringify(remaining));

let [left, right] = ["l", "r"];
[left, right] = [right, left];
const key = "dyn";
const merged = {
  left,
  ...remaining,
  ...undefined,
  [key + 1]: right,
  repeat: 3,
  get doubled() {
    return this.repeat * 2;
  },
};
console.log(merged.left, merged.dyn1, merged.spread, merged.repeat);

const sum = (start = 0, ...values) => values.reduce((a, b) => a + b, start);
const bytes = new Uint8Array([3, 1, 2]);
console.log(sum(), sum(...bytes, ...[10]), Math.max(...bytes), [..."abc", ...others].join(""), new Array(...[2, 3]).join());

function describe({ name, levels: [low] = [0] }, scale = low + 1) {
  return `${name}${low}${scale}`;
}
console.log(describe({ name: "a" }), describe({ name: "b", levels: [4] }, 0));

function walk(iterable) {
  const callbacks = [];
  for (const value of iterable) {
    if (value === "stop") break;
    callbacks.push(() => value);
  }
  return callbacks.map((callback) => callback()).join();
}
console.log(walk(bytes), walk("xyz"), walk([1, "stop", 2]));

const pairs = [
  [1, 2],
  [3, 4],
];
outer: for (const [a, b] of pairs) for (const c of [a, b]) if (c === 3) break outer;
else console.log(c);
for (const [name, value] of Object.entries(remaining)) console.log(name, value);

const withGetter = {
  base: 2,
  get next() {
    return this.base + 1;
  },
};
console.log({ ...withGetter }.next);
