import type { Runtime } from "../machine.js";
import { FLASH_START } from "./files.js";
import type { Pico } from "./pico.js";
import { REPLY_MARK } from "./terminal.js";

/** The emulator has 16 MB of flash to a Pico's 2, so a program can wait where no firmware looks. */
const SCRATCH_OFFSET = 0x800000;
const SCRATCH_ADDRESS = FLASH_START + SCRATCH_OFFSET;

export const ECHO_OFF_FOR_LINE = "\x10";
const KALUMA_PLACEHOLDER = "$run";

/** The statement that sends the string value of `expression` back to the runner. */
export function replyWith(expression: string): string {
  return `console.log(${JSON.stringify(REPLY_MARK)}+${expression})`;
}

/** An expression for the JSON of `{ value: expression }`. Espruino writes typed arrays as arrays without being asked. */
export function toJson(runtime: Runtime, expression: string): string {
  const replacer = "function(k,v){return v instanceof Object.getPrototypeOf(Int8Array)?Array.from(v):v}";
  return `JSON.stringify({value:(${expression}\n)}${runtime === "kaluma" ? `,${replacer}` : ""})`;
}

/** Stops the console from echoing and prompting. */
export function silence(runtime: Runtime): string {
  return runtime === "kaluma" ? ".echo off\r" : `${ECHO_OFF_FOR_LINE}echo(0)\n`;
}

export const PING_REPLY = "ping";

/** A line that the console answers with PING_REPLY. */
export function ping(runtime: Runtime): string {
  const statement = replyWith(`"${PING_REPLY}"`);
  return runtime === "kaluma" ? `${statement}\r` : `${ECHO_OFF_FOR_LINE}${statement}\n`;
}

/** Has the runtime run `code` in its global scope and then reply with `reply`. Typing it would take far longer. */
export function upload(pico: Pico, runtime: Runtime, code: string, reply: string): void {
  const source = Buffer.from(`${code}\n;${replyWith(reply)}`);
  pico.mcu.flash.set(source, SCRATCH_OFFSET);
  if (runtime === "kaluma") {
    replaceSource(pico, source.length);
    pico.send(Buffer.from(`${KALUMA_PLACEHOLDER}\r`));
  } else {
    // Joining two strings makes a copy in RAM, as an upload does. The program's functions would point into flash.
    const copy = `E.toString(" ",E.memoryArea(${SCRATCH_ADDRESS},${source.length}))`;
    pico.send(Buffer.from(`${ECHO_OFF_FOR_LINE}eval(${copy})\n`));
  }
}

/**
 * Kaluma's console parses a line just as it does a flashed program, with jerry_parse(NULL, 0, source, length, strict),
 * but takes 1 KB at most. So a placeholder is typed, and that call is pointed at the program in its place.
 */
function replaceSource({ mcu, processor }: Pico, length: number): void {
  const { registers } = mcu.core;
  processor.onCall = () => {
    if (registers[0] !== 0 || registers[1] !== 0 || registers[3] !== KALUMA_PLACEHOLDER.length) return;
    if (![...KALUMA_PLACEHOLDER].every((char, at) => mcu.readUint8(registers[2] + at) === char.charCodeAt(0))) return;
    registers[2] = SCRATCH_ADDRESS;
    registers[3] = length;
    processor.onCall = undefined;
  };
}
