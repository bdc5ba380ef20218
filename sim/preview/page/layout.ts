import type { ChipFrame, LayoutFrame, Led } from "../frame.js";
import { create, formatAddress, setText } from "./dom.js";
import { createLamp, lightLamp } from "./lamp.js";

/** The addresses of the chips that a layout is on. */
export function addressesOf({ lamps }: LayoutFrame): Set<number> {
  return new Set(lamps.flatMap((lamp) => lamp?.leds.map(([address]) => address) ?? []));
}

/** One layout's card: its lamps, as the sketch has arranged them. */
export class LayoutCard {
  readonly element: HTMLElement;
  readonly #lamps: HTMLElement[];
  readonly #addresses: Set<number>;
  readonly #state = create("span", "state off");

  constructor(layout: LayoutFrame, choose: (...led: Led) => void) {
    const { title, columns, lamps } = layout;
    this.#addresses = addressesOf(layout);
    this.#lamps = lamps.map((lamp, index) =>
      lamp
        ? createLamp(`x ${index % columns}, y ${Math.floor(index / columns)}`, () => choose(...lamp.leds[0]))
        : create("span", ""),
    );
    const heading = create("div", "heading", create("h2", "", title, this.#state));
    this.element = create(
      "article",
      "panel",
      heading,
      create("div", "pcb", create("div", "lamps plain", ...this.#lamps)),
    );
    this.element.style.setProperty("--columns", String(columns));
    this.element.style.setProperty("--rows", String(Math.ceil(lamps.length / columns)));
  }

  update({ lamps }: LayoutFrame, chips: ChipFrame[], chosen: Led): void {
    const troubled = chips.filter(({ address, state }) => this.#addresses.has(address) && state !== "on");
    setText(this.#state, troubled.map(({ address, state }) => `${formatAddress(address)} ${state}`).join(", "));
    const faultOf = ([at, channel]: Led): string | undefined =>
      chips.find(({ address }) => address === at)?.faults[channel];
    lamps.forEach((lamp, index) => {
      if (!lamp) return;
      const isChosen = lamp.leds.some((led) => String(led) === String(chosen));
      lightLamp(this.#lamps[index], lamp.colour, isChosen, lamp.leds.map(faultOf).find(Boolean));
    });
  }
}
