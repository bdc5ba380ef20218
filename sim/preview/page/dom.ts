/// <reference lib="dom" />
import type { Control } from "../frame.js";

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings among `children` become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** Leaves unchanged text alone, so that it can be selected and is not announced again. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function formatAddress(address: number): string {
  return `0x${address.toString(16).toUpperCase()}`;
}

let delivery: Promise<unknown> = Promise.resolve();

/** Controls go one after another, so that a release cannot overtake its press. One that cannot be delivered is dropped: the page already says that the simulator has gone. */
export function send(control: Control): void {
  delivery = delivery.then(() => fetch("/control", { method: "POST", body: JSON.stringify(control) })).catch(() => {});
}
