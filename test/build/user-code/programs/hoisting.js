console.log(twice(4), isEven(7), early);
var early = "set";

function twice(value) {
  return add(value, value);
  function add(a, b) {
    return a + b;
  }
}
function isEven(n) {
  return n === 0 || isOdd(n - 1);
}
function isOdd(n) {
  return n !== 0 && isEven(n - 1);
}

var level = "outer";
function shadow(value) {
  level = value;
  var level;
  return level;
}
console.log(shadow("inner"), shadow("again"), level);

function sometimes(flag) {
  if (flag) var found = "yes";
  for (var i = 0; i < flag; i++) var last = i;
  return [found, last].map(String).join();
}
console.log(sometimes(0), sometimes(2));

function reader() {
  const read = () => String(late);
  const before = read();
  var late = [before].length;
  return before + read();
}
console.log(reader(), reader());

const picks = [];
for (let i = 0; i < 3; i++) {
  picks.push(pick);
  function pick() {
    return i;
  }
}
console.log(picks.map((pick) => pick()).join());
