// The runtime's own functions: bound with arguments, which overruns Espruino's stack, or missing from its releases.
const pick = (name) => Math[name];
console.log(Math.max.bind(0, 1, 7, 3)(), pick("min").bind(0, 4)(9), pick("max")["bind"](0, 2)(1));
console.log(pick("max").bind.apply(pick("max"), [0, 5, 6])(), pick("min").bind.call(pick("max"), 0, 8)(2));
const list = [1];
list.push.bind(list, 2)(3);
console.log(list.join(), new Uint8Array(...[list.length]).length, new Date(...[2020, 1, list.length]).getDate());

const socket = { bind: (port, host) => `${host}:${port}` };
console.log(socket.bind(80, "lamp"), socket.bind.apply(socket, [81, "lamp"]));

for (const time of [1790000123456, 951782400009, 0]) {
  const date = new Date(time);
  console.log(date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCDay());
  console.log(date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds());
}

class Sum {
  constructor(...parts) {
    this.total = parts.reduce((a, b) => a + b, 0);
  }
}
const sums = [[], [1, 2], [1, 2, 3, 4, 5]].map((parts) => new Sum(...parts));
console.log(sums.map((sum) => sum instanceof Sum && sum.total).join(), new Date(...[2020, 1, 3, 4], 5).getMinutes());
