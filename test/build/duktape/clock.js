// Replaces the runtime's clock and its one interval, so that two engines draw their frames at the very same times.
(function (global) {
  var now = 0;
  var frame;
  var interval;
  var timers = [];

  global["\xff"] = { timers: timers };
  global.millis = Date.now = function () {
    return now;
  };
  global.setInterval = function (callback, milliseconds) {
    frame = callback;
    interval = milliseconds;
    timers[1] = {};
    return 1;
  };
  global.clearInterval = function () {
    frame = undefined;
    delete timers[1];
  };
  global.playFor = function (milliseconds) {
    while (frame && now < milliseconds) {
      now += interval;
      frame();
    }
  };
})(global);
