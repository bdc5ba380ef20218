import { describe, expect, it } from "vitest";
import { expectPlays, film, levelsOf, oneChip, setupsFor } from "../../support/animations.js";
import { machines, times } from "../../support/rig.js";

const imports = { breath: ["breathe", "fade"], layout: ["reversed"] };
const levelOf = (channel) => (channel * 37 + 255) & 255;

describe.each(machines)("on $name", (target) => {
  describe.each(setupsFor(target))("a fade from a picture on the $name", (setup) => {
    it.each([0, 100, 255])(
      "goes to %i within two levels of its course, never back, and arrives exactly",
      async (level) => {
        const t = await oneChip(target, setup, imports);
        const read = () => levelsOf(t.chip, setup.maxPwm);
        t.run(`leds.write([${times(setup.count, levelOf)}]); leds.show()`);
        const model = (time, channel) => level + (levelOf(channel) - level) * Math.max(0, 1 - time / 3000);
        let before = read();
        t.bus.onTransaction(() => {
          expect(read().filter((now, i) => Math.abs(now - level) > Math.abs(before[i] - level))).toEqual([]);
          before = read();
        });
        expectPlays(
          t,
          `fade(${level === 100 ? "reversed(leds)" : "leds"}, ${level}, 3000)`,
          read,
          model,
          target.real ? 400 : 3000,
          2.01,
        );
        t.advance(3000);
        expect(read()).toEqual(times(setup.count, level));
      },
    );
  });

  it("single LEDs with a breath each keep their own periods and levels", async () => {
    const t = await oneChip(target, { model: "3736" }, imports);
    t.run(
      "for (var i = 0; i < 4; i++) breathe(leds, { first: 9 * i, count: 1, period: 400 * (i + 1), max: i < 3 ? 200 : 90 })",
    );
    const looks = film(t, () => ({ time: t.machine.clock.now, duties: t.chip.duties() }), 240);
    const pictures = looks.map(({ duties }) => duties);
    const breaths = (looks.at(-1).time - looks[0].time) / 400;
    const risesOf = (channel) =>
      pictures.filter((now, i) => i > 0 && now[channel] > 45 && pictures[i - 1][channel] <= 45).length;
    expect([0, 9, 18, 27].map((channel, i) => Math.abs(risesOf(channel) - breaths / (i + 1)) <= 1)).toEqual(
      times(4, true),
    );
    expect([18, 27, 1].map((channel) => Math.max(...pictures.map((picture) => picture[channel])))).toEqual([
      200, 90, 0,
    ]);
  });
});
