import type { Frame, LayoutFrame, Led } from "./frame.js";
import { chipTitle } from "./lamps.js";

/** Whether LEDs are drawn as the sketch has arranged them, or as each chip has them. */
export type Arrangement = "layout" | "chips";

/** The grids to draw. A chip that is in no layout is always drawn by itself. */
export function panelsOf({ chips, layouts }: Frame, arrangement: Arrangement): LayoutFrame[] {
  const shown = arrangement === "layout" ? layouts : [];
  const addressesOf = ({ lamps }: LayoutFrame): Set<number> =>
    new Set(lamps.flatMap((lamp) => lamp?.leds.map(([address]) => address) ?? []));
  const laidOut = shown.map(addressesOf);
  const arranged = shown.map((layout, index) => {
    const troubled = chips.filter(({ address, state }) => laidOut[index].has(address) && state !== "on");
    return {
      ...layout,
      title: [layout.title, ...troubled.map((chip) => `(${chipTitle(chip)}: ${chip.state})`)].join(" "),
    };
  });
  const others = chips
    .filter(({ address }) => !laidOut.some((addresses) => addresses.has(address)))
    .map((chip) => ({
      title: chipTitle(chip) + (chip.state === "on" ? "" : ` (${chip.state})`),
      columns: chip.columns,
      lamps: chip.lamps.map(({ channels, colour }) => ({
        colour,
        leds: channels.map((channel): Led => [chip.address, channel]),
      })),
    }));
  return [...arranged, ...others];
}
