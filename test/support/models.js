import { Bus } from "../../sim/bus.js";
import { createChip } from "../../sim/chips/index.js";
import { Clock } from "../../sim/clock.js";

/** One chip on a bus of its own, with short ways to write and read it. */
export function bench(model, options, bus = new Bus(new Clock())) {
  const chip = bus.attach(createChip(model, options));
  const write = (...bytes) => bus.write(chip.address, bytes.flat());
  const read = (register, length = 1) => {
    bus.write(chip.address, [register], false);
    return [...bus.read(chip.address, length)];
  };
  const selectPage = (page) => {
    write(0xfe, 0xc5);
    write(0xfd, page);
  };
  return { chip, bus, clock: bus.clock, write, read, selectPage };
}

export function repeat(value, count) {
  return Array(count).fill(value);
}

/** A 3237 or 3238 that is awake, with every sink at full current and the 16-bit `pwm`. */
export function lit3237(model = "3237", { control = 0x01, pwm = 0xff, ...options } = {}) {
  const rig = bench(model, options);
  rig.write(0x00, control, repeat([pwm & 0xff, pwm >> 8], 36).flat(), 0x00, repeat(0xff, 36), 0xff);
  return rig;
}

/** A 3736 that is awake, with every LED enabled at `pwm`, left on page 3. */
export function lit3736({ pwm = 0xff, model = "3736", bus, ...options } = {}) {
  const rig = bench(model, options, bus);
  rig.write(0x00, repeat(0x55, 24));
  rig.selectPage(1);
  rig.write(0x00, repeat(pwm, 192));
  rig.selectPage(3);
  rig.write(0x00, 0x01, 0xff);
  return rig;
}
