// Whether a built sketch will fit its board. docs/contributing/cost-model.md has the method behind these figures.

import type { Runtime } from "../sim/machine.js";
import { type Board, runtimeOf } from "./boards.js";
import { Tree } from "./checks/tree.js";
import { withoutClips } from "./clips/strip.js";
import type { Census } from "./library/census.js";

const KB = 1024;
export const BLOCK_BYTES = 14;

/** For each board, the bytes of flash that a sketch may have, and its free memory: bytes on Kaluma, blocks on Espruino. */
export const ROOM: Record<Board, { flash: number; memory: number }> = {
  "kaluma-pico": { flash: 512 * KB, memory: 163 * KB },
  "kaluma-pico2": { flash: 512 * KB, memory: 367 * KB },
  "espruino-pico": { flash: 256 * KB, memory: 11_900 },
  "espruino-pico2": { flash: 256 * KB, memory: 15_900 },
  "espruino-esp32": { flash: 896 * KB, memory: 8_700 },
  "espruino-esp32c3": { flash: 896 * KB, memory: 4_021 },
  "espruino-esp32s3": { flash: 896 * KB, memory: 16_300 },
};

/** What each byte of a sketch takes of that memory. */
export const PER_BYTE = { kaluma: 1.2, espruinoFlashed: 0.12, espruinoAtRepl: 0.21 };

/** What each of these takes, and each of its channels besides: bytes on Kaluma, blocks on Espruino. */
const HELD: Record<Runtime, Census> = {
  kaluma: { chips: [1650, 5.5], layouts: [3000, 12], layers: [1500, 4], animations: [2000, 10] },
  espruino: { chips: [175, 0.4], layouts: [100, 1], layers: [450, 1.8], animations: [270, 0.8] },
};

function heldBy(census: Census | undefined, runtime: Runtime): number {
  return Object.entries(census ?? {}).reduce((sum, [kind, [count, channels]]) => {
    const [each, perChannel] = HELD[runtime][kind as keyof Census];
    return sum + count * each + channels * perChannel;
  }, 0);
}

/** The data that the top level is sure to make: the elements of its array literals, and its typed arrays of a stated length. */
function dataOf(code: string): { elements: number; bytes: number } {
  const tree = Tree.of(code);
  const data = { elements: 0, bytes: 0 };
  for (const node of tree.all("ArrayExpression", "NewExpression")) {
    if (tree.owner(node).type === "FunctionDeclaration") continue;
    if (node.type === "ArrayExpression") data.elements += node.elements.length;
    else if (node.arguments.length === 1 && node.arguments[0].type === "Literal") {
      const bits = /^[A-Za-z]+(8|16|32|64)\w*Array$/.exec(tree.globalAt(node.callee) ?? "")?.[1];
      data.bytes += (Number(bits) / 8) * Number(node.arguments[0].value) || 0;
    }
  }
  return data;
}

const count = (amount: number): string => Math.round(amount).toLocaleString("en");

/** Says why a built sketch is unlikely to fit its board, if it is. What its own code allocates while running is not known. */
export function memoryWarning(built: string, board: Board, census?: Census): string | undefined {
  const code = withoutClips(built);
  const size = Buffer.byteLength(code);
  const { flash, memory } = ROOM[board];
  if (size > flash) return `the sketch is ${count(size)} bytes, and ${board} can store ${count(flash)}.`;
  const { elements, bytes } = dataOf(code);
  const isKaluma = runtimeOf(board) === "kaluma";
  const lack = (need: number): string =>
    `the sketch needs about ${count(need)} ${isKaluma ? "bytes" : "blocks"} of memory, and ${board} has about ${count(memory)}`;

  const data = isKaluma ? 4 * elements + bytes : elements + bytes / BLOCK_BYTES;
  const held = heldBy(census, runtimeOf(board));
  const flashed = data + held + size * (isKaluma ? PER_BYTE.kaluma : PER_BYTE.espruinoFlashed);
  const share = held > flashed / 4 ? ` Its chips, layouts and animations take ${count(held)} of that.` : "";
  if (flashed > memory) return `${lack(flashed)}.${share}`;
  // The REPL lets go of its copies of the code before the sketch starts.
  const atRepl = data + size * PER_BYTE.espruinoAtRepl;
  if (!isKaluma && atRepl > memory) return `sent to the REPL, ${lack(atRepl)}. Saved by "is31fl flash", it should fit.`;
}
