import type { Control, InputsFrame } from "../frame.js";
import { create, send } from "./dom.js";

function button(pin: number): HTMLElement {
  const element = create("button", "", `Pin ${pin}`);
  const act = (action: "hold" | "release") => (): void => send({ action, pin });
  element.title = "The button on this pin. It stays down for as long as you hold it";
  element.onpointerdown = ({ pointerId }) => {
    element.setPointerCapture(pointerId);
    act("hold")();
  };
  element.onlostpointercapture = act("release");
  // A click with no pointer comes from the keyboard.
  element.onclick = ({ detail }) => detail === 0 && [act("hold")(), act("release")()];
  return element;
}

function slider(pin: number, share: number): HTMLElement {
  const range = Object.assign(create("input", ""), { type: "range", min: "0", max: "1", step: "0.01" });
  const shown = create("output", "", share.toFixed(2));
  range.value = String(share);
  range.oninput = () => {
    shown.value = range.valueAsNumber.toFixed(2);
    send({ action: "slide", pin, share: range.valueAsNumber });
  };
  return create("label", "row", `Pin ${pin}`, range, shown);
}

function form(name: string, hint: string, verb: string, control: (text: string) => Control): HTMLElement {
  const field = Object.assign(create("input", ""), { placeholder: hint, maxLength: 500 });
  const element = create(
    "form",
    "row",
    create("label", "row", name, field),
    create("div", "buttons", create("button", "", verb)),
  );
  element.onsubmit = (event) => {
    event.preventDefault();
    send(control(field.value));
  };
  return element;
}

/** Changes when the controls must be made afresh. */
export function inputsKey({ buttons, sliders, functions, hasServer }: InputsFrame): string {
  return JSON.stringify([buttons.map(({ pin }) => pin), sliders.map(({ pin }) => pin), functions, hasServer]);
}

export function controlsFor({ buttons, sliders, functions, hasServer }: InputsFrame): HTMLElement[] {
  return [
    ...(buttons.length > 0 ? [create("div", "buttons", ...buttons.map(({ pin }) => button(pin)))] : []),
    ...sliders.map(({ pin, share }) => slider(pin, share)),
    ...functions.map((name) => form(name, "arguments", "Call", (text) => ({ action: "call", name, text }))),
    ...(hasServer ? [form("HTTP", "/path?query", "Send", (text) => ({ action: "request", text: text || "/" }))] : []),
  ];
}
