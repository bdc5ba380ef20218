const HEAP_IN_USE = { kaluma: "process.memoryUsage().heapUsed", espruino: "process.memory(false).usage" };

/**
 * Has the board read its heap from a timer of its own, at the second of its `ticks` and at the last, so that no script is
 * typed in between. Returns the function that gives the growth once that time has passed: bytes on Kaluma, blocks on
 * Espruino. A reading leaves garbage, and two in a row show how much to take off.
 */
export function watchHeap(machine, milliseconds, ticks, reading = HEAP_IN_USE[machine.runtime]) {
  machine.run(`var readings = new Int32Array(3), tick = 0;
    function readHeap(i) { readings[i] = ${reading}; }
    var heapTimer = setInterval(function () {
      if (++tick == 1) readHeap(0);
      else if (tick == 2) { readHeap(0); readHeap(1); }
      else if (tick == ${ticks}) readHeap(2);
    }, ${milliseconds});`);
  return () => {
    const [tick, first, second, last] = machine.evaluate("[tick, readings[0], readings[1], readings[2]]");
    if (tick < ticks) throw new Error(`The heap was watched for ${tick} of ${ticks} ticks.`);
    machine.run("clearInterval(heapTimer)");
    return last - second - (second - first);
  };
}

/** Has the global `tables` list the length of each new `Uint16Array`. It must run before the library, which keeps the type. */
export const RECORD_TABLES = `var tables = [], PlainTable = Uint16Array;
  global.Uint16Array = function (length, offset, count) {
    if (typeof length == "number") tables.push(length);
    return new PlainTable(length, offset, count);
  };
  Uint16Array.prototype = PlainTable.prototype;`;
