let total = 1;
function bump() {
  total *= 10;
  return 5;
}
total = total + bump();
total += bump();
console.log(total);

const state = { position: 0, table: { a: 1, b: 2 } };
function read() {
  return ++state.position;
}
state.position += read();
state.position += read();
console.log(state.position);

function pick(list, index) {
  read();
  return list[(read(), index)];
}
console.log(pick([7, 8], 1), pick([7, 8], 0));

function halve(count) {
  const half = count++ / 2;
  return half + count / 4;
}
console.log(halve(4), halve(8));

const table = () => state.table;
delete table().a;
console.log(JSON.stringify(table()));

function countFrom(object) {
  let trail = "";
  for (let i = ("b" in object) ? 1 : 0; i < 3; i++) trail += i;
  return trail;
}
console.log(countFrom(state.table), countFrom({}));

const sparse = (wanted) => (wanted ? [1, , 3].length : 0);
console.log(sparse(false), sparse(true));

const settings = { pwm: { bits: 0 }, get: null };
settings.pwm.rate ??= 3;
settings.pwm.bits ||= 8;
console.log(settings.gamma?.value, settings.get?.(), settings.pwm?.bits ?? 1, settings.pwm.rate, 2 ** 10, 0b101, 1_000);

const tag = (parts, ...values) => parts.raw.join("|") + values.join("+");
console.log(`${1 + 1} of\n${`nested ${total}`}`, tag`a${1}b${2}\n`, /^[a-c]+(\d*)$/i.exec("aBc12")[1]);
