function* countUp(from) {
  try {
    for (;;) from += (yield from) ?? 1;
  } finally {
    console.log("closed at", from);
  }
}

function* take(count, source) {
  for (const value of source) {
    if (count-- === 0) return;
    yield value;
  }
}

function* all() {
  yield* take(2, countUp(5));
  yield* [8, 9];
}

console.log([...all()].join());
const [a, b] = countUp(1);
const counter = countUp(0);
console.log(a, b, counter.next().value, counter.next(10).value);
try {
  counter.throw(new Error("halt"));
} catch (error) {
  console.log(error.message, counter.next().done);
}

class Ring {
  *[Symbol.iterator]() {
    yield "x";
    yield "y";
  }
}
console.log([...new Ring()].join(), Array.from(new Ring(), (letter, index) => letter + index).join());
