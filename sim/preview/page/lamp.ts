import type { Colour } from "../frame.js";
import { create } from "./dom.js";

export function createLamp(title: string, choose: () => void): HTMLElement {
  const lamp = create("button", "lamp");
  lamp.title = title;
  lamp.onclick = choose;
  return lamp;
}

export function lightLamp(lamp: HTMLElement, colour: Colour, isChosen: boolean, fault: string | undefined): void {
  lamp.style.setProperty("--light", colour.join(" "));
  lamp.style.setProperty("--level", (Math.max(...colour) / 255).toFixed(2));
  lamp.ariaCurrent = String(isChosen);
  if (fault) lamp.dataset.fault = fault;
  else delete lamp.dataset.fault;
}
