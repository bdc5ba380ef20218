// As much of both runtimes as a driver needs, in ES5. It prints each I2C write, and answers reads from REPLIES.
/* global print */
(function (global) {
  var typedArray = Object.getPrototypeOf(Uint8Array.prototype);
  var isKaluma = global.RUNTIME === "kaluma";

  function write(address, bytes) {
    print(address + ":" + bytes.join());
    return bytes.length;
  }

  function read() {
    return new Uint8Array(global.REPLIES.shift());
  }

  function toArray(list) {
    return typeof list === "number" ? [list] : Array.prototype.slice.call(list);
  }

  function position(list, index, otherwise) {
    return index === undefined ? otherwise : index < 0 ? list.length + index : Math.min(index, list.length);
  }

  ["indexOf", "forEach", "join"].forEach(function (name) {
    typedArray[name] = Array.prototype[name];
  });
  typedArray.fill = function (value, start, end) {
    for (var i = position(this, start, 0); i < position(this, end, this.length); i++) this[i] = value;
    return this;
  };

  global.global = global;
  global.console = { log: print };
  global.pinMode = function () {};
  global.digitalRead = function () {
    return 1;
  };
  if (isKaluma) {
    global.process = { version: "1.2.1" };
    typedArray.copyWithin = function (target, start, end) {
      var to = position(this, target, 0);
      var values = toArray(this.subarray(position(this, start, 0), position(this, end, this.length)));
      this.set(values.slice(0, this.length - to), to);
      return this;
    };
    var bus = {
      write: function (data, address) {
        return write(address, toArray(new Uint8Array(data.buffer)));
      },
      memRead: function (length, address, register) {
        write(address, [register]);
        return read();
      },
    };
    global.board = {
      i2c: function () {
        return bus;
      },
    };
  } else {
    var set = typedArray.set;
    typedArray.set = function (values, offset) {
      set.call(this, toArray(values).slice(0, this.length - (offset || 0)), offset);
    };
    global.E = {
      on: function () {},
      variance: function (list, mean) {
        return toArray(list).reduce(function (sum, value) {
          return sum + (value - mean) * (value - mean);
        }, 0);
      },
      mapInPlace: function (from, to, table) {
        for (var i = 0; i < from.length && i < to.length; i++) to[i] = table ? table[from[i]] : from[i];
      },
    };
    global.I2C1 = {
      setup: function () {},
      writeTo: function (target) {
        write(target.address || target, Array.prototype.concat.apply([], toArray(arguments).slice(1).map(toArray)));
      },
      readFrom: read,
    };
  }
})(this);
