import { Wire } from "../types.js";
import type { Pin } from "../types.js";

declare function pinMode(pin: Pin, mode: string, automatic?: boolean): void;
declare function digitalRead(pin: Pin): number;
declare function digitalWrite(pin: Pin, level: number): void;
declare function setWatch(callback: () => void, pin: Pin, options: { edge: string; repeat: boolean }): number;
declare function clearWatch(id: number): void;

export function writePin(pin: Pin, level: number): void {
  pinMode(pin, "output");
  digitalWrite(pin, level);
}

/** The modes are marked automatic, or `save()` would set them again after the bus has taken the pins. */
export function freeSda(sda: Pin, scl: Pin): void {
  pinMode(sda, "input_pullup", true);
  for (let clocks = Wire.ClocksPerByte; clocks && !digitalRead(sda); clocks--) {
    digitalWrite(scl, 0);
    pinMode(scl, "input_pullup", true);
  }
}

export function watchFalling(pin: Pin, callback: () => void): () => void {
  pinMode(pin, "input_pullup");
  const id = setWatch(callback, pin, { edge: "falling", repeat: true });
  return function () {
    clearWatch(id);
  };
}
