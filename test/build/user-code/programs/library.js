const names = new Map([["red", 0]]).set("green", 1).set("red", 2);
for (const [name, channel] of names) console.log(name, channel);
console.log(names.delete("red"), names.has("red"), names.size, names.get("green"), [...names.keys()].join());

const lit = new Set([1, 2, 2, "2"]);
lit.forEach((value) => value === 1 && lit.add(3));
console.log(lit.size, [...lit].join(), Array.from(lit.values()).length);

const levels = Array.from({ length: 4 }, (_, index) => index * 3);
for (const [index, level] of levels.entries()) if (index > 2) console.log(index, level);
console.log(levels.at(-1), "abc".at(1), levels.findLast((level) => level < 5), levels.lastIndexOf(6), "aba".lastIndexOf("a"));
console.log([1, [2, [3]]].flat().length, levels.flatMap((level) => [level, 0]).join(""), [...levels.keys()].join());
console.log(`[${" a ".trimStart()}${" b ".trimEnd()}]`, "5".padStart(3, "0"), levels.includes(3), Array.of(7).length);
console.log(new Uint8Array([4, 5]).at(-1), { at: (x) => `own ${x}` }.at(1), Object.keys({ a: 1 }).join());

console.log(Math.trunc(-2.7), Math.imul(0x7fffffff, 48271), Math.log2(1024), Math.log10(1000), Math.hypot(3, 4));
console.log(Number.isInteger(2), Number.isInteger(2.5), Number.isNaN("x"), Number.parseInt("12px"));
console.log(Object.freeze({ a: 1 }).a, Object.hasOwn({ a: 1 }, "a"), Object.hasOwn({}, "a"));

class TooBright extends RangeError {}
for (const error of [new RangeError("too far"), new TooBright("too bright")]) {
  console.log(error instanceof RangeError, error instanceof Error, error instanceof TooBright, error.message);
}

class Named extends Error {
  name = "Named";
}
console.log(`${new Named("by its class")}`, Object.fromEntries(names).green);

const queue = { items: [1, 2, 3], length: 3 };
queue.items.length = queue.length = 1;
console.log(queue.items.join(), queue.length, (queue.items.length = 2), queue.items.length);
setTimeout(() => console.log("no delay"));
